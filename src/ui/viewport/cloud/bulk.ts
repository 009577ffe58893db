import { sampleIndices } from '../../../cloud/sampling.ts';
import { indices } from '../../../math/selection.ts';
import { quantile } from '../../../math/statistics.ts';
import { distance, type Vector3, vectorAt, ZERO } from '../../../math/vector.ts';
import type { Bounds } from '../scene/bounds.ts';
import { inMainClusters } from './main-clusters.ts';
import { LEAST_OVERVIEW } from './overview-sizes.ts';

/** The box round some of the points, less this share of them at each face. */
export function boundsWithout(share: number, positions: Float32Array, chosen: Uint32Array): Bounds {
  if (chosen.length === 0) return { low: ZERO, high: ZERO };
  const columns = [0, 1, 2].map((axis) => Array.from(chosen, (index) => positions[3 * index + axis]));
  const corner = (at: number): Vector3 => {
    const [x, y, z] = columns.map((column) => quantile(column, at));
    return [x, y, z];
  };
  return { low: corner(share), high: corner(1 - share) };
}

/** A random choice of the settled points, less the outermost: what a window shows, or a cluster of echoes. */
export function bulkAmong(
  positions: Float32Array,
  isSettled: (index: number) => boolean,
  wanted: number,
): Uint32Array {
  const settled = indices(Math.min(positions.length / 3, LEAST_OVERVIEW)).filter(isSettled);
  const sample = sampleIndices(settled.length, wanted).map((place) => settled[place]);
  const { low, high } = boundsWithout(0.01, positions, sample);
  const slack = high.map((end, axis) => 0.15 * (end - low[axis]));
  const points = Array.from(sample, (index) => vectorAt(positions, index));
  const inMain = inMainClusters(points, 0.1 * distance(low, high));
  return sample.filter(
    (_, place) =>
      inMain[place] &&
      points[place].every(
        (along, axis) => along >= low[axis] - slack[axis] && along <= high[axis] + slack[axis],
      ),
  );
}
