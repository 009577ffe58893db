// How a job gets at all of a scan's points, of which the scan that it was handed may hold only a sample.
import { type Scan, totalCount } from '../src/cloud/scan.ts';
import { coordinatesOf, isSampled, ScanFiller } from '../src/cloud/scan-sample.ts';
import { CHUNK_POINTS, type Chunk, chunkSpan, chunksTouching } from '../src/cloud/whole-scan.ts';
import { type LoadOptions, readChunks, readPointsOf } from '../src/formats/scan-chunks.ts';
import { sum } from '../src/math/statistics.ts';
import { subtract } from '../src/math/vector.ts';
import type { Ball } from '../src/shapes/bounding-ball.ts';
import { indicesWhere } from '../src/shapes/points.ts';
import { openAgain } from './file-access.ts';

/** In the file's order; all of them, or those given, which must rise. `chunksTouching` picks those of a region. */
export function chunksOf(scan: Scan, chunks?: readonly number[]): AsyncGenerator<Chunk> {
  return readChunks(scan, openAgain, chunks);
}

/** With all its points in memory or, if it has more than `most`, an even sample of about that many or more. */
export function loadPoints(scan: Scan, most?: number, options?: Omit<LoadOptions, 'most'>): Promise<Scan> {
  return readPointsOf(scan, openAgain, { ...options, most });
}

/** A range image of more points takes gigabytes, and shows no more edges that are of use. */
const IMAGE_POINTS = 12_000_000;

/** A scan of its own from which to build a range image. A large grid is coarsened, since holes would be edges. */
export async function loadImagePoints(given: Scan, most = IMAGE_POINTS): Promise<Scan> {
  const scan = { ...coordinatesOf(given), grid: given.grid };
  const step = Math.ceil(Math.sqrt(totalCount(scan) / most));
  if (step === 1 || !scan.grid) return { ...(await loadPoints(scan, most)), whole: undefined };
  const width = scan.grid.columns;
  const [rows, columns] = [scan.grid.rows, width].map((size) => Math.ceil(size / step));
  const filler = new ScanFiller(scan, totalCount(scan));
  for await (const chunk of chunksOf(scan)) {
    const cells = chunk.grid?.cells ?? [];
    const isOnLines = (point: number): boolean =>
      (cells[point] % width) % step === 0 && Math.floor(cells[point] / width) % step === 0;
    filler.addChosen(chunk, indicesWhere(chunk.count, isOnLines));
  }
  const cells = (filler.scan.grid?.cells ?? new Uint32Array()).map(
    (cell) => (Math.floor(cell / width) / step) * columns + (cell % width) / step,
  );
  return { ...filler.scan, grid: { rows, columns, cells }, whole: undefined };
}

/** The coordinates of all points within balls in stored coordinates or, if those may pass `most`, an even share. */
export async function loadWithin(given: Scan, balls: readonly Ball[], most: number): Promise<Scan> {
  const scan = coordinatesOf(given);
  const own = balls.map(({ center, radius }) => ({ center: subtract(center, scan.origin), radius }));
  const chunks = chunksTouching(scan, (min, max) =>
    own.some(({ center, radius }) => {
      const gaps = center.map((part, axis) => Math.max(0, min[axis] - part, part - max[axis]));
      return Math.hypot(...gaps) <= radius;
    }),
  );
  const room = sum(chunks.map((chunk) => chunkSpan(scan, chunk)).map(([first, end]) => end - first));
  // How many lie within is known only at the end, so the share falls whenever the room is full.
  const numbers = new Uint32Array(Math.min(room, Math.ceil(most) + CHUNK_POINTS));
  let filler = new ScanFiller(scan, numbers.length);
  let share = 1;
  for await (const chunk of chunksOf(scan, chunks)) {
    const chosen = indicesWhere(
      chunk.count,
      (point) => isWithin(chunk.positions, point, own) && isSampled(chunk.first + point, share),
    );
    numbers.set(
      chosen.map((point) => chunk.first + point),
      filler.count,
    );
    filler.addChosen(chunk, chosen);
    while (filler.count > most) {
      share /= 2;
      const full = filler.scan;
      const left = indicesWhere(full.count, (point) => isSampled(numbers[point], share));
      numbers.set(left.map((point) => numbers[point]));
      filler = new ScanFiller(scan, numbers.length);
      filler.addChosen(full, left);
    }
  }
  return { ...filler.scan, whole: undefined };
}

export function isWithin(positions: Float32Array, point: number, balls: readonly Ball[]): boolean {
  for (const { center, radius } of balls) {
    const x = positions[3 * point] - center[0];
    const y = positions[3 * point + 1] - center[1];
    const z = positions[3 * point + 2] - center[2];
    if (x * x + y * y + z * z <= radius * radius) return true;
  }
  return false;
}
