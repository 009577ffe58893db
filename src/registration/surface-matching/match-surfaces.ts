import { NormalEquations } from '../../math/normal-equations.ts';
import { invert, type Pose, transformPoint } from '../../math/pose.ts';
import { biweight, median, SIGMA_PER_MEDIAN, sum } from '../../math/statistics.ts';
import { add } from '../../math/vector.ts';
import { resolutionOf, type ScanPair } from '../frames.ts';
import type { Precision } from '../link.ts';
import { MotionBasis, motionSize } from '../motion.ts';
import { poseCovariance } from './covariance.ts';
import { Template } from './template.ts';

export interface SurfaceMatch {
  readonly pose: Pose;
  readonly precision: Precision;
}

const POINTS_PER_SCAN = 16_000;
const LEAST_OBSERVATIONS = 30;
const MOST_ITERATIONS = 40;
/** Tukey's constant, in standard deviations, for 95% efficiency. */
const OUTLIER_LIMIT = 4.685;

/**
 * Least squares 3D surface matching (Akca and Gruen, section 2), with the scale fixed. Each scan serves
 * as template for the other, so the result does not depend on which is the source. `start` must be
 * right to about a surfel. Gives null where the scans share too little.
 */
export function matchSurfaces(pair: ScanPair, start: Pose): SurfaceMatch | null {
  const { source, target } = pair;
  const size = resolutionOf(pair);
  const noise = Math.hypot(source.noise, target.noise);
  const forward = new Template(source, target, start, POINTS_PER_SCAN);
  const backward = new Template(target, source, invert(start), POINTS_PER_SCAN);
  const basis = new MotionBasis(transformPoint(start, source.centre), source.radius);
  let pose = start;
  let limit = size;
  let movedSinceSearch = Number.POSITIVE_INFINITY;

  for (let iteration = 1; ; iteration++) {
    const searchAgain = movedSinceSearch > size / 20;
    if (searchAgain) movedSinceSearch = 0;
    const observations = [
      ...forward.observe(pose, 'source', searchAgain),
      ...backward.observe(pose, 'target', searchAgain),
    ];
    if (observations.length < LEAST_OBSERVATIONS) return null;

    const weights = observations.map(
      ({ distance, roughness, trust }) => (trust * biweight(distance / roughness, limit)) / roughness ** 2,
    );
    const equations = new NormalEquations(6);
    observations.forEach(({ position, normal, distance }, index) => {
      if (weights[index] > 0) equations.add(basis.derivatives(position, ...normal), distance, weights[index]);
    });
    if (equations.observations < LEAST_OBSERVATIONS) return null;
    const motion = equations.solve(); // Eq. 12
    const moved = motionSize(motion);
    pose = basis.apply(motion, pose);
    movedSinceSearch += moved;

    const scatter =
      SIGMA_PER_MEDIAN *
      median(observations.map(({ distance, roughness }) => Math.abs(distance / roughness)));
    const finalLimit = OUTLIER_LIMIT * Math.max(scatter, noise / 2);
    if (
      (limit < 1.2 * finalLimit && moved < Math.max(scatter, noise) / 50) ||
      iteration === MOST_ITERATIONS
    ) {
      const matched = observations.filter((_, index) => weights[index] > 0);
      const precision: Precision = {
        rms: Math.sqrt(sum(matched.map(({ distance }) => distance * distance)) / matched.length),
        sigmaNaught: equations.sigmaNaught(),
        observations: matched.length,
        iterations: iteration,
        covariance: poseCovariance(equations, basis, observations, weights),
        pivot: add(basis.pivot, target.origin),
      };
      return { pose, precision };
    }
    // The limit closes in gradually: a few walls still moving into place are not outliers, however well the floor fits.
    limit = Math.max(finalLimit, Math.min(limit, Math.max(limit / 2.5, 4 * moved)));
  }
}
