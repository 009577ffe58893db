// Closed-form start values (Rabbani 4.3). Points lie near the origin; normals may have either sign.
import { fitLinear } from '../math/linear-fit.ts';
import { Moments } from '../math/moments.ts';
import { NormalEquations } from '../math/normal-equations.ts';
import { meanOf } from '../math/rigid-fit.ts';
import { eigenvalues, eigenvector, type Symmetric3 } from '../math/symmetric-eigen.ts';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  reject,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../math/vector.ts';
import { estimateCircle } from './circle-fit.ts';
import { makePrimitive, type Primitive, planeAxes } from './primitive.ts';

export function momentsOf(vectors: readonly Vector3[]): Moments {
  const moments = new Moments();
  for (const vector of vectors) moments.add(vector[0], vector[1], vector[2]);
  return moments;
}

export function estimatePlane(points: readonly Vector3[]): Primitive {
  const { centroid, normal } = momentsOf(points).plane();
  return makePrimitive('plane', centroid, normal);
}

/** |p|^2 = 2 c.p + k is linear in the centre c. */
export function estimateSphere(points: readonly Vector3[]): Primitive {
  const mean = meanOf(points);
  const offsets = points.map((point) => subtract(point, mean));
  const solution = fitLinear(
    offsets.map((offset) => [2 * offset[0], 2 * offset[1], 2 * offset[2], 1, dot(offset, offset)]),
  );
  const center = vectorAt(solution, 0);
  const radius = Math.sqrt(solution[3] + dot(center, center));
  return makePrimitive('sphere', add(mean, center), [0, 0, 1], { radius });
}

/** The cylinder or cone whose axis has this direction, from the quadric of revolution through the points. */
export function estimateAlong(
  kind: 'cylinder' | 'cone',
  axis: Vector3,
  points: readonly Vector3[],
): Primitive {
  const mean = meanOf(points);
  const [first, second] = planeAxes(axis);
  const local = points.map((point): Vector3 => {
    const offset = subtract(point, mean);
    return [dot(offset, first), dot(offset, second), dot(offset, axis)];
  });
  const [a, b] = fitLinear(
    local.map(([x, y, z]) =>
      kind === 'cone' ? [2 * x, 2 * y, 1, z, z * z, x * x + y * y] : [2 * x, 2 * y, 1, x * x + y * y],
    ),
  );
  return revolvedLine(kind, addScaled(addScaled(mean, first, a), second, b), axis, points);
}

/** The cylinder or cone about this axis whose profile is the line that best fits the points' radii and heights. */
function revolvedLine(
  kind: 'cylinder' | 'cone',
  origin: Vector3,
  axis: Vector3,
  points: readonly Vector3[],
): Primitive {
  const [radius, widening] = fitLinear(
    points
      .map((point) => subtract(point, origin))
      .map((offset) => [1, dot(offset, axis), length(reject(offset, axis))]),
  );
  return makePrimitive(kind, origin, axis, { radius, slope: kind === 'cone' ? Math.atan(widening) : 0 });
}

/** A cylinder's normals lie on a great circle, whose pole is its axis. */
export function poleOf(normals: readonly Vector3[]): Vector3 {
  return momentsOf([...normals, ...normals.map((normal) => scale(normal, -1))]).plane().normal;
}

/** A cone's tangent planes meet in its apex, from which its points lie in directions on one small circle. */
export function coneAxisOf(points: readonly Vector3[], normals: readonly Vector3[]): Vector3 {
  const apex = vectorAt(
    fitLinear(normals.map((normal, index) => [...normal, dot(normal, points[index])])),
    0,
  );
  return momentsOf(points.map((point) => normalize(subtract(point, apex)))).plane().normal;
}

/**
 * A cone's normals, turned to one side, lie on a small circle about its axis, and seen along that axis they
 * meet in it. This holds up on a narrow strip, where the quadric does not.
 */
export function estimateCone(points: readonly Vector3[], normals: readonly Vector3[]): Primitive {
  const front = momentsOf([...normals, ...normals.map((normal) => scale(normal, -1))]).longestDirection();
  const axis = momentsOf(normals.map((normal) => scale(normal, Math.sign(dot(normal, front))))).plane()
    .normal;
  const mean = meanOf(points);
  const [first, second] = planeAxes(axis);
  const [a, b] = fitLinear(
    normals.map((normal, index) => {
      const tangent = cross(axis, normal);
      return [dot(tangent, first), dot(tangent, second), dot(tangent, subtract(points[index], mean))];
    }),
  );
  return revolvedLine('cone', addScaled(addScaled(mean, first, a), second, b), axis, points);
}

/** The principal directions of the general quadric through the points (Rabbani 4.3.1). */
export function quadricAxes(points: readonly Vector3[]): Vector3[] {
  const mean = meanOf(points);
  const size = momentsOf(points).plane().length;
  const equations = new NormalEquations(10);
  for (const point of points) {
    const [x, y, z] = scale(subtract(point, mean), 1 / size);
    equations.add([x * x, 2 * x * y, 2 * x * z, y * y, 2 * y * z, z * z, x, y, z, 1], 0);
  }
  const [xx, xy, xz, yy, yz, zz] = equations.modes()[0].direction;
  const form: Symmetric3 = [xx, xy, xz, yy, yz, zz];
  return eigenvalues(form).map((value) => eigenvector(form, value));
}

/** The torus about this axis whose profile is the circle that best fits the points' radii and heights. */
function torusAbout(through: Vector3, axis: Vector3, points: readonly Vector3[]): Primitive | null {
  const profile = estimateCircle(
    points.map((point) => {
      const offset = subtract(point, through);
      return [length(reject(offset, axis)), dot(offset, axis), 0];
    }),
  );
  if (!profile) return null;
  const [majorRadius, height] = profile.center;
  return makePrimitive('torus', addScaled(through, axis, height), axis, {
    radius: profile.radius,
    majorRadius,
  });
}

/**
 * Every normal of a surface of revolution meets its axis, a condition that is linear in the axis's
 * Plücker coordinates (Pottmann and Randrup 1998).
 */
export function estimateTorus(points: readonly Vector3[], normals: readonly Vector3[]): Primitive | null {
  const mean = meanOf(points);
  const size = momentsOf(points).plane().length;
  if (!(size > 0)) return null;
  const equations = new NormalEquations(6);
  points.forEach((point, index) => {
    equations.add([...cross(scale(subtract(point, mean), 1 / size), normals[index]), ...normals[index]], 0);
  });
  const line = equations.modes()[0].direction;
  const direction = vectorAt(line, 0);
  const through = addScaled(mean, cross(direction, vectorAt(line, 1)), size / dot(direction, direction));
  return torusAbout(through, normalize(direction), points);
}

/** The axes of cylinders fitted to pieces of a torus touch its centre line (Rabbani 4.3.5). */
export function estimateTorusPiecewise(
  points: readonly Vector3[],
  normals: readonly Vector3[],
): Primitive | null {
  const pieces = 6;
  const lengthwise = momentsOf(points).longestDirection();
  const order = points
    .map((_, index) => index)
    .sort((a, b) => dot(points[a], lengthwise) - dot(points[b], lengthwise));
  const perPiece = Math.floor(points.length / pieces);
  if (perPiece < 6) return null;
  const cylinders = Array.from({ length: pieces }, (_, piece) => {
    const members = order.slice(piece * perPiece, (piece + 1) * perPiece);
    const axis = poleOf(members.map((index) => normals[index]));
    return estimateAlong(
      'cylinder',
      axis,
      members.map((index) => points[index]),
    );
  });
  const spine = estimateCircle(cylinders.map(({ origin }) => origin));
  return spine && torusAbout(spine.center, spine.normal, points);
}

/** Elbows that follow the cylinder where the points are, bending to each of four sides. */
export function bendsOf({ origin, axis, radius }: Primitive, points: readonly Vector3[]): Primitive[] {
  const mean = meanOf(points);
  const middle = addScaled(origin, axis, dot(subtract(mean, origin), axis));
  const front = distance(mean, middle) > 0 ? normalize(subtract(mean, middle)) : planeAxes(axis)[0];
  const side = cross(axis, front);
  const majorRadius = Math.max(3 * radius, 3 * momentsOf(points).plane().length);
  return [front, side, scale(front, -1), scale(side, -1)].map((inward) =>
    makePrimitive('torus', addScaled(middle, inward, majorRadius), cross(axis, inward), {
      radius,
      majorRadius,
    }),
  );
}
