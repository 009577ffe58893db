import { minimize, type Problem } from '../math/least-squares.ts';
import { Moments } from '../math/moments.ts';
import { meanOf } from '../math/rigid-fit.ts';
import { addScaled, cross, dot, normalize, perpendicular, subtract, type Vector3 } from '../math/vector.ts';
import type { CircleShape } from './circle.ts';

/** Two unit vectors that span the plane with this normal. */
export function planeAxes(normal: Vector3): [Vector3, Vector3] {
  const first = perpendicular(normal);
  return [first, cross(normal, first)];
}

/**
 * The algebraic fit in the points' best plane. It needs no start and is quick, but draws a short, noisy
 * arc too tight. Null if the points are collinear.
 */
export function estimateCircle(points: readonly Vector3[]): CircleShape | null {
  if (points.length < 3) return null;
  const mean = meanOf(points);
  const offsets = points.map((point) => subtract(point, mean));
  const moments = new Moments();
  for (const offset of offsets) moments.add(offset[0], offset[1], offset[2]);
  const { normal, width, length } = moments.plane();
  if (!(width > 1e-4 * length)) return null;

  // x^2 + y^2 = 2ax + 2by + c is linear in the centre (a, b), and about the mean c drops out.
  const [first, second] = planeAxes(normal);
  let [xx, xy, yy, xSquares, ySquares] = [0, 0, 0, 0, 0];
  for (const offset of offsets) {
    const x = dot(offset, first);
    const y = dot(offset, second);
    xx += x * x;
    xy += x * y;
    yy += y * y;
    xSquares += x * (x * x + y * y);
    ySquares += y * (x * x + y * y);
  }
  const determinant = 2 * (xx * yy - xy * xy);
  const a = (yy * xSquares - xy * ySquares) / determinant;
  const b = (xx * ySquares - xy * xSquares) / determinant;
  const radius = Math.sqrt(a * a + b * b + (xx + yy) / points.length);
  return { center: addScaled(addScaled(mean, first, a), second, b), normal, radius };
}

/** The circle with the least sum of squared distances to the points. Null if they are collinear. */
export function fitCircle(points: readonly Vector3[]): CircleShape | null {
  const start = estimateCircle(points);
  return start && minimize(circleProblem(points), start).state;
}

/**
 * Each point gives two residuals: its height over the circle's plane, and its distance from the axis less
 * the radius. The parameters are all lengths: the centre's shift along the two plane axes and the normal,
 * the rim's drop at each plane axis as the circle tilts, and the radius.
 */
export function circleProblem(points: readonly Vector3[]): Problem<CircleShape> {
  return {
    parameters: 6,
    observe({ center, normal, radius }, equations): void {
      const [first, second] = planeAxes(normal);
      for (const point of points) {
        const offset = subtract(point, center);
        const x = dot(offset, first);
        const y = dot(offset, second);
        const height = dot(offset, normal);
        const fromAxis = Math.sqrt(x * x + y * y);
        const cosine = fromAxis > 0 ? x / fromAxis : 0;
        const sine = fromAxis > 0 ? y / fromAxis : 0;
        const lift = height / radius;
        equations.add([0, 0, -1, x / radius, y / radius, 0], height);
        equations.add([-cosine, -sine, 0, -cosine * lift, -sine * lift, -1], fromAxis - radius);
      }
    },
    move({ center, normal, radius }, step): CircleShape {
      const [first, second] = planeAxes(normal);
      return {
        center: addScaled(addScaled(addScaled(center, first, step[0]), second, step[1]), normal, step[2]),
        normal: normalize(addScaled(addScaled(normal, first, step[3] / radius), second, step[4] / radius)),
        radius: radius + step[5],
      };
    },
  };
}
