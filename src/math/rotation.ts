import { cross, dot, length, normalize, reject, scale, type Vector3 } from './vector.ts';

/** Three rows, acting on column vectors. */
export type Matrix3 = readonly [Vector3, Vector3, Vector3];

/** In the order w, x, y, z. */
export type Quaternion = readonly [number, number, number, number];

export const NO_ROTATION: Matrix3 = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function rotate(matrix: Matrix3, vector: Vector3): Vector3 {
  return [dot(matrix[0], vector), dot(matrix[1], vector), dot(matrix[2], vector)];
}

export function transpose([a, b, c]: Matrix3): Matrix3 {
  return [
    [a[0], b[0], c[0]],
    [a[1], b[1], c[1]],
    [a[2], b[2], c[2]],
  ];
}

export function multiply(left: Matrix3, right: Matrix3): Matrix3 {
  const columns = transpose(right);
  return [rotate(columns, left[0]), rotate(columns, left[1]), rotate(columns, left[2])];
}

export function rotationFromQuaternion(quaternion: Quaternion): Matrix3 {
  const size = Math.hypot(...quaternion);
  const [w, x, y, z] = quaternion.map((part) => part / size);
  return [
    [1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)],
    [2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)],
    [2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)],
  ];
}

/** The unit quaternion with w >= 0. */
export function quaternionFromRotation([a, b, c]: Matrix3): Quaternion {
  // Each row is the quaternion times four times one of its parts; the largest part loses no digits.
  const multiples: Quaternion[] = [
    [1 + a[0] + b[1] + c[2], c[1] - b[2], a[2] - c[0], b[0] - a[1]],
    [c[1] - b[2], 1 + a[0] - b[1] - c[2], a[1] + b[0], a[2] + c[0]],
    [a[2] - c[0], a[1] + b[0], 1 - a[0] + b[1] - c[2], b[2] + c[1]],
    [b[0] - a[1], a[2] + c[0], b[2] + c[1], 1 - a[0] - b[1] + c[2]],
  ];
  const diagonal = multiples.map((row, index) => row[index]);
  const [w, x, y, z] = multiples[diagonal.indexOf(Math.max(...diagonal))];
  const factor = (w < 0 ? -1 : 1) / Math.hypot(w, x, y, z);
  return [w * factor, x * factor, y * factor, z * factor];
}

/** The right-handed turn about `vector` by its length in radians. */
export function rotationFromVector(vector: Vector3): Matrix3 {
  const angle = length(vector);
  return rotationFromQuaternion([Math.cos(angle / 2), ...scale(normalize(vector), Math.sin(angle / 2))]);
}

/** The axis of a rotation, scaled by its angle in radians (0 to pi). */
export function vectorFromRotation(rotation: Matrix3): Vector3 {
  const [w, ...axis] = quaternionFromRotation(rotation);
  return scale(normalize(axis), 2 * Math.atan2(length(axis), w));
}

/** The angle in radians of the turn that takes one rotation to the other. */
export function angleBetweenRotations(a: Matrix3, b: Matrix3): number {
  return length(vectorFromRotation(multiply(a, transpose(b))));
}

/** Right-handed unit axes as rows: the first along `first`, the second in the plane of both. */
export function frameFromDirections(first: Vector3, second: Vector3): Matrix3 {
  const x = normalize(first);
  const y = normalize(reject(second, x));
  return [x, y, cross(x, y)];
}

/** The rotation that carries each row of `from` onto the same row of `to`. */
export function rotationBetweenFrames(from: Matrix3, to: Matrix3): Matrix3 {
  return multiply(transpose(to), from);
}
