import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from '@playwright/test';
import type { Scan } from '../../src/cloud/scan.ts';
import { blobSource } from '../../src/formats/byte-source.ts';
import type { PlacedScan } from '../../src/formats/placed-scan.ts';
import { readScans } from '../../src/formats/read-scans.ts';
import { writeScans } from '../../src/formats/write-scans.ts';
import { type Pose, poseToRows, transformPoint } from '../../src/math/pose.ts';
import { angleBetweenRotations, transpose } from '../../src/math/rotation.ts';
import { add, DEGREE, distance, vectorAt, ZERO } from '../../src/math/vector.ts';

/** Writes into the running test's own folder, and gives the path. */
export function writeTestFile(name: string, content: string | Uint8Array): string {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export { plyBytes } from '../../src/formats/testing/ply-files.ts';

export async function e57Bytes(scans: readonly PlacedScan[]): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  await writeScans({ scans, format: 'e57' }, (chunk) => chunks.push(chunk));
  return Buffer.concat(chunks);
}

export async function scansIn(bytes: Uint8Array): Promise<Scan[]> {
  return (await readScans(blobSource(new Blob([bytes]), 'exported'))).scans;
}

export function storedPoint(scan: Scan, index: number) {
  return add(scan.origin, vectorAt(scan.positions, index));
}

/** Bare coordinates times `factor`, with no hint of the unit or of where the scanner stood. */
export function xyzText(scan: Scan, factor = 1): string {
  const line = (index: number) => storedPoint(scan, index).map((value) => (value * factor).toFixed(4));
  return Array.from({ length: scan.count }, (_, index) => line(index).join(' ')).join('\n');
}

/** A gridded scan that carries a pose. */
export function ptxText(scan: Scan, pose: Pose): string {
  if (!scan.grid) throw new Error('PTX needs a grid.');
  const { rows, columns, cells } = scan.grid;
  const lines = new Array(rows * columns).fill('0 0 0 0.5');
  cells.forEach((cell, index) => {
    lines[(cell % columns) * rows + Math.floor(cell / columns)] = `${storedPoint(scan, index).join(' ')} 0.5`;
  });
  const matrix = [0, 1, 2, 3].map((column) => poseToRows(pose).map((row) => row[column]));
  const header = [[columns], [rows], pose.translation, ...transpose(pose.rotation), ...matrix];
  return `${[...header.map((numbers) => numbers.join(' ')), ...lines].join('\n')}\n`;
}

/** How far apart two poses put the scanner, and by how much they differ in direction. */
export function poseError(found: Pose, truth: Pose) {
  return {
    millimetres: 1000 * distance(transformPoint(found, ZERO), transformPoint(truth, ZERO)),
    degrees: angleBetweenRotations(found.rotation, truth.rotation) / DEGREE,
  };
}
