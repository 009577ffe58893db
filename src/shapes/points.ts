import { sampleIndices } from '../cloud/sampling.ts';
import { median, quantile } from '../math/statistics.ts';
import { distance, type Vector3, vectorAt, ZERO } from '../math/vector.ts';

/** Flat x, y, z triples. */
export type Points = Float32Array | Float64Array;

/** The chosen points less `origin`, in double precision and private memory, which is quick to get. */
export function pick(points: Points, chosen: ArrayLike<number>, origin: Vector3 = ZERO): Float64Array {
  const picked = new Float64Array(3 * chosen.length);
  for (let index = 0; index < chosen.length; index++) {
    for (let axis = 0; axis < 3; axis++)
      picked[3 * index + axis] = points[3 * chosen[index] + axis] - origin[axis];
  }
  return picked;
}

/** At most `wanted` of the indices, spread evenly over the list. */
export function someOf(members: ArrayLike<number>, wanted: number): Uint32Array {
  return sampleIndices(members.length, wanted).map((index) => members[index]);
}

/** The indices below `count` that pass the test. */
export function indicesWhere(count: number, passes: (index: number) => boolean): Uint32Array {
  const passed = new Uint32Array(count);
  let end = 0;
  for (let index = 0; index < count; index++) if (passes(index)) passed[end++] = index;
  return passed.subarray(0, end);
}

export function finiteIndices(points: Points): Uint32Array {
  return indicesWhere(points.length / 3, (index) =>
    Number.isFinite(points[3 * index] + points[3 * index + 1] + points[3 * index + 2]),
  );
}

export function vectorsOf(points: Points, chosen: ArrayLike<number>): Vector3[] {
  return Array.from(chosen, (index) => vectorAt(points, index));
}

const ROUGH_SAMPLE = 500;

/** By medians, which stray points far away do not move. */
export function middleOf(points: Points, members = sampleIndices(points.length / 3, ROUGH_SAMPLE)): Vector3 {
  const sample = vectorsOf(points, someOf(members, ROUGH_SAMPLE));
  const [x, y, z] = [0, 1, 2].map((axis) => median(sample.map((point) => point[axis])));
  return [x, y, z];
}

/** The distance from their middle that holds most of the points. */
export function spreadOf(points: Points): number {
  const middle = middleOf(points);
  const sample = vectorsOf(points, sampleIndices(points.length / 3, ROUGH_SAMPLE));
  return quantile(
    sample.map((point) => distance(point, middle)),
    0.9,
  );
}
