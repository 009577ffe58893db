export type Vector3 = readonly [number, number, number];

export const ZERO: Vector3 = [0, 0, 0];

/** Radians in a degree. */
export const DEGREE = Math.PI / 180;

export function add(a: Vector3, b: Vector3): Vector3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vector3, b: Vector3): Vector3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(vector: Vector3, factor: number): Vector3 {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

export function addScaled(start: Vector3, direction: Vector3, factor: number): Vector3 {
  return [
    start[0] + direction[0] * factor,
    start[1] + direction[1] * factor,
    start[2] + direction[2] * factor,
  ];
}

export function midpoint(a: Vector3, b: Vector3): Vector3 {
  return scale(add(a, b), 0.5);
}

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function length(vector: Vector3): number {
  return Math.sqrt(dot(vector, vector));
}

export function distance(a: Vector3, b: Vector3): number {
  return length(subtract(a, b));
}

/** The unit vector along `vector`; the zero vector stays zero. */
export function normalize(vector: Vector3): Vector3 {
  const size = length(vector);
  return size > 0 ? scale(vector, 1 / size) : ZERO;
}

/** The part of `vector` at right angles to the unit vector `direction`. */
export function reject(vector: Vector3, direction: Vector3): Vector3 {
  return addScaled(vector, direction, -dot(vector, direction));
}

/** Some unit vector at right angles to `direction`. */
export function perpendicular(direction: Vector3): Vector3 {
  const mostlyAlongX = Math.abs(direction[0]) > Math.abs(direction[2]);
  return normalize(mostlyAlongX ? [-direction[1], direction[0], 0] : [0, -direction[2], direction[1]]);
}

/** In radians, from 0 to pi. */
export function angleBetween(a: Vector3, b: Vector3): number {
  return Math.atan2(length(cross(a, b)), dot(a, b));
}

/** Entry `index` of a flat array of x, y, z triples. */
export function vectorAt(triples: ArrayLike<number>, index: number): Vector3 {
  return [triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]];
}
