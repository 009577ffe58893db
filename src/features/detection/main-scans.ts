import { samplePoints } from '../../cloud/sampling.ts';
import { totalCount } from '../../cloud/scan.ts';
import { compose, shift } from '../../math/pose.ts';
import { best, indices } from '../../math/selection.ts';
import type { FittedShape } from '../../shapes/shape.ts';
import { measureDeviations, NO_SHAPE, ON_SHAPE } from './deviations.ts';
import type { PosedScan } from './site-points.ts';

const POINTS_ASKED = 100_000;

/** For each shape, the place in `scans` of the one that holds most of its points. */
export function mainScansOf(scans: readonly PosedScan[], fits: readonly FittedShape[]): number[] {
  if (scans.length === 1 || fits.length === 0) return fits.map(() => 0);
  const shapes = fits.map(({ shape }) => shape);
  const held = scans.map(({ scan, pose }) => {
    const positions = samplePoints(scan.positions, POINTS_ASKED);
    const { nearest, distances } = measureDeviations({
      shapes,
      positions,
      pose: compose(pose, shift(scan.origin)),
    });
    const counts = new Float64Array(fits.length);
    const gaps = new Float64Array(fits.length).fill(Number.MAX_VALUE);
    nearest.forEach((shape, index) => {
      if (shape === NO_SHAPE) return;
      const gap = Math.abs(distances[index]);
      gaps[shape] = Math.min(gaps[shape], gap);
      if (gap <= ON_SHAPE * fits[shape].rms) counts[shape] += totalCount(scan) / nearest.length;
    });
    // A shape so small that the sample misses it goes to the scan that comes closest.
    return counts.map((count, shape) => count || -gaps[shape]);
  });
  return fits.map((_, shape) => best(indices(scans.length), (scan) => held[scan][shape], 1)[0]);
}
