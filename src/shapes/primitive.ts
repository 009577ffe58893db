import { Moments } from '../math/moments.ts';
import {
  addScaled,
  cross,
  DEGREE,
  distance,
  dot,
  midpoint,
  normalize,
  perpendicular,
  subtract,
  type Vector3,
} from '../math/vector.ts';
import type { Points } from './points.ts';
import type { Shape, ShapeKind } from './shape.ts';

/**
 * A shape without its bounds, in the form that is adjusted. Every kind is a profile revolved about an
 * axis, so one set of parameters serves them all.
 */
export interface Primitive {
  readonly kind: ShapeKind;
  /** On the axis: the centre, or where a kind has none, level with the middle of its points. */
  readonly origin: Vector3;
  readonly axis: Vector3;
  /** A cone's at the origin, and a torus's minor radius. */
  readonly radius: number;
  readonly majorRadius: number;
  /** A cone's half angle in radians, of either sign, so that a fit can pass through the cylinder. */
  readonly slope: number;
  /** The lever that turns angles into lengths: about how far the points lie from their middle. */
  readonly reach: number;
}

/**
 * The parameters, all lengths: the origin's shift along the two `planeAxes` and the axis, the axis's tilt
 * towards each plane axis, the radius, and a cone's slope or a torus's major radius.
 */
export const PARAMETER = {
  shiftFirst: 0,
  shiftSecond: 1,
  shiftAlong: 2,
  tiltFirst: 3,
  tiltSecond: 4,
  radius: 5,
  form: 6,
} as const;
export const PARAMETER_COUNT = 7;

/** The parameters that change each kind. */
export const FREE_PARAMETERS: Record<ShapeKind, readonly number[]> = {
  plane: [2, 3, 4],
  circle: [0, 1, 2, 3, 4, 5],
  sphere: [0, 1, 2, 5],
  cylinder: [0, 1, 3, 4, 5],
  cone: [0, 1, 3, 4, 5, 6],
  torus: [0, 1, 2, 3, 4, 5, 6],
};

/** Two unit vectors that span the plane with this normal. */
export function planeAxes(normal: Vector3): [Vector3, Vector3] {
  const first = perpendicular(normal);
  return [first, cross(normal, first)];
}

export function makePrimitive(
  kind: ShapeKind,
  origin: Vector3,
  axis: Vector3,
  { radius = 0, majorRadius = 0, slope = 0, reach = radius || 1 }: Partial<Primitive> = {},
): Primitive {
  return { kind, origin, axis, radius, majorRadius, slope, reach };
}

export function primitiveOf(shape: Shape): Primitive {
  switch (shape.kind) {
    case 'plane': {
      const reach = Math.max(0, ...shape.outline.map((corner) => distance(corner, shape.point) / 2)) || 1;
      return makePrimitive('plane', shape.point, shape.normal, { reach });
    }
    case 'circle':
      return makePrimitive('circle', shape.center, shape.normal, { radius: shape.radius });
    case 'sphere':
      return makePrimitive('sphere', shape.center, [0, 0, 1], { radius: shape.radius });
    case 'cylinder': {
      const { start, end, radius } = shape;
      const reach = Math.max(radius, distance(start, end) / 3);
      return makePrimitive('cylinder', midpoint(start, end), normalize(subtract(end, start)), {
        radius,
        reach,
      });
    }
    case 'cone': {
      const { start, end, axis, halfAngle } = shape;
      const radius = (shape.startRadius + shape.endRadius) / 2;
      const reach = Math.max(radius, distance(start, end) / 3);
      return makePrimitive('cone', midpoint(start, end), axis, { radius, slope: halfAngle * DEGREE, reach });
    }
    case 'torus': {
      const { center, axis, majorRadius, minorRadius } = shape;
      return makePrimitive('torus', center, axis, { radius: minorRadius, majorRadius, reach: majorRadius });
    }
  }
}

/** `step` has an entry for each of the parameters in `free`. */
export function movePrimitive(
  { kind, origin, axis, radius, majorRadius, slope, reach }: Primitive,
  step: ArrayLike<number>,
  free = FREE_PARAMETERS[kind],
): Primitive {
  const change = new Array<number>(PARAMETER_COUNT).fill(0);
  for (let index = 0; index < free.length; index++) change[free[index]] = step[index];
  const [shiftFirst, shiftSecond, shiftAlong, tiltFirst, tiltSecond, growth, form] = change;
  const [first, second] = planeAxes(axis);
  return {
    kind,
    origin: addScaled(addScaled(addScaled(origin, first, shiftFirst), second, shiftSecond), axis, shiftAlong),
    axis: normalize(addScaled(addScaled(axis, first, tiltFirst / reach), second, tiltSecond / reach)),
    radius: radius + growth,
    majorRadius: kind === 'torus' ? majorRadius + form : 0,
    // Half a turn more is the same cone, inside out.
    slope: kind === 'cone' ? Math.atan(Math.tan(slope + form / reach)) : 0,
    reach,
  };
}

/** The same surface, with the origin and reach that keep its parameters independent for these points. */
export function centredOn(primitive: Primitive, points: Points): Primitive {
  const { kind, origin, axis } = primitive;
  const moments = new Moments();
  for (let index = 0; index < points.length; index += 3) {
    moments.add(points[index] - origin[0], points[index + 1] - origin[1], points[index + 2] - origin[2]);
  }
  const [xx, , , yy, , zz] = moments.covariance();
  const reach = Math.sqrt(xx + yy + zz) || primitive.reach;
  const middle = moments.centroid();
  const height = dot(middle, axis);
  if (kind === 'plane') {
    return { ...primitive, reach, origin: addScaled(addScaled(origin, middle, 1), axis, -height) };
  }
  if (kind !== 'cylinder' && kind !== 'cone') return { ...primitive, reach };
  const radius = primitive.radius + height * Math.tan(primitive.slope);
  return { ...primitive, reach, radius, origin: addScaled(origin, axis, height) };
}
