import { invert, transformPoint } from '../../math/pose.ts';
import { length, type Vector3 } from '../../math/vector.ts';
import { type Camera, halfAngleOf } from './camera.ts';

/** Whether a ball reaches into the cone through the image's corners. Other things may hide it all the same. */
export function maySeeBall(camera: Camera, { center, radius }: { center: Vector3; radius: number }): boolean {
  const seen = transformPoint(invert(camera.pose), center);
  const range = length(seen);
  return range <= radius || Math.acos(seen[2] / range) <= halfAngleOf(camera) + Math.asin(radius / range);
}
