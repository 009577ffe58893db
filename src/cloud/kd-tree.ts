import { sharedArray, sharedCopy } from '../math/shared-array.ts';

/**
 * A balanced k-d tree as plain data. Node 1 is the root and node n has children 2n and 2n + 1, which
 * hold the two halves of its points.
 */
export interface KdTree {
  /** The points, reordered so that each node's are adjacent. */
  readonly points: Float32Array;
  /** The index that each of them had in the input. */
  readonly indices: Uint32Array;
  readonly splitAxes: Uint8Array;
  readonly splitValues: Float32Array;
}

export const LEAF_SIZE = 12;

export function buildKdTree(positions: Float32Array): KdTree {
  const count = positions.length / 3;
  const nodes = 2 ** Math.ceil(Math.log2(Math.max(1, count / LEAF_SIZE)));
  const tree: KdTree = {
    points: sharedCopy(Float32Array, positions),
    indices: sharedArray(Uint32Array, count),
    splitAxes: sharedArray(Uint8Array, nodes),
    splitValues: sharedArray(Float32Array, nodes),
  };
  for (let index = 0; index < count; index++) tree.indices[index] = index;
  split(tree, 1, 0, count);
  return tree;
}

function split(tree: KdTree, node: number, start: number, end: number): void {
  if (end - start <= LEAF_SIZE) return;
  const axis = widestAxis(tree.points, start, end);
  const middle = (start + end) >>> 1;
  partition(tree, axis, start, end - 1, middle);
  tree.splitAxes[node] = axis;
  tree.splitValues[node] = tree.points[3 * middle + axis];
  split(tree, 2 * node, start, middle);
  split(tree, 2 * node + 1, middle, end);
}

/** Judged from a few dozen of the points, which is enough to keep the cells compact. */
function widestAxis(points: Float32Array, start: number, end: number): number {
  const stride = 1 + ((end - start) >>> 5);
  let widest = 0;
  let widestExtent = -1;
  for (let axis = 0; axis < 3; axis++) {
    let low = Number.POSITIVE_INFINITY;
    let high = Number.NEGATIVE_INFINITY;
    for (let index = start; index < end; index += stride) {
      const value = points[3 * index + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low > widestExtent) {
      widest = axis;
      widestExtent = high - low;
    }
  }
  return widest;
}

/** Quickselect: afterwards no point before `middle` is greater along the axis, and none after it smaller. */
function partition(
  { points, indices }: KdTree,
  axis: number,
  first: number,
  last: number,
  middle: number,
): void {
  while (first < last) {
    const pivot = points[3 * middle + axis];
    let left = first;
    let right = last;
    while (left <= right) {
      while (points[3 * left + axis] < pivot) left++;
      while (points[3 * right + axis] > pivot) right--;
      if (left > right) break;
      for (let part = 0; part < 3; part++) {
        const value = points[3 * left + part];
        points[3 * left + part] = points[3 * right + part];
        points[3 * right + part] = value;
      }
      const index = indices[left];
      indices[left++] = indices[right];
      indices[right--] = index;
    }
    if (right < middle) first = left;
    if (middle < left) last = right;
  }
}
