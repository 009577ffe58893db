import { minimize } from '../math/least-squares.ts';
import { Moments } from '../math/moments.ts';
import { meanOf } from '../math/rigid-fit.ts';
import { addScaled, dot, subtract, type Vector3 } from '../math/vector.ts';
import { shapeProblem } from './adjust.ts';
import type { CircleShape } from './circle.ts';
import { planeAxes, primitiveOf } from './primitive.ts';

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
  if (!start) return null;
  const problem = shapeProblem('circle', new Float64Array(points.flat()));
  const { origin, axis, radius } = minimize(problem, primitiveOf({ kind: 'circle', ...start })).state;
  return { center: origin, normal: axis, radius };
}
