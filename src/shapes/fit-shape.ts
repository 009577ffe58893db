import { sampleIndices } from '../cloud/sampling.ts';
import { minimize } from '../math/least-squares.ts';
import { Moments } from '../math/moments.ts';
import { NormalEquations } from '../math/normal-equations.ts';
import { shift } from '../math/pose.ts';
import type { Matrix3 } from '../math/rotation.ts';
import { scale } from '../math/vector.ts';
import { adjustRobustly, OUTLIER_LIMIT, shapeProblem } from './adjust.ts';
import { bestStart } from './best-start.ts';
import { distancesFrom } from './distance-field.ts';
import { boundShape, coverageOf } from './extent.ts';
import { finiteIndices, indicesWhere, middleOf, type Points, pick } from './points.ts';
import { centredOn, FREE_PARAMETERS, PARAMETER, type Primitive, primitiveOf } from './primitive.ts';
import type { FitFailure, FittedShape, ShapeKind, ShapeOf } from './shape.ts';
import { originCovariance, sigmaOf } from './sigma.ts';
import { transformShape } from './transform-shape.ts';

export interface FitOptions<Kind extends ShapeKind = ShapeKind> {
  /** Plain least squares. Otherwise nearly half of the points may be outliers. */
  readonly keepOutliers?: boolean;
  /** Holds the radius of a sphere, circle or cylinder, or a torus's minor radius. */
  readonly radius?: number;
  /** Skips the search for start values. */
  readonly start?: ShapeOf<Kind>;
}

export interface ShapeFit<Kind extends ShapeKind = ShapeKind> extends FittedShape<Kind> {
  /** The indices of the points that are not outliers. */
  readonly inliers: Uint32Array;
  /** Of the centre of a sphere, circle or torus along x, y and z. Null for other kinds, or if undetermined. */
  readonly centerCovariance: Matrix3 | null;
}

/** As shares of the points' length: less than this is rounding, in the points or in their eigenvalues. */
const LEAST_WIDTH = 2e-4;
const LEAST_DEPTH = 1e-6;
/** The first rounds of a robust fit move furthest, and need no more points than this. */
const ROUGH_SAMPLE = 5000;

const failure = (reason: string): FitFailure => ({ shape: null, reason });

/** Fits one shape by orthogonal distance. Coordinates may be georeferenced; points that are not finite are skipped. */
export function fitShape<Kind extends ShapeKind>(
  kind: Kind,
  stored: Points,
  options: FitOptions<Kind> = {},
): ShapeFit<Kind> | FitFailure {
  const { keepOutliers = false, start } = options;
  const radius = kind === 'plane' || kind === 'cone' ? undefined : options.radius;
  if (radius !== undefined && !(radius > 0 && Number.isFinite(radius)))
    return failure('The radius must be a positive number.');
  const free = FREE_PARAMETERS[kind].filter(
    (parameter) => radius === undefined || parameter !== PARAMETER.radius,
  );
  const finite = finiteIndices(stored);
  const needed = kind === 'circle' ? 3 : FREE_PARAMETERS[kind].length;
  if (finite.length < needed)
    return failure(`A ${kind} needs at least ${needed} points, and there are ${finite.length}.`);

  const origin = middleOf(stored, finite);
  const points = pick(stored, finite, origin);
  const flaw = degeneracy(kind, points, radius !== undefined);
  if (flaw) return failure(flaw);
  const found = start
    ? primitiveOf(transformShape(shift(scale(origin, -1)), start))
    : bestStart(kind, points, { free, keepOutliers, radius });
  if (!found) return failure(`No ${kind} fits these points.`);

  const { primitive, inliers } = adjust(
    { ...found, radius: radius ?? found.radius },
    points,
    free,
    keepOutliers,
  );
  const fit = describeFit(primitive, pick(points, inliers), free);
  if (!fit.shape) return fit;
  const shape = transformShape(shift(origin), fit.shape) as ShapeOf<Kind>;
  return { ...fit, shape, inliers: inliers.map((index) => finite[index]) };
}

function degeneracy(kind: ShapeKind, points: Points, radiusKnown: boolean): string | null {
  const moments = new Moments();
  for (let index = 0; index < points.length / 3; index++) moments.addFrom(points, index);
  const { residual, width, length } = moments.plane();
  if (length === 0) return `The points all lie in one place, which does not determine a ${kind}.`;
  if (width < LEAST_WIDTH * length) return `The points lie on a line, which does not determine a ${kind}.`;
  const needsDepth = kind !== 'plane' && kind !== 'circle' && !(kind === 'cylinder' && radiusKnown);
  return needsDepth && residual < LEAST_DEPTH * length
    ? `The points lie in a plane, which does not determine a ${kind}.`
    : null;
}

function adjust(
  start: Primitive,
  points: Points,
  free: readonly number[],
  keepOutliers: boolean,
): { primitive: Primitive; inliers: Uint32Array } {
  const count = points.length / 3;
  const sample = pick(points, sampleIndices(count, ROUGH_SAMPLE));
  const centred = centredOn(start, sample);
  if (keepOutliers) {
    const problem = shapeProblem(start.kind, points, free);
    const { state } = minimize(problem, centred, {
      iterations: count > ROUGH_SAMPLE ? 60 : 500,
      negligibleGain: 1e-13,
    });
    return { primitive: state, inliers: indicesWhere(count, () => true) };
  }
  const rough = adjustRobustly(centred, sample, { free, rounds: 30, settled: 1e-4 });
  const { primitive, scatter } =
    count > ROUGH_SAMPLE ? adjustRobustly(rough.primitive, points, { free, settled: 1e-3 }) : rough;
  const distances = distancesFrom(primitive, points);
  return { primitive, inliers: indicesWhere(count, (index) => distances[index] < OUTLIER_LIMIT * scatter) };
}

/** The bounds and the quality of a primitive that has been adjusted to these points. */
export function describeFit(
  adjusted: Primitive,
  points: Points,
  free = FREE_PARAMETERS[adjusted.kind],
): Omit<ShapeFit, 'inliers'> | FitFailure {
  const { kind } = adjusted;
  const count = points.length / 3;
  const primitive = centredOn(adjusted, points);
  const equations = new NormalEquations(free.length);
  shapeProblem(kind, points, free).observe(primitive, equations);
  const possible = kind === 'plane' || (primitive.radius > 0 && primitive.majorRadius >= 0);
  if (!possible || count < 3 || !Number.isFinite(equations.squaredSum))
    return failure(`No ${kind} fits these points.`);

  const shape = boundShape(primitive, points);
  const sigma = sigmaOf(shape, primitive, free, equations);
  if (equations.observations > free.length && (sigma.radius === null || sigma.minorRadius === null)) {
    return failure(`The points curve too little to determine the radius of a ${kind}.`);
  }
  return {
    shape,
    sigma,
    points: count,
    rms: Math.sqrt(equations.squaredSum / count),
    coverage: coverageOf(primitive, points),
    centerCovariance: sigma.center ? originCovariance(primitive, equations) : null,
  };
}
