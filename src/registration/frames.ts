import type { PreparedScan } from '../features/prepare-scan.ts';
import { compose, type Pose, shift, transformPoint } from '../math/pose.ts';
import type { Matrix3 } from '../math/rotation.ts';
import { best, distinct, indices } from '../math/selection.ts';
import { cross, DEGREE, dot, scale, type Vector3 } from '../math/vector.ts';
import type { MatchingOptions } from './surface-matching/matching-settings.ts';

/** Two scans to register. Inside registration a pose takes the source's local coordinates into the target's. */
export interface ScanPair {
  readonly source: PreparedScan;
  readonly target: PreparedScan;
  /** How their surfaces are matched, where not in the default way. */
  readonly matching?: MatchingOptions;
}

/** The transform between stored coordinates that a local pose stands for. */
export function toStored({ source, target }: ScanPair, pose: Pose): Pose {
  return compose(shift(target.origin), compose(pose, shift(scale(source.origin, -1))));
}

export function fromStored({ source, target }: ScanPair, transform: Pose): Pose {
  return compose(shift(scale(target.origin, -1)), compose(transform, shift(source.origin)));
}

/** The smallest feature that both scans resolve. */
export function resolutionOf({ source, target }: ScanPair): number {
  return Math.max(source.surfels.size, target.surfels.size);
}

/** Whether normals tell the front of a surface from its back in both scans. */
export function isOriented({ source, target }: ScanPair): boolean {
  return source.viewpoint !== null && target.viewpoint !== null;
}

/** The first `limit` items whose poses are different answers. `closeness` scales what counts as the same. */
export function distinctPoses<Item extends { readonly pose: Pose }>(
  pair: ScanPair,
  items: readonly Item[],
  limit = items.length,
  closeness = 1,
): Item[] {
  const squaredReach = (2 * closeness * resolutionOf(pair)) ** 2;
  // The trace of one rotation times the other's inverse is 1 + 2 cos(angle).
  const leastTrace = 1 + 2 * Math.cos(3 * closeness * DEGREE);
  const placed = items.map((item) => ({ item, centre: transformPoint(item.pose, pair.source.centre) }));
  const same = (a: (typeof placed)[number], b: (typeof placed)[number]): boolean => {
    const x = a.centre[0] - b.centre[0];
    const y = a.centre[1] - b.centre[1];
    const z = a.centre[2] - b.centre[2];
    if (x * x + y * y + z * z > squaredReach) return false;
    const [first, second] = [a.item.pose.rotation, b.item.pose.rotation];
    return dot(first[0], second[0]) + dot(first[1], second[1]) + dot(first[2], second[2]) > leastTrace;
  };
  return distinct(placed, same, limit).map(({ item }) => item);
}

export function isSameAnswer(pair: ScanPair, a: Pose, b: Pose): boolean {
  return distinctPoses(pair, [{ pose: a }, { pose: b }]).length === 1;
}

/** The axes of a scan's file in its stored coordinates, the most nearly vertical one last and pointing up. */
export function fileAxes({ rotation: axes }: Pose, up: Vector3): Matrix3 {
  const [vertical] = best(indices(3), (axis) => Math.abs(dot(axes[axis], up)));
  const z = scale(axes[vertical], dot(axes[vertical], up) < 0 ? -1 : 1);
  const x = axes[(vertical + 1) % 3];
  return [x, cross(z, x), z];
}
