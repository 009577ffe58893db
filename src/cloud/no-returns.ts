import { quantile } from '../math/statistics.ts';
import { dotAt } from '../math/triples.ts';
import { samplePoints } from './sampling.ts';

/**
 * Some scanners store a ray that hit nothing as a point at the scanner, or at their greatest range.
 * Gives the points, which are about the scanner, without either kind. They are moved up in place.
 */
export function dropNoReturns(points: Float32Array, limit = rangeLimit(points)): Float32Array {
  const squaredLimit = limit ** 2;
  let end = 0;
  for (let index = 0; index < points.length; index += 3) {
    const x = points[index];
    const y = points[index + 1];
    const z = points[index + 2];
    const squaredRange = x * x + y * y + z * z;
    if (squaredRange === 0 || squaredRange >= squaredLimit) continue;
    points[end++] = x;
    points[end++] = y;
    points[end++] = z;
  }
  return points.subarray(0, end);
}

/** Real returns thin out towards the greatest range, while no-returns pile up in a thin shell there. */
export function rangeLimit(points: Float32Array): number {
  const sample = samplePoints(points, 20_000);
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
