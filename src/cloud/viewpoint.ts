import { beginWork } from '../kernels/machine.ts';
import { indices } from '../math/selection.ts';
import { median } from '../math/statistics.ts';
import { length, vectorAt } from '../math/vector.ts';
import type { DirectionMap } from './direction-map.ts';
import { samplePoints } from './sampling.ts';

/** Metres. No scanner measures closer; an origin this near the surface lies in the scanned object. */
const SHORTEST_RANGE = 0.1;
/** Glass and mirrors put some points of a true scan behind a surface. */
const MOST_HIDDEN = 0.04;
const LEAST_TESTED = 0.3;

/**
 * Whether the points could have been scanned from the origin, which sees one surface in each direction.
 * `evenPoints` are spread evenly over the surface, and `margin` is how far behind counts as hidden.
 */
export function isSeenFromOrigin(
  maps: readonly DirectionMap[],
  evenPoints: Float32Array,
  margin: number,
): boolean {
  const sample = samplePoints(evenPoints, 5000);
  const count = sample.length / 3;
  if (median(indices(count).map((index) => length(vectorAt(sample, index)))) < SHORTEST_RANGE) return false;
  const machine = beginWork();
  const points = machine.put(sample);
  const depths = machine.put(new Float32Array(count).fill(Number.NaN));
  for (const { rows, ranges } of maps)
    machine.kernels.measureDepths(rows, machine.put(ranges), points, count, depths);
  const tested = machine.view(Float32Array, depths, count).filter((depth) => !Number.isNaN(depth));
  const hidden = tested.filter((depth) => depth > margin);
  return tested.length > LEAST_TESTED * count && hidden.length < MOST_HIDDEN * tested.length;
}
