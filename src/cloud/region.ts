import { type Pose, transformPoint } from '../math/pose.ts';
import { type Matrix3, multiply, transpose } from '../math/rotation.ts';
import { dot, subtract, type Vector3 } from '../math/vector.ts';

/** A box at any angle. */
export interface Region {
  readonly center: Vector3;
  /** Unit rows. */
  readonly axes: Matrix3;
  readonly halfSides: Vector3;
}

export function regionHolds({ center, axes, halfSides }: Region, point: Vector3): boolean {
  const offset = subtract(point, center);
  return axes.every((axis, index) => Math.abs(dot(axis, offset)) <= halfSides[index]);
}

export function moveRegion(pose: Pose, { center, axes, halfSides }: Region): Region {
  return { center: transformPoint(pose, center), axes: multiply(axes, transpose(pose.rotation)), halfSides };
}
