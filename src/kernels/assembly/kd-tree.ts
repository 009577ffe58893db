import { List, releaseFrom, reserve } from './memory';
import { vectorAt, xOf, yOf, zOf } from './vector';

export const LEAF_SIZE: i32 = 16;
/** Deeper than this, ranges are halved as they lie, which bounds the depth for any input. */
const DEEPEST_SPLIT: i32 = 90;
export const MOST_DEPTH: i32 = 128;

/** A child is a node's offset in the tree, or a leaf: the complement of its first slot times 32 plus its count. */
@unmanaged
export class Node {
  split!: f32;
  axis!: i32;
  low!: i32;
  high!: i32;
}

/** The header. Slots of 16 bytes follow, one for each point, and then the nodes. */
@unmanaged
export class KdTree {
  count!: i32;
  root!: i32;
  bytes!: i32;
  /** As given: x, y, z for each. */
  points!: List<f32>;

  @inline
  get slots(): List<v128> {
    return changetype<List<v128>>(changetype<usize>(this) + offsetof<KdTree>());
  }

  @inline
  node(child: i32): Node {
    return changetype<Node>(changetype<usize>(this) + child);
  }

  /** Its slots hold the x of all its points, then all y, all z, and all their indices. */
  @inline
  leaf(child: i32): List<f32> {
    return changetype<List<f32>>(this.slots.addressOf(~child >> 5));
  }
}

export function leafCount(child: i32): i32 {
  return ~child & 31;
}

const leafCopy = changetype<List<i32>>(memory.data(16 * LEAF_SIZE, 16));
const corner = changetype<List<f32>>(memory.data(16, 16));

export function buildTree(positions: List<f32>, count: i32): KdTree {
  const bytes = offsetof<KdTree>() + 16 * count;
  const tree = changetype<KdTree>(reserve(bytes));
  tree.count = count;
  tree.points = positions;
  tree.bytes = i32(bytes);
  for (let index = 0; index < count; index++)
    tree.slots[index] = i32x4.replace_lane(vectorAt(positions, index), 3, index);
  tree.root = divide(tree, 0, count, 0);
  releaseFrom(changetype<usize>(tree) + tree.bytes);
  return tree;
}

/** The points' indices, leaf by leaf. */
export function listLeaves(tree: KdTree): List<i32> {
  const order = List.reserve<i32>(tree.count);
  listFrom(tree, tree.root, order);
  return order;
}

function listFrom(tree: KdTree, child: i32, order: List<i32>): void {
  if (child >= 0) {
    listFrom(tree, tree.node(child).low, order);
    listFrom(tree, tree.node(child).high, order);
    return;
  }
  const count = leafCount(child);
  memory.copy(order.addressOf(~child >> 5), tree.leaf(child).addressOf(3 * count), 4 * count);
}

/** Splits at the mean along the widest axis. Both are judged from a few dozen of the points. */
function divide(tree: KdTree, start: i32, end: i32, depth: i32): i32 {
  if (end - start <= LEAF_SIZE) return makeLeaf(tree, start, end - start);
  const slots = tree.slots;
  const stride = 1 + ((end - start) >> 5);
  let lowest = slots[start];
  let highest = lowest;
  let total = f32x4.splat(0);
  let sampled: f32 = 0;
  for (let slot = start; slot < end; slot += stride) {
    const point = f32x4.replace_lane(slots[slot], 3, 0);
    lowest = f32x4.pmin(lowest, point);
    highest = f32x4.pmax(highest, point);
    total = f32x4.add(total, point);
    sampled++;
  }
  const extent = f32x4.sub(highest, lowest);
  const axis = zOf(extent) > max(xOf(extent), yOf(extent)) ? 2 : i32(yOf(extent) > xOf(extent));
  corner.setVectorFrom(0, total);
  let split = corner[axis] / sampled;
  let middle = partition(slots, start, end, axis, split);
  if (middle === start || middle === end) {
    // The sampled points coincide, or nearly. Those at their coordinate may go to either side.
    corner.setVectorFrom(0, lowest);
    split = corner[axis];
    middle = partition(slots, start, end, axis, split);
    const through = partition(slots, middle, end, axis, justAbove(split));
    middle = max(middle, min(through, (start + end) >>> 1));
  }
  if (middle === start || depth > DEEPEST_SPLIT) {
    // A split that is no number sends every search into both halves.
    middle = (start + end) >>> 1;
    split = f32.NaN;
  }

  const offset = tree.bytes;
  tree.bytes += i32(offsetof<Node>());
  reserve(offsetof<Node>());
  const node = tree.node(offset);
  node.split = split;
  node.axis = axis;
  node.low = divide(tree, start, middle, depth + 1);
  node.high = divide(tree, middle, end, depth + 1);
  return offset;
}

function justAbove(value: f32): f32 {
  return value === 0 ? f32.MIN_VALUE : reinterpret<f32>(reinterpret<i32>(value) + (value > 0 ? 1 : -1));
}

/** Moves the points below `split` to the front, without a branch to mispredict, and tells where they end. */
function partition(slots: List<v128>, start: i32, end: i32, axis: i32, split: f32): i32 {
  let middle = start;
  for (let slot = start; slot < end; slot++) {
    const isLow = load<f32>(slots.addressOf(slot) + 4 * axis) < split;
    const point = slots[slot];
    slots[slot] = slots[middle];
    slots[middle] = point;
    middle += i32(isLow);
  }
  return middle;
}

function makeLeaf(tree: KdTree, start: i32, count: i32): i32 {
  const words = changetype<List<i32>>(tree.slots.addressOf(start));
  for (let point = 0; point < count; point++) leafCopy.setVectorFrom(4 * point, words.vectorFrom(4 * point));
  for (let point = 0; point < count; point++) {
    words[point] = leafCopy[4 * point];
    words[count + point] = leafCopy[4 * point + 1];
    words[2 * count + point] = leafCopy[4 * point + 2];
    words[3 * count + point] = leafCopy[4 * point + 3];
  }
  return ~((start << 5) | count);
}
