import { minimize } from '../../math/least-squares.ts';
import { type Matrix3, NO_ROTATION } from '../../math/rotation.ts';
import {
  add,
  addScaled,
  distance,
  dot,
  normalize,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import { shapeProblem } from '../../shapes/adjust.ts';
import { fitShape, type ShapeFit } from '../../shapes/fit-shape.ts';
import { indicesWhere, type Points, pick, someOf } from '../../shapes/points.ts';
import { primitiveOf } from '../../shapes/primitive.ts';
import type { FitFailure } from '../../shapes/shape.ts';
import { originCovariance } from '../../shapes/sigma.ts';
import type { MeasuredSphere } from './target.ts';

export type SphereFit = ShapeFit<'sphere'> & { readonly centerCovariance: Matrix3 };

/** How a sphere's own radius compares with the one it should have. */
export interface RadiusCheck {
  readonly measured: number;
  /** The squared difference over its variance. */
  readonly misfit: number;
  readonly agrees: boolean;
}

/** Noise along the rays shows across a sphere's surface at this share, on average. */
const ACROSS_SURFACE = Math.SQRT1_2;
/** Of that along the ray: the variance that the beam's width and the angles add to a point near the outline. */
const SIDEWAYS_VARIANCE = 0.1;
/** The beam's width makes scanners misjudge a sphere's radius by up to about this share. */
const RADIUS_BIAS = 0.03;
/** With fewer, a cylinder's five parameters fit a true sphere's noise. */
const POINTS_FOR_CYLINDER = 20;
/** What no number of points averages away: metres, and radians as seen from the scanner. */
const CALIBRATION = { length: 2e-4, angle: 1e-5 };

/** The indices of the points within `tolerance` of a sphere's surface. */
function pointsOnSphere(points: Points, center: Vector3, radius: number, tolerance: number): Uint32Array {
  return indicesWhere(
    points.length / 3,
    (index) => Math.abs(distance(vectorAt(points, index), center) - radius) <= tolerance,
  );
}

/** Step 1D, on the points within `tolerance` of the sphere at `center`. */
export function refitSphere(
  points: Points,
  center: Vector3,
  radius: number,
  tolerance: number,
): SphereFit | null {
  const chosen = pointsOnSphere(points, center, radius, tolerance);
  const start = { kind: 'sphere', center, radius } as const;
  const fit = fitShape('sphere', pick(points, chosen), { radius, start });
  if (!fit.shape || !fit.centerCovariance) return null;
  return {
    ...fit,
    centerCovariance: fit.centerCovariance,
    inliers: fit.inliers.map((index) => chosen[index]),
  };
}

/**
 * The fit again, for points that are given from the scanner. Their noise lies along the rays, so it shows less
 * across the surface towards the outline. Weighing them by that fixes the centre better sideways.
 */
export function weighByIncidence(points: Points, fit: SphereFit): SphereFit {
  const own = pick(points, fit.inliers);
  const weights = Float64Array.from(fit.inliers, (_, index) => {
    const point = vectorAt(own, index);
    const cosine = dot(normalize(subtract(point, fit.shape.center)), normalize(point));
    return 1 / (cosine * cosine + SIDEWAYS_VARIANCE);
  });
  const { state, equations } = minimize(
    shapeProblem('sphere', own, [0, 1, 2], weights),
    primitiveOf(fit.shape),
  );
  const centerCovariance = originCovariance(state, equations);
  return centerCovariance ? { ...fit, shape: { ...fit.shape, center: state.origin }, centerCovariance } : fit;
}

/**
 * Fits again with the radius free, and lets the sphere take in the points that it then reaches: those of a fit
 * inside a larger ball were chosen for agreeing with it. Null if the points curve too little to have a radius.
 */
export function checkRadiusOf(
  points: Points,
  { shape }: SphereFit,
  noise: number,
  tolerance: number,
): RadiusCheck | null {
  const grow = (start: SphereFit['shape']): ShapeFit<'sphere'> | FitFailure =>
    fitShape(
      'sphere',
      pick(points, someOf(pointsOnSphere(points, start.center, start.radius, tolerance), 1000)),
      { start },
    );
  let free = grow(shape);
  for (
    let round = 0;
    round < 3 && free.shape && free.shape.radius > (1 + RADIUS_BIAS) * shape.radius;
    round++
  )
    free = grow(free.shape);
  if (!free.shape || typeof free.sigma.radius !== 'number') return null;
  const sigma = free.sigma.radius * widening(free.rms, noise);
  const difference = Math.abs(free.shape.radius - shape.radius);
  return {
    measured: free.shape.radius,
    misfit: (difference / Math.hypot(sigma, (RADIUS_BIAS / 3) * shape.radius)) ** 2,
    agrees: difference < Math.hypot(4 * sigma, RADIUS_BIAS * shape.radius) && sigma < shape.radius / 4,
  };
}

/** A sphere fits the inside of a pipe of its radius along a whole band, but there a cylinder fits better. */
export function isRounderThanPipe(points: Points, fit: SphereFit): boolean {
  const sample = pick(points, someOf(fit.inliers, 80));
  const count = sample.length / 3;
  const own = fitShape('sphere', sample, { start: fit.shape, keepOutliers: true });
  if (!own.shape) return false;
  const kinds = count >= POINTS_FOR_CYLINDER ? (['plane', 'cylinder'] as const) : (['plane'] as const);
  return kinds.every((kind) => {
    const other = fitShape(kind, sample, { keepOutliers: true });
    return !other.shape || other.rms > own.rms;
  });
}

/** `origin` is where the fit's coordinates start, in stored ones. `range` is null if the scanner is unknown. */
export function describeSphere(
  { shape, points, rms, centerCovariance }: SphereFit,
  {
    origin,
    noise,
    range,
    reliableRange,
  }: { origin: Vector3; noise: number; range: number | null; reliableRange: number },
): MeasuredSphere {
  const floor = CALIBRATION.length ** 2 + (CALIBRATION.angle * (range ?? 0)) ** 2;
  const [x, y, z] = centerCovariance.map((row, axis) =>
    addScaled(scale(row, widening(rms, noise) ** 2), NO_ROTATION[axis], floor),
  );
  return {
    center: add(shape.center, origin),
    radius: shape.radius,
    points,
    rms,
    covariance: [x, y, z],
    sigma: Math.sqrt(x[0] + y[1] + z[2]),
    range,
    beyondReliableRange: range !== null && range > reliableRange,
  };
}

/** A few points may fit better than the scanner's noise by luck, which makes them no more precise. */
function widening(rms: number, noise: number): number {
  return rms > 0 ? Math.max(1, (ACROSS_SURFACE * noise) / rms) : 1;
}
