// Exact searches in a k-d tree, four points at a time. Each search overwrites the results of the last.
import { MOST_NEIGHBOURS } from '../limits';
import { KdTree, LEAF_SIZE, leafCount, MOST_DEPTH } from './kd-tree';
import { List } from './memory';
import { allX, allY, allZ, squaredLengths, vectorAt } from './vector';

/** The indices of the points found, nearest first, and their squared distances. */
export const found = changetype<List<i32>>(memory.data(4 * MOST_NEIGHBOURS, 16));
export const squaredDistances = changetype<List<f32>>(memory.data(4 * MOST_NEIGHBOURS, 16));

const query = changetype<List<f32>>(memory.data(16, 16));
/** The children passed by on the way down, and the squared distance of each one's side of the split. */
const passed = changetype<List<i32>>(memory.data(4 * MOST_DEPTH));
const passedAt = changetype<List<f32>>(memory.data(4 * MOST_DEPTH));
const leafDistances = changetype<List<f32>>(memory.data(4 * LEAF_SIZE, 16));

const NO_LEAF: i32 = 0;

/** A walk through the leaves that may hold a point within some reach of the query, the query's own first. */
@unmanaged
class Walk {
  depth!: i32;

  @inline
  begin(tree: KdTree, point: v128): void {
    query.setVectorFrom(0, point);
    passed[0] = tree.root;
    passedAt[0] = 0;
    this.depth = 1;
  }

  @inline
  nextLeaf(tree: KdTree, squaredReach: f32): i32 {
    let depth = this.depth - 1;
    while (depth >= 0 && passedAt[depth] >= squaredReach) depth--;
    if (depth < 0) return NO_LEAF;
    let child = passed[depth];
    while (child >= 0) {
      const node = tree.node(child);
      const beyond = query[node.axis] - node.split;
      const isLow = beyond < 0;
      passed[depth] = select(node.high, node.low, isLow);
      passedAt[depth] = beyond * beyond;
      depth += i32(!(beyond * beyond >= squaredReach));
      child = select(node.low, node.high, isLow);
    }
    this.depth = depth;
    return child;
  }

  /** The squared distances of four of a leaf's points. Lanes past its count hold nonsense. */
  @inline
  measure(leaf: List<f32>, count: i32, first: i32, point: v128): v128 {
    return squaredLengths(
      f32x4.sub(leaf.vectorFrom(first), allX(point)),
      f32x4.sub(leaf.vectorFrom(count + first), allY(point)),
      f32x4.sub(leaf.vectorFrom(2 * count + first), allZ(point)),
    );
  }

  /** The same as whole numbers that sort as the distances do, with each point's place in the last four bits. */
  @inline
  rank(leaf: List<f32>, count: i32, first: i32, point: v128): v128 {
    const places = i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat(first));
    const bits = v128.and(this.measure(leaf, count, first, point), i32x4.splat(~15));
    return v128.or(v128.or(bits, places), i32x4.ge_s(places, i32x4.splat(count)));
  }
}

const walk = changetype<Walk>(memory.data(4));

/** The index of the nearest point within `reach`, or -1. Its squared distance is the first of `squaredDistances`. */
export function findNearest(tree: KdTree, point: v128, reach: f32): i32 {
  let least = reinterpret<u32>(reach * reach);
  let nearest = -1;
  walk.begin(tree, point);
  while (true) {
    const child = walk.nextLeaf(tree, reinterpret<f32>(least));
    if (child === NO_LEAF) break;
    const leaf = tree.leaf(child);
    const count = leafCount(child);
    let ranks = i32x4.min_u(
      i32x4.min_u(walk.rank(leaf, count, 0, point), walk.rank(leaf, count, 4, point)),
      i32x4.min_u(walk.rank(leaf, count, 8, point), walk.rank(leaf, count, 12, point)),
    );
    ranks = i32x4.min_u(ranks, i32x4.shuffle(ranks, ranks, 2, 3, 0, 1));
    ranks = i32x4.min_u(ranks, i32x4.shuffle(ranks, ranks, 1, 0, 3, 2));
    const rank = u32(i32x4.extract_lane(ranks, 0));
    const isNearer = (rank & ~15) < least;
    nearest = select(load<i32>(leaf.addressOf(3 * count + (rank & 15))), nearest, isNearer);
    least = select<u32>(rank & ~15, least, isNearer);
  }
  squaredDistances[0] = reinterpret<f32>(least);
  return nearest;
}

/** Finds the nearest `wanted` points within `reach`, and tells how many there were. */
export function findNeighbours(tree: KdTree, point: v128, wanted: i32, reach: f32): i32 {
  if (wanted < 1) return 0;
  let squaredReach = reach * reach;
  let accepted = 0;
  for (let first = 0; first < wanted; first += 4)
    squaredDistances.setVectorFrom(first, f32x4.splat(squaredReach));
  walk.begin(tree, point);
  while (true) {
    const child = walk.nextLeaf(tree, squaredReach);
    if (child === NO_LEAF) break;
    const leaf = tree.leaf(child);
    const count = leafCount(child);
    let inReach = 0;
    for (let first = 0; first < LEAF_SIZE; first += 4) {
      const distances = walk.measure(leaf, count, first, point);
      leafDistances.setVectorFrom(first, distances);
      inReach |= i32x4.bitmask(f32x4.lt(distances, f32x4.splat(squaredReach))) << first;
    }
    for (inReach &= (1 << count) - 1; inReach !== 0; inReach &= inReach - 1) {
      const place = ctz(inReach);
      insert(leafDistances[place], load<i32>(leaf.addressOf(3 * count + place)), min(++accepted, wanted));
    }
    squaredReach = squaredDistances[wanted - 1];
  }
  return min(accepted, wanted);
}

/** Sorts a point into the first `count` results. Every lane keeps its entry, takes the new one, or the one before. */
function insert(squaredDistance: f32, index: i32, count: i32): void {
  const newDistances = f32x4.splat(squaredDistance);
  const newIndices = i32x4.splat(index);
  let lastDistances = f32x4.splat(0);
  let lastIndices = lastDistances;
  for (let first = 0; first < count; first += 4) {
    const distances = squaredDistances.vectorFrom(first);
    const indices = found.vectorFrom(first);
    const distancesBefore = f32x4.shuffle(lastDistances, distances, 3, 4, 5, 6);
    const indicesBefore = i32x4.shuffle(lastIndices, indices, 3, 4, 5, 6);
    const arriving = v128.bitselect(newIndices, indicesBefore, f32x4.le(distancesBefore, newDistances));
    found.setVectorFrom(first, v128.bitselect(indices, arriving, f32x4.le(distances, newDistances)));
    squaredDistances.setVectorFrom(first, f32x4.pmin(distances, f32x4.pmax(distancesBefore, newDistances)));
    lastDistances = distances;
    lastIndices = indices;
  }
}

export function searchFrom(tree: KdTree, x: f32, y: f32, z: f32, wanted: i32, reach: f32): i32 {
  const point = f32x4(x, y, z, 0);
  if (wanted !== 1) return findNeighbours(tree, point, wanted, reach);
  found[0] = findNearest(tree, point, reach);
  return i32(found[0] >= 0);
}

export function findEachNearest(tree: KdTree, points: List<f32>, count: i32, reach: f32): List<i32> {
  const nearest = List.reserve<i32>(count);
  for (let index = 0; index < count; index++)
    nearest[index] = findNearest(tree, vectorAt(points, index), reach);
  return nearest;
}

/** Lists the neighbours of each of the tree's own points, one point's after another's, and fills in `starts`. */
export function listNeighbours(tree: KdTree, wanted: i32, reach: f32, starts: List<i32>): List<i32> {
  const neighbours = List.reserve<i32>(tree.count * wanted);
  let end = 0;
  starts[0] = 0;
  for (let index = 0; index < tree.count; index++) {
    // The nearest is the point itself.
    const count = findNeighbours(tree, vectorAt(tree.points, index), wanted + 1, reach);
    for (let rank = 1; rank < count; rank++) neighbours[end++] = found[rank];
    starts[index + 1] = end;
  }
  return neighbours;
}
