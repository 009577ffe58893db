import { type Matrix3, rotate } from './rotation.ts';
import { cross, dot, normalize, type Vector3 } from './vector.ts';

/** The upper triangle of a symmetric 3x3 matrix: xx, xy, xz, yy, yz, zz. */
export type Symmetric3 = readonly [number, number, number, number, number, number];

/** Smallest first. */
export function eigenvalues([xx, xy, xz, yy, yz, zz]: Symmetric3): Vector3 {
  // The characteristic cubic, solved by the cosine rule about the mean of its roots.
  const mean = (xx + yy + zz) / 3;
  const a = xx - mean;
  const b = yy - mean;
  const c = zz - mean;
  const spread = Math.sqrt((a * a + b * b + c * c + 2 * (xy * xy + xz * xz + yz * yz)) / 6);
  if (spread === 0) return [mean, mean, mean];
  const determinant = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
  const angle = Math.acos(Math.max(-1, Math.min(1, determinant / (2 * spread * spread * spread)))) / 3;
  const largest = mean + 2 * spread * Math.cos(angle);
  const smallest = mean + 2 * spread * Math.cos(angle + (2 * Math.PI) / 3);
  return [smallest, 3 * mean - smallest - largest, largest];
}

/** The unit eigenvector of an eigenvalue. Where the value is repeated, it is one of the many. */
export function eigenvector([xx, xy, xz, yy, yz, zz]: Symmetric3, value: number): Vector3 {
  const rows: Matrix3 = [
    [xx - value, xy, xz],
    [xy, yy - value, yz],
    [xz, yz, zz - value],
  ];
  const across = longest([cross(rows[0], rows[1]), cross(rows[0], rows[2]), cross(rows[1], rows[2])]);
  const row = longest(rows);
  if (squaredLength(across) > 1e-14 * squaredLength(row) ** 2) return normalize(across);
  if (squaredLength(row) === 0) return [0, 0, 1];
  return normalize(longest([cross(row, [1, 0, 0]), cross(row, [0, 1, 0]), cross(row, [0, 0, 1])]));
}

/** The first matrix plus the second, whose coordinates `rotation` takes into the first one's. */
export function addTurned(
  first: Symmetric3,
  [xx, xy, xz, yy, yz, zz]: Symmetric3,
  rotation: Matrix3,
): Symmetric3 {
  const second: Matrix3 = [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
  const [x, y, z] = rotation;
  const entry = (row: Vector3, column: Vector3): number => dot(row, rotate(second, column));
  return [
    first[0] + entry(x, x),
    first[1] + entry(x, y),
    first[2] + entry(x, z),
    first[3] + entry(y, y),
    first[4] + entry(y, z),
    first[5] + entry(z, z),
  ];
}

function squaredLength(vector: Vector3): number {
  return vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2];
}

function longest([a, b, c]: Matrix3): Vector3 {
  const longer = squaredLength(a) > squaredLength(b) ? a : b;
  return squaredLength(longer) > squaredLength(c) ? longer : c;
}
