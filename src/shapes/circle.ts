import { addScaled, normalize, reject, subtract, type Vector3 } from '../math/vector.ts';

export interface CircleShape {
  readonly center: Vector3;
  /** A unit vector along the axis. */
  readonly normal: Vector3;
  readonly radius: number;
}

/** From the nearest point of the circle to `point`. */
export function offsetFromCircle({ center, normal, radius }: CircleShape, point: Vector3): Vector3 {
  const fromCenter = subtract(point, center);
  return addScaled(fromCenter, normalize(reject(fromCenter, normal)), -radius);
}
