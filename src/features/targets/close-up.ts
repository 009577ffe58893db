import type { Scan } from '../../cloud/scan.ts';
import { length, subtract, type Vector3, vectorAt } from '../../math/vector.ts';
import { OUTLIER_LIMIT } from '../../shapes/adjust.ts';
import { pick, someOf } from '../../shapes/points.ts';
import type { MeasuredSphere } from './target.ts';

/** The points about one target. */
export interface CloseUp {
  /** x, y, z from the target's centre, along the scan's stored axes. */
  readonly positions: Float32Array;
  /** For each point: its distance from the sphere, positive outside. */
  readonly residuals: Float32Array;
  /** A point with a larger residual, such as one on the stem, is not part of the sphere. */
  readonly limit: number;
}

/** In radii: enough to show the stem and what stands too close. */
export const CLOSE_UP_REACH = 2.5;
const MOST_POINTS = 20_000;

export function closeUpOf(scan: Scan, { center, radius, rms }: MeasuredSphere): CloseUp {
  const members = someOf(pointsNear(scan, center, CLOSE_UP_REACH * radius), MOST_POINTS);
  const points = pick(scan.positions, members, subtract(center, scan.origin));
  return {
    positions: Float32Array.from(points),
    residuals: Float32Array.from(members, (_, index) => length(vectorAt(points, index)) - radius),
    limit: OUTLIER_LIMIT * rms,
  };
}

/** The indices of the points within `reach` of a place in stored coordinates. */
export function pointsNear({ positions, count, origin }: Scan, place: Vector3, reach: number): number[] {
  const [placeX, placeY, placeZ] = subtract(place, origin);
  const near: number[] = [];
  for (let index = 0; index < count; index++) {
    const x = positions[3 * index] - placeX;
    const y = positions[3 * index + 1] - placeY;
    const z = positions[3 * index + 2] - placeZ;
    if (x * x + y * y + z * z < reach * reach) near.push(index);
  }
  return near;
}
