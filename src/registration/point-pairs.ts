import { InputError } from '../cloud/input-error.ts';
import { Moments } from '../math/moments.ts';
import { type Pose, transformPoint } from '../math/pose.ts';
import { type Correspondence, fitPose } from '../math/rigid-fit.ts';
import { sum } from '../math/statistics.ts';
import { distance, subtract, type Vector3 } from '../math/vector.ts';

/** Points in a strip narrower than this share of its length leave the roll about it to chance. */
const LEAST_WIDTH_PER_LENGTH = 0.02;

/** The pose from points picked in both scans, in stored coordinates, and how well they then meet. */
export function poseFromPointPairs(pairs: readonly Correspondence[]): { transform: Pose; rms: number } {
  if (pairs.length < 3)
    throw new InputError(
      `Pick at least three pairs of points; there ${pairs.length === 1 ? 'is' : 'are'} ${pairs.length}.`,
    );
  if (isCollinear(pairs.map(({ source }) => source)) || isCollinear(pairs.map(({ target }) => target))) {
    throw new InputError(
      'The picked points lie on one line, so the scan could roll about it. Add a pair off to the side.',
    );
  }
  const transform = fitPose(pairs);
  const squares = pairs.map(({ source, target }) => distance(transformPoint(transform, source), target) ** 2);
  return { transform, rms: Math.sqrt(sum(squares) / pairs.length) };
}

function isCollinear(points: readonly Vector3[]): boolean {
  const moments = new Moments();
  for (const point of points) moments.add(...subtract(point, points[0]));
  const { width, length } = moments.plane();
  return width <= LEAST_WIDTH_PER_LENGTH * length;
}
