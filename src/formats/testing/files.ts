import { expect } from 'vitest';
import type { Scan } from '../../cloud/scan.ts';
import { IDENTITY, type Pose, transformPoint } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { rotationFromVector } from '../../math/rotation.ts';
import { add, type Vector3, vectorAt, ZERO } from '../../math/vector.ts';
import { type ByteSource, joinBytes } from '../byte-source.ts';
import { readScans } from '../read-scans.ts';
import type { ReadOptions } from '../reading.ts';
import { type WriteRequest, writeScans } from '../write-scans.ts';
import { bytesOf, type Content } from './packed.ts';

export function sourceOf(content: Content, name: string): ByteSource {
  const bytes = bytesOf(content);
  return { name, size: bytes.length, read: async (offset, length) => bytes.slice(offset, offset + length) };
}

export const read = (content: Content, name = 'test.dat', options: ReadOptions = {}) =>
  readScans(sourceOf(content, name), options);

export const readOne = async (...parameters: Parameters<typeof read>) => (await read(...parameters)).scans[0];

export async function written(request: WriteRequest) {
  const chunks: Uint8Array[] = [];
  await writeScans(request, (chunk) => chunks.push(chunk));
  return joinBytes(chunks);
}

export const pointsOf = (scan: Scan, pose: Pose = IDENTITY) =>
  Array.from({ length: scan.count }, (_, point) =>
    transformPoint(pose, add(scan.origin, vectorAt(scan.positions, point))),
  );

export function expectClose(
  actual: ArrayLike<unknown> | undefined,
  expected: ArrayLike<unknown>,
  tolerance = 1e-6,
) {
  const [left, right] = [actual ?? [], expected].map((values) => Array.from(values).flat() as number[]);
  expect(left.length).toBe(right.length);
  const worst = left.reduce((most, value, index) => Math.max(most, Math.abs(value - right[index])), 0);
  expect(worst).toBeLessThanOrEqual(tolerance);
}

interface ScanRecipe {
  count?: number;
  origin?: Vector3;
  grid?: boolean;
  intensity?: boolean;
  color?: boolean;
  name?: string;
}

/** Points within 20 m of the origin, under a tilted pose in a national grid. Cells are in PTX's order. */
export function randomScan(seed: number, recipe: ScanRecipe = {}) {
  const {
    count = 50,
    origin = ZERO,
    grid = true,
    intensity = true,
    color = true,
    name = `station ${seed}`,
  } = recipe;
  const random = new Random(seed);
  const values = (length: number, low: number, high: number) =>
    Array.from({ length }, () => random.between(low, high));
  const [rows, columns] = [7, Math.ceil((2 * count) / 7) + 1];
  const lines = Array.from({ length: count }, (_, point) => 2 * point + random.index(2));
  const cells = Uint32Array.from(lines, (line) => (line % rows) * columns + Math.floor(line / rows));
  const scan: Scan = {
    name,
    count,
    origin,
    positions: Float32Array.from(values(3 * count, -20, 20)),
    intensities: intensity ? Float32Array.from(values(count, 0.1, 1)) : undefined,
    colors: color ? Uint8Array.from(values(3 * count, 2, 256)) : undefined,
    grid: grid ? { rows, columns, cells } : undefined,
    pose: IDENTITY,
  };
  const pose: Pose = {
    rotation: rotationFromVector(vectorAt(values(3, -1.5, 1.5), 0)),
    translation: add([512_000, 6_700_000, 300], vectorAt(values(3, -30, 30), 0)),
  };
  return { scan, pose };
}
