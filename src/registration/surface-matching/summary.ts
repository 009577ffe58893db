import { Moments } from '../../math/moments.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { Histogram } from './match-details.ts';
import type { Observations } from './observations.ts';

export interface Summary {
  readonly matched: number;
  /** Weighted, so that edges and foliage, which have little say in the pose, have little in this. */
  readonly rms: number;
  /** Eq. 12. The redundancy counts each distance by the say that it had. */
  readonly sigmaNaught: number;
  readonly centre: Vector3;
  readonly spread: number;
  readonly histogram: Histogram;
}

const BINS = 60;
const BINS_PER_SIGMA = 3;
const SMOOTH = 2;

/** `sigma` is the standard deviation of a distance on a smooth surface. */
export function summarize(observations: Observations, sigma: number): Summary {
  const { positions, distances, roughness, weights } = observations;
  const moments = new Moments();
  const binWidth = sigma / BINS_PER_SIGMA;
  const counts = new Array<number>(BINS).fill(0);
  let [total, weightSum, squaredSum, say, weightedSquares] = [0, 0, 0, 0, 0];
  for (let index = 0; index < observations.count; index++) {
    if (roughness[index] < SMOOTH) {
      const bin = Math.floor(distances[index] / binWidth + BINS / 2);
      if (bin >= 0 && bin < BINS) counts[bin]++;
      total++;
    }
    if (weights[index] === 0) continue;
    moments.addFrom(positions, index);
    say += weights[index] * roughness[index] ** 2;
    weightedSquares += weights[index] * distances[index] ** 2;
    const weight = roughness[index] ** -2;
    weightSum += weight;
    squaredSum += weight * distances[index] ** 2;
  }
  const [xx, , , yy, , zz] = moments.covariance();
  return {
    matched: moments.count,
    rms: Math.sqrt(squaredSum / weightSum),
    sigmaNaught: Math.sqrt(weightedSquares / Math.max(1, say - 6)),
    centre: moments.centroid(),
    spread: Math.sqrt(xx + yy + zz),
    histogram: { binWidth, counts, total },
  };
}
