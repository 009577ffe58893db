import { type Matrix3, multiply, NO_ROTATION, rotate, rotationFromVector, transpose } from './rotation.ts';
import { add, scale, subtract, type Vector3, ZERO } from './vector.ts';

/** A rigid motion: rotate, then translate. Variables name both frames, as in `targetFromSource`. */
export interface Pose {
  readonly rotation: Matrix3;
  readonly translation: Vector3;
}

export const IDENTITY: Pose = { rotation: NO_ROTATION, translation: ZERO };

export function transformPoint(pose: Pose, point: Vector3): Vector3 {
  return add(rotate(pose.rotation, point), pose.translation);
}

/** `compose(cFromB, bFromA)` is `cFromA`. */
export function compose(outer: Pose, inner: Pose): Pose {
  return {
    rotation: multiply(outer.rotation, inner.rotation),
    translation: transformPoint(outer, inner.translation),
  };
}

export function invert(pose: Pose): Pose {
  const rotation = transpose(pose.rotation);
  return { rotation, translation: scale(rotate(rotation, pose.translation), -1) };
}

export function shift(translation: Vector3): Pose {
  return { rotation: NO_ROTATION, translation };
}

/** The pose with this rotation that carries the point `from` onto the point `to`. */
export function poseThrough(rotation: Matrix3, from: Vector3, to: Vector3): Pose {
  return { rotation, translation: subtract(to, rotate(rotation, from)) };
}

/** The turn by a rotation vector (axis times radians) that leaves `pivot` in place. */
export function turnAbout(pivot: Vector3, rotationVector: Vector3): Pose {
  return poseThrough(rotationFromVector(rotationVector), pivot, pivot);
}

/** The 4x4 matrix as rows, acting on column vectors. */
export function poseToRows({ rotation, translation }: Pose): number[][] {
  return [...rotation.map((row, index) => [...row, translation[index]]), [0, 0, 0, 1]];
}

export function poseFromRows([a, b, c]: readonly (readonly number[])[]): Pose {
  return {
    rotation: [
      [a[0], a[1], a[2]],
      [b[0], b[1], b[2]],
      [c[0], c[1], c[2]],
    ],
    translation: [a[3], b[3], c[3]],
  };
}
