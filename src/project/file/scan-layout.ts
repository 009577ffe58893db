// A scan as it is saved: a small description in JSON, and its arrays as they lie in memory (little-endian).
import type { Grid, Scan } from '../../cloud/scan.ts';
import { CHUNK_BYTES, cutShort } from '../../formats/byte-source.ts';
import { quoted } from '../../formats/reading.ts';
import type { ByteSink } from '../../formats/write-scans.ts';
import { sharedArray } from '../../math/shared-array.ts';
import { add, distance, type Vector3, vectorAt } from '../../math/vector.ts';

export interface ScanLayout extends Omit<Scan, 'positions' | 'intensities' | 'colors' | 'grid'> {
  readonly intensities: boolean;
  readonly colors: boolean;
  readonly grid?: Omit<Grid, 'cells'>;
  /** Points at even steps through the scan, in stored coordinates, by which its file is known again. */
  readonly probes: readonly Vector3[];
}

type PointArray = Float32Array | Uint32Array | Uint8Array;

const PROBE_COUNT = 32;

/** Some float32 steps, as a share of the scan's size. Not zero, since sines differ between browsers. */
const PROBE_TOLERANCE = 1e-6;

function probesOf({ count, origin, positions }: Scan): Vector3[] {
  return Array.from({ length: PROBE_COUNT }, (_, probe) =>
    add(origin, vectorAt(positions, Math.round((probe * (count - 1)) / (PROBE_COUNT - 1)))),
  );
}

export function layoutOf(scan: Scan): ScanLayout {
  const { name, count, origin, viewpoint, pose, unit, grid } = scan;
  return {
    ...{ name, count, origin, viewpoint, pose, unit },
    intensities: scan.intensities !== undefined,
    colors: scan.colors !== undefined,
    grid: grid && { rows: grid.rows, columns: grid.columns },
    probes: probesOf(scan),
  };
}

/** True if the scan has as many points as the one described, and the same ones wherever we look. */
export function fitsLayout(scan: Scan, { count, probes, origin }: ScanLayout): boolean {
  if (scan.count !== count || probes.length !== PROBE_COUNT) return false;
  const tolerance = PROBE_TOLERANCE * Math.max(...probes.map((probe) => distance(probe, origin)));
  return probesOf(scan).every((point, probe) => distance(point, probes[probe]) <= tolerance);
}

export function pointBytes({ count, intensities, colors, grid }: ScanLayout): number {
  return count * (12 + (intensities ? 4 : 0) + (colors ? 3 : 0) + (grid ? 4 : 0));
}

/** In the order in which they are saved. */
function arraysOf({ positions, intensities, grid, colors }: Scan): PointArray[] {
  return [positions, intensities, grid?.cells, colors].filter((array) => array !== undefined);
}

export async function writePoints(scan: Scan, sink: ByteSink): Promise<void> {
  for (const { buffer, byteOffset, byteLength } of arraysOf(scan)) {
    for (let done = 0; done < byteLength; done += CHUNK_BYTES) {
      // Streams and files refuse views of shared memory, hence the copy.
      await sink(new Uint8Array(buffer, byteOffset + done, Math.min(CHUNK_BYTES, byteLength - done)).slice());
    }
  }
}

/** Where saved points are read from. */
export interface SavedPoints {
  readonly size: number;
  read(take: (bytes: Uint8Array, offset: number) => void): Promise<void>;
}

/** Allocates only once the bytes at hand are as many as the layout claims. */
export async function readPoints(layout: ScanLayout, saved: SavedPoints | undefined): Promise<Scan> {
  const { probes: _, count, grid, ...details } = layout;
  const theirs = `the points of ${quoted(layout.name)}`;
  if (!saved) throw cutShort(`${theirs} are missing`);
  if (saved.size !== pointBytes(layout)) throw cutShort(`${theirs} are not as many as it claims`);
  const scan: Scan = {
    ...details,
    count,
    positions: sharedArray(Float32Array, 3 * count),
    intensities: layout.intensities ? sharedArray(Float32Array, count) : undefined,
    colors: layout.colors ? sharedArray(Uint8Array, 3 * count) : undefined,
    grid: grid && { ...grid, cells: sharedArray(Uint32Array, count) },
  };
  await saved.read((bytes, offset) => {
    let start = -offset;
    for (const { buffer, byteLength } of arraysOf(scan)) {
      const [from, to] = [Math.max(0, start), Math.min(bytes.length, start + byteLength)];
      if (from < to) new Uint8Array(buffer, from - start, to - from).set(bytes.subarray(from, to));
      start += byteLength;
    }
  });
  if (!isSound(scan) || !fitsLayout(scan, layout)) throw cutShort(`${theirs} are not those it describes`);
  return scan;
}

/** What the rest of the program takes for granted of any scan. */
function isSound({ positions, grid, count }: Scan): boolean {
  for (let index = 0; index < positions.length; index++) if (!Number.isFinite(positions[index])) return false;
  const cellCount = grid ? grid.rows * grid.columns : 0;
  for (let point = 0; grid && point < count; point++) if (grid.cells[point] >= cellCount) return false;
  return true;
}
