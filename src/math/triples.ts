// Arithmetic on entries of flat x, y, z arrays, for loops too hot to make a vector for each.
import type { Vector3 } from './vector.ts';

export function dotAt(a: Float32Array, indexA: number, b: Float32Array, indexB: number): number {
  return (
    a[3 * indexA] * b[3 * indexB] +
    a[3 * indexA + 1] * b[3 * indexB + 1] +
    a[3 * indexA + 2] * b[3 * indexB + 2]
  );
}

export function dotWith(triples: Float32Array | Float64Array, index: number, vector: Vector3): number {
  return (
    triples[3 * index] * vector[0] + triples[3 * index + 1] * vector[1] + triples[3 * index + 2] * vector[2]
  );
}

export function distanceAt(triples: Float32Array, first: number, second: number): number {
  const x = triples[3 * first] - triples[3 * second];
  const y = triples[3 * first + 1] - triples[3 * second + 1];
  const z = triples[3 * first + 2] - triples[3 * second + 2];
  return Math.sqrt(x * x + y * y + z * z);
}
