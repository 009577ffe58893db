import type { Address } from '../kernels/exports.ts';
import { beginWork, type Machine } from '../kernels/machine.ts';
import { quantile } from '../math/statistics.ts';
import { dotAt } from '../math/triples.ts';
import { type Vector3, ZERO } from '../math/vector.ts';
import { samplePoints } from './sampling.ts';

export const RANGE_SAMPLES = 20_000;

/**
 * Some scanners store a ray that hit nothing as a point at the scanner, or at their greatest range.
 * Gives the points, which are about the scanner, without either kind. They are moved up in place.
 */
export function dropNoReturns(points: Float32Array, limit = rangeLimit(points)): Float32Array {
  return shiftWithin(points, ZERO, limit);
}

/** The same after a shift by `offset`, which is made in place too. Without a `limit` every point stays. */
export function shiftWithin(points: Float32Array, offset: Vector3, limit: number | null): Float32Array {
  const machine = beginWork();
  let end = 0;
  machine.inSlices(points, (slice, count) => {
    const kept = shiftSlice(machine, slice, count, offset, limit);
    points.set(machine.view(Float32Array, slice, 3 * kept), end);
    end += 3 * kept;
  });
  return points.subarray(0, end);
}

/** The same for points in the kernels' memory. Tells how many stay. */
export function shiftSlice(
  machine: Machine,
  points: Address,
  count: number,
  offset: Vector3,
  limit: number | null,
): number {
  return machine.kernels.shiftWithin(
    points,
    count,
    ...offset,
    limit === null ? -1 : 0,
    limit ?? Number.POSITIVE_INFINITY,
  );
}

/** Real returns thin out towards the greatest range, while no-returns pile up in a thin shell there. */
export function rangeLimit(points: Float32Array): number {
  const sample = samplePoints(points, RANGE_SAMPLES);
  const ranges = new Float32Array(sample.length / 3);
  for (let index = 0; index < ranges.length; index++)
    ranges[index] = Math.sqrt(dotAt(sample, index, sample, index));
  const greatest = quantile(ranges, 0.9995);
  const beyond = (share: number): number => ranges.filter((range) => range > share * greatest).length;
  const inShell = beyond(0.99);
  const justInside = beyond(0.9) - inShell;
  const piled = inShell >= 20 && inShell > 3 * justInside && inShell < 0.8 * ranges.length;
  return piled ? 0.99 * greatest : Number.POSITIVE_INFINITY;
}
