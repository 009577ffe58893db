import {
  addScaled,
  DEGREE,
  distance,
  dot,
  length,
  reject,
  scale,
  type Vector3,
} from '../../../math/vector.ts';
import { planeAxes, primitiveOf } from '../../../shapes/primitive.ts';
import type { FittedShape, Shape, ShapeKind } from '../../../shapes/shape.ts';

/**
 * What a rigid motion changes of an object: a point, and an axis. Ends and outlines depend on the view, so the
 * point of a pipe is known only across its axis, and that of a plane only along its normal (Rabbani 5.3).
 */
export interface Figure {
  readonly kind: ShapeKind;
  readonly point: Vector3;
  readonly axis: Vector3 | null;
  /** Whether the axis can be told from its opposite. */
  readonly signed: boolean;
  /** Perpendicular unit vectors along which the point is known, and along which it is not. */
  readonly held: readonly Vector3[];
  readonly free: readonly Vector3[];
  /** What must be alike in two sightings: radii, or a cone's half angle. */
  readonly sizes: readonly { readonly value: number; readonly slack: number }[];
  /** How far the part seen reaches from the point. */
  readonly extent: number;
  /** Of the point, and of the axis in radians. They allow for the unevenness of built things. */
  readonly sigma: number;
  readonly axisSigma: number;
}

/** One object as each scan saw it. */
export interface Match {
  readonly source: Figure;
  readonly target: Figure;
}

/** Two sightings agree within this many standard deviations. */
export const SIGMAS = 4;
/** How far a pipe is out of round, and a wall or pipe out of true. */
const OVALITY = 0.01;
const LEAST_AXIS_SIGMA = 0.04 * DEGREE;

/** `oriented` says that planes' normals face the scanner in both scans. */
export function figureOf({ shape, sigma, rms }: FittedShape, oriented: boolean): Figure {
  const { kind } = shape;
  const { origin, axis, radius, majorRadius } = primitiveOf(shape);
  const across = planeAxes(axis);
  const extent = extentOf(shape);
  const unevenness = Math.hypot(rms / 4, OVALITY * radius);
  const size = (value: number, deviation?: number | null): Figure['sizes'][number] => ({
    value,
    slack: SIGMAS * Math.hypot(deviation ?? 0, unevenness / 2),
  });
  const point = sigma.center ?? sigma.apex;
  const whole: Figure = {
    kind,
    point: origin,
    axis,
    signed: false,
    held: [...across, axis],
    free: [],
    sizes: [size(radius, sigma.radius ?? sigma.minorRadius)],
    extent,
    sigma: Math.hypot(point ? length(point) : (sigma.point ?? sigma.start ?? 0), unevenness),
    axisSigma: Math.hypot((sigma.normal ?? sigma.axis ?? 0) * DEGREE, unevenness / extent, LEAST_AXIS_SIGMA),
  };
  switch (shape.kind) {
    case 'plane':
      return { ...whole, signed: oriented, held: [axis], free: across, sizes: [] };
    case 'cylinder':
      return { ...whole, held: across, free: [axis] };
    case 'cone': {
      const slack = SIGMAS * Math.hypot(sigma.halfAngle ?? 0, whole.axisSigma / DEGREE);
      const lever = distance(shape.apex, origin);
      return {
        ...whole,
        point: shape.apex,
        signed: true,
        sizes: [{ value: shape.halfAngle, slack }],
        sigma: Math.hypot(whole.sigma, lever * whole.axisSigma),
      };
    }
    case 'torus':
      return { ...whole, sizes: [...whole.sizes, size(majorRadius, sigma.majorRadius)] };
    default:
      return { ...whole, axis: null };
  }
}

export function extentOf(shape: Shape): number {
  switch (shape.kind) {
    case 'plane':
      return Math.max(...shape.outline.map((corner) => distance(corner, shape.point)));
    case 'cylinder':
    case 'cone':
      return distance(shape.start, shape.end) / 2;
    case 'torus':
      return shape.majorRadius;
    default:
      return shape.radius;
  }
}

export function isRound({ kind }: { readonly kind: ShapeKind }): boolean {
  return kind !== 'plane';
}

/** The only constraint on a first match (Rabbani 6.3). */
export function isAlike(a: Figure, b: Figure): boolean {
  return (
    a.kind === b.kind &&
    a.sizes.every(({ value, slack }, index) => {
      const other = b.sizes[index];
      return Math.abs(value - other.value) < Math.hypot(slack, other.slack);
    })
  );
}

/** The part of an offset from a figure's point that takes it off the figure. */
export function heldPart({ axis, kind }: Figure, offset: Vector3): Vector3 {
  if (axis && kind === 'plane') return scale(axis, dot(axis, offset));
  return axis && kind === 'cylinder' ? reject(offset, axis) : offset;
}

/** Directions at less than this sine to each other count as one. */
export const LEAST_SINE = 0.25;

/** What is left of a vector beside some perpendicular unit vectors. */
export function beside(vector: Vector3, directions: readonly Vector3[]): Vector3 {
  return directions.reduce((rest, direction) => addScaled(rest, direction, -dot(rest, direction)), vector);
}
