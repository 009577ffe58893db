// One contour of a solid, exactly: the curve in which two faces meet, or along which the line of sight grazes one.
// Everything here is in the part's own coordinates.
import {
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
} from '../../math/vector.ts';
import type { PlacedPart } from '../csg/placed-part.ts';

/** Two faces for an edge, and one for a silhouette. */
export type Contour = readonly [number] | readonly [number, number];

export interface ContourPoint {
  readonly point: Vector3;
  readonly tangent: Vector3;
  /** For each face, how the point moves when only the height over that face grows by 1. */
  readonly duals: readonly Vector3[];
}

/** As shares of the part's size. */
const CONVERGED = 1e-9;
const NUDGE = 1e-5;
/** The sine of the least angle at which two conditions still cross. */
const LEAST_CROSSING = 1e-3;
const MOST_STEPS = 20;

/** The value that is zero on the contour, beside the height over its first face, and that value's gradient. */
function secondCondition(
  { boundary, size }: PlacedPart,
  [face, other]: Contour,
  eye: Vector3,
  point: Vector3,
): [number, Vector3] {
  if (other !== undefined) return [boundary.heightOver(other, point), boundary.normalAt(other, point)];
  const sight = subtract(point, eye);
  const normal = boundary.normalAt(face, point);
  const share = (NUDGE * size) / length(sight);
  const turning = subtract(boundary.normalAt(face, addScaled(point, sight, share)), normal);
  const gradient = addScaled(normal, turning, 1 / share);
  return [dot(normal, sight) / length(gradient), normalize(gradient)];
}

/** The contour's point near `from`, by Newton's method. The contour runs on past the ends of its faces. */
export function settle(part: PlacedPart, contour: Contour, eye: Vector3, from: Vector3): ContourPoint | null {
  const { boundary, size } = part;
  let point = from;
  for (let step = 0; step < MOST_STEPS; step++) {
    const height = boundary.heightOver(contour[0], point);
    const normal = boundary.normalAt(contour[0], point);
    const [value, gradient] = secondCondition(part, contour, eye, point);
    const along = cross(normal, gradient);
    const span = dot(along, along);
    if (!(span > LEAST_CROSSING ** 2)) return null;
    const duals = [cross(gradient, along), cross(along, normal)].map((dual) => scale(dual, 1 / span));
    if (Math.abs(height) + Math.abs(value) < CONVERGED * size)
      return { point, tangent: normalize(along), duals: duals.slice(0, contour.length) };
    point = addScaled(addScaled(point, duals[0], -height), duals[1], -value);
  }
  return null;
}

/** Slides along the contour from `from` to where it is seen nearest to a ray from the eye. */
export function nearestToRay(
  part: PlacedPart,
  contour: Contour,
  eye: Vector3,
  ray: Vector3,
  from: Vector3,
): ContourPoint | null {
  const miss = ({ point }: ContourPoint): Vector3 => subtract(ray, normalize(subtract(point, eye)));
  let nearest = settle(part, contour, eye, from);
  for (let step = 0, stride = 1; nearest && step < MOST_STEPS; step++) {
    const sight = subtract(nearest.point, eye);
    const seen = reject(nearest.tangent, normalize(sight));
    const ahead = (stride * length(sight) * dot(miss(nearest), seen)) / dot(seen, seen);
    if (!(Math.abs(ahead) > 10 * CONVERGED * part.size)) break;
    const trial = settle(part, contour, eye, addScaled(nearest.point, nearest.tangent, ahead));
    const isNearer =
      trial && distance(trial.point, from) < part.size && length(miss(trial)) < length(miss(nearest));
    if (isNearer) nearest = trial;
    else stride /= 2;
  }
  return nearest;
}
