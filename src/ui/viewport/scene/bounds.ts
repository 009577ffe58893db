import { compose, type Pose, shift, transformPoint } from '../../../math/pose.ts';
import { angleBetweenRotations, type Matrix3 } from '../../../math/rotation.ts';
import { sum } from '../../../math/statistics.ts';
import { distance, dot, midpoint, type Vector3, vectorAt, ZERO } from '../../../math/vector.ts';
import type { DisplayCloud, PosedCloud } from '../viewport-props.ts';

export interface Bounds {
  readonly low: Vector3;
  readonly high: Vector3;
}

/** The box round the points, in coordinates along the rows of `axes`. Without points it is the origin. */
export function boundsAlong(axes: Matrix3, points: readonly Vector3[]): Bounds {
  if (points.length === 0) return { low: ZERO, high: ZERO };
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      const along = dot(axes[axis], point);
      low[axis] = Math.min(low[axis], along);
      high[axis] = Math.max(high[axis], along);
    }
  }
  return { low, high };
}

export function middleOf({ low, high }: Bounds): Vector3 {
  return midpoint(low, high);
}

export function projectFromOffsets({ cloud, pose }: PosedCloud): Pose {
  return compose(pose, shift(cloud.origin));
}

/** While one scan is dragged, the others need not be transformed again for every frame. */
const lastBulks = new WeakMap<DisplayCloud, { pose: Pose; points: readonly Vector3[] }>();

/** In radians, and as a share of the scan's radius. Each new link of a survey moves all its scans by less. */
const UNNOTICED = 5e-4;

function liesAlike({ middle, radius }: DisplayCloud, first: Pose, second: Pose): boolean {
  return (
    first === second ||
    (angleBetweenRotations(first.rotation, second.rotation) < UNNOTICED &&
      distance(transformPoint(first, middle), transformPoint(second, middle)) < UNNOTICED * radius)
  );
}

/** Points that outline a scan without its strays, in project coordinates. */
export function bulkOf(scan: PosedCloud): readonly Vector3[] {
  const { cloud, pose } = scan;
  const last = lastBulks.get(cloud);
  if (last && liesAlike(cloud, last.pose, pose)) return last.points;
  const toProject = projectFromOffsets(scan);
  const points = Array.from(cloud.bulk, (index) =>
    transformPoint(toProject, vectorAt(cloud.positions, index)),
  );
  lastBulks.set(cloud, { pose, points });
  return points;
}

/** A large survey is framed by about this many points, or each new pose would hold up the page. */
const MOST_FRAMED = 10_000;

/** The bulk of the scans, and their scanners where those stand close by, as they do for a facade. */
export function pointsToFrame(scans: readonly PosedCloud[]): Vector3[] {
  const stride = Math.ceil(sum(scans.map(({ cloud }) => cloud.bulk.length)) / MOST_FRAMED);
  return scans.flatMap((scan) => {
    const points = bulkOf(scan).filter((_, place) => place % stride === 0);
    if (!scan.viewpoint) return points;
    const close = distance(scan.viewpoint, scan.cloud.middle) < 2 * scan.cloud.radius;
    return close ? [...points, transformPoint(scan.pose, scan.viewpoint)] : points;
  });
}
