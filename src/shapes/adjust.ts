import { minimize, type Patience, type Problem } from '../math/least-squares.ts';
import { biweight, quantile, SIGMA_PER_MEDIAN } from '../math/statistics.ts';
import { DistanceField, distancesFrom } from './distance-field.ts';
import type { Points } from './points.ts';
import { FREE_PARAMETERS, movePrimitive, type Primitive } from './primitive.ts';
import type { ShapeKind } from './shape.ts';

/** In standard deviations. Here the biweight keeps 95% of the efficiency of least squares. */
export const OUTLIER_LIMIT = 4.685;
/** Error-free points still carry the rounding of single precision. */
const LEAST_SCATTER_PER_REACH = 1e-6;
const ONE_ROUND: Patience = { iterations: 3, negligibleGain: 0.05 };

/** The sum of squared orthogonal distances, as a function of the parameters in `free`. */
export function shapeProblem(
  kind: ShapeKind,
  points: Points,
  free = FREE_PARAMETERS[kind],
  weights?: Float64Array,
): Problem<Primitive> {
  const derivatives = new Float64Array(free.length);
  // The distance from a circle has a kink at zero. Its two legs, from a plane and a cylinder, are smooth.
  const surfaces: readonly ShapeKind[] = kind === 'circle' ? ['plane', 'cylinder'] : [kind];
  return {
    parameters: free.length,
    observe(primitive, equations): void {
      for (const surface of surfaces) {
        const field = new DistanceField({ ...primitive, kind: surface });
        for (let index = 0; index < points.length / 3; index++) {
          const weight = weights ? weights[index] : 1;
          if (weight === 0) continue;
          const residual = field.distanceAt(points, index);
          field.derivatives(free, derivatives);
          equations.add(derivatives, residual, weight);
        }
      }
    },
    move: (primitive, step) => movePrimitive(primitive, step, free),
  };
}

/** The standard deviation of the points that belong to the primitive, if at least half of them do. */
export function robustScatter({ kind, reach }: Primitive, distances: Float64Array): number {
  // Rousseeuw and Leroy's corrections for few points, of which a fit can meet as many as it has parameters.
  const count = distances.length;
  const parameters = FREE_PARAMETERS[kind].length;
  const middle = quantile(distances, (count + parameters) / (2 * count));
  const scatter = SIGMA_PER_MEDIAN * middle * (1 + 5 / Math.max(1, count - parameters));
  return Math.max(scatter, LEAST_SCATTER_PER_REACH * reach);
}

export interface RobustFit {
  readonly primitive: Primitive;
  readonly scatter: number;
}

export interface RobustOptions {
  readonly free?: readonly number[];
  readonly rounds?: number;
  /** A round that changes the scatter by less than this share is the last. */
  readonly settled?: number;
}

/** Least squares, reweighted each round by Tukey's biweight at the scatter that the last round left. */
export function adjustRobustly(
  start: Primitive,
  points: Points,
  { free = FREE_PARAMETERS[start.kind], rounds = 8, settled = 0.01 }: RobustOptions = {},
): RobustFit {
  let primitive = start;
  let distances = distancesFrom(primitive, points);
  let scatter = robustScatter(primitive, distances);
  for (let round = 0; round < rounds; round++) {
    const before = scatter;
    const weights = distances;
    for (let index = 0; index < weights.length; index++)
      weights[index] = biweight(distances[index], OUTLIER_LIMIT * scatter);
    primitive = minimize(shapeProblem(start.kind, points, free, weights), primitive, ONE_ROUND).state;
    distances = distancesFrom(primitive, points);
    scatter = robustScatter(primitive, distances);
    if (Math.abs(before - scatter) < settled * scatter) break;
  }
  return { primitive, scatter };
}
