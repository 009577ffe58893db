import { InputError } from '../cloud/input-error.ts';
import { ScanFiller } from '../cloud/scan-sample.ts';
import type { Chunk } from '../cloud/whole-scan.ts';
import type { Progress } from '../math/progress.ts';
import { scramble } from '../math/random.ts';
import { placedRuns, type StreamedScan, totalPoints } from './placed-scan.ts';

/**
 * Keeps the first point in each cube of the project frame. Points are chosen, never averaged, so each
 * is still a measurement with its own cell and colour. Scans that stay `apart` do not displace each other.
 */
export async function thinScans(
  scans: readonly StreamedScan[],
  spacing: number,
  apart: boolean,
  progress: Progress,
): Promise<StreamedScan[]> {
  if (!(spacing > 0 && Number.isFinite(spacing)))
    throw new InputError('The spacing must be a length above zero.');
  const total = totalPoints(scans);
  const shared = new CubeSet();
  let done = 0;
  const thinned: StreamedScan[] = [];
  for (const placed of scans) {
    const cubes = apart ? new CubeSet() : shared;
    const keptBits = new Uint8Array(Math.ceil(placed.count / 8));
    let keptCount = 0;
    for await (const { scan, count, coordinates } of placedRuns([placed])) {
      const cube = (index: number): number => Math.floor(coordinates[index] / spacing) | 0;
      for (let point = 0, index = scan.first; point < count; point++, index++) {
        if (!cubes.add(cube(3 * point), cube(3 * point + 1), cube(3 * point + 2))) continue;
        keptBits[index >>> 3] |= 1 << (index & 7);
        keptCount++;
      }
      done += count;
      progress(done / total, 'Thinning');
    }
    const chunks: StreamedScan['chunks'] = (wanted) => keptOf(placed.chunks(wanted), keptBits);
    thinned.push({ ...placed, count: keptCount, isThinned: true, chunks });
  }
  return thinned;
}

async function* keptOf(chunks: AsyncIterable<Chunk>, keptBits: Uint8Array): AsyncGenerator<Chunk> {
  for await (const chunk of chunks) {
    const kept = new Uint32Array(chunk.count);
    let end = 0;
    for (let point = 0, index = chunk.first; point < chunk.count; point++, index++)
      if (keptBits[index >>> 3] & (1 << (index & 7))) kept[end++] = point;
    const filler = new ScanFiller(chunk, end);
    filler.addChosen(chunk, kept.subarray(0, end));
    yield { ...chunk, ...filler.scan };
  }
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
