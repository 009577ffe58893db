import { InputError } from '../cloud/input-error.ts';
import type { Scan } from '../cloud/scan.ts';
import type { Progress } from '../math/progress.ts';
import { scramble } from '../math/random.ts';
import { type PlacedScan, placedRuns, totalPoints } from './placed-scan.ts';

/**
 * Keeps the first point in each cube of the project frame. Points are chosen, never averaged, so each
 * is still a measurement with its own cell and colour. Scans that stay `apart` do not displace each other.
 */
export function thinScans(
  scans: readonly PlacedScan[],
  spacing: number,
  apart: boolean,
  progress: Progress,
): PlacedScan[] {
  if (!(spacing > 0 && Number.isFinite(spacing)))
    throw new InputError('The spacing must be a length above zero.');
  const total = totalPoints(scans);
  const shared = new CubeSet();
  let done = 0;
  return scans.map((placed) => {
    const cubes = apart ? new CubeSet() : shared;
    const kept = new Uint32Array(placed.scan.count);
    let keptCount = 0;
    for (const { first, count, coordinates } of placedRuns([placed])) {
      const cube = (index: number): number => Math.floor(coordinates[index] / spacing) | 0;
      for (let point = 0; point < count; point++) {
        if (cubes.add(cube(3 * point), cube(3 * point + 1), cube(3 * point + 2)))
          kept[keptCount++] = first + point;
      }
      done += count;
      progress(done / total, 'Thinning');
    }
    return { scan: withPoints(placed.scan, kept.subarray(0, keptCount)), pose: placed.pose };
  });
}

function withPoints(scan: Scan, points: Uint32Array): Scan {
  const pick = <Values extends Float32Array | Uint8Array | Uint32Array>(
    values: Values,
    width: number,
  ): Values => {
    const picked = new (values.constructor as new (length: number) => Values)(width * points.length);
    for (let index = 0; index < points.length; index++) {
      for (let part = 0; part < width; part++)
        picked[width * index + part] = values[width * points[index] + part];
    }
    return picked;
  };
  return {
    ...scan,
    count: points.length,
    positions: pick(scan.positions, 3),
    intensities: scan.intensities && pick(scan.intensities, 1),
    colors: scan.colors && pick(scan.colors, 3),
    grid: scan.grid && { ...scan.grid, cells: pick(scan.grid.cells, 1) },
  };
}

/** A hash set of whole-number triples in flat arrays; a built-in Set ends at 16 million entries. */
class CubeSet {
  private used = new Uint8Array(1024);
  private keys = new Int32Array(3 * this.used.length);
  private size = 0;

  /** True if the cube is new. */
  add(x: number, y: number, z: number): boolean {
    const { keys, used } = this;
    const mask = used.length - 1;
    let slot = scramble(x + scramble(y + scramble(z))) & mask;
    for (; used[slot] === 1; slot = (slot + 1) & mask) {
      if (keys[3 * slot] === x && keys[3 * slot + 1] === y && keys[3 * slot + 2] === z) return false;
    }
    used[slot] = 1;
    keys[3 * slot] = x;
    keys[3 * slot + 1] = y;
    keys[3 * slot + 2] = z;
    if (++this.size > 0.7 * used.length) this.grow();
    return true;
  }

  private grow(): void {
    const { keys, used } = this;
    this.used = new Uint8Array(2 * used.length);
    this.keys = new Int32Array(2 * keys.length);
    this.size = 0;
    for (let slot = 0; slot < used.length; slot++) {
      if (used[slot] === 1) this.add(keys[3 * slot], keys[3 * slot + 1], keys[3 * slot + 2]);
    }
  }
}
