// The handle to all of a scan's points, which stay in a file and are decoded again chunk by chunk.
import { type Vector3, vectorAt } from '../math/vector.ts';
import type { Scan } from './scan.ts';

/** Plain data, so any worker can read the points that it describes. */
export interface WholeScan {
  readonly count: number;
  /** Chunks follow each other in the file's order. For each, the index after its last point. */
  readonly chunkEnds: Uint32Array;
  /** For each run of points: its chunk, then its least and its greatest offsets, in the file's unit. */
  readonly boxes: Float32Array;
  /** As `probesOf` gives them for all the points, in the file's unit. */
  readonly probes: readonly Vector3[];
  /** From the file's unit to the scan's. */
  readonly factor: number;
  /** The first that can be read is used. The one part of a scan that changes: a saved copy is put before the original. */
  readonly files: PointFile[];
}

export interface PointFile {
  /** Under Node it may be a path. */
  readonly file: Blob | string;
  readonly name: string;
  /** Of a path, when it was first read. A Blob notices a change by itself. */
  readonly stamp?: { readonly size: number; readonly modified: number };
  readonly content: FileRecords | SavedArrays;
}

/** In a saved project: the byte at which each of `arraysOf` begins. */
export type SavedArrays = readonly number[];

/** What a format's reader needs to go on from some place in its file. Only that reader knows what it means. */
export type Mark = readonly number[];

/** Where a scan lies in the file that it came from, and how its records become points. */
export interface FileRecords {
  readonly columns?: readonly string[];
  readonly asStored?: boolean;
  readonly start: Mark;
  /** For each chunk the same number of entries: its first record, then its mark. */
  readonly places: Float64Array;
  readonly decoding: Decoding;
}

/** A value in the file becomes (value - low) * factor. */
export interface Scaling {
  readonly low: number;
  readonly factor: number;
}

/** All that only the whole scan can tell about one of its records. */
export interface Decoding {
  readonly origin: Vector3;
  /** Whether points at exactly 0, 0, 0 stand for missing returns. */
  readonly dropZeros: boolean;
  readonly intensity?: Scaling;
  readonly color?: Scaling;
  readonly grid?: Record<'rows' | 'columns' | 'firstRow' | 'firstColumn', number>;
}

/** The points of one chunk, as a small scan in the frame and unit of the whole. */
export interface Chunk extends Scan {
  readonly chunk: number;
  /** The index of its first point in the whole scan. */
  readonly first: number;
}

/** The most that a chunk holds. */
export const CHUNK_POINTS = 32_768;

/** A chunk of a station is a wedge from floor to ceiling, which one box would fit badly. */
const RUN_POINTS = 512;
export const BOX_ENTRIES = 7;

const PROBE_COUNT = 32;

export function chunkCount({ whole, count }: Scan): number {
  return whole?.chunkEnds.length ?? Math.ceil(count / CHUNK_POINTS);
}

/** The index of a chunk's first point, and that after its last. */
export function chunkSpan({ whole, count }: Scan, chunk: number): [number, number] {
  if (whole) return [whole.chunkEnds[chunk - 1] ?? 0, whole.chunkEnds[chunk]];
  return [chunk * CHUNK_POINTS, Math.min(count, (chunk + 1) * CHUNK_POINTS)];
}

/** In rising order, the chunks that may hold points of a region. `touches` is given boxes of offsets. */
export function chunksTouching(scan: Scan, touches: (min: Vector3, max: Vector3) => boolean): number[] {
  if (!scan.whole) return Array.from({ length: chunkCount(scan) }, (_, chunk) => chunk);
  const { boxes, factor } = scan.whole;
  const corner = (at: number): Vector3 => [
    Math.fround(boxes[at] * factor),
    Math.fround(boxes[at + 1] * factor),
    Math.fround(boxes[at + 2] * factor),
  ];
  const chunks: number[] = [];
  for (let at = 0; at < boxes.length; at += BOX_ENTRIES) {
    if (boxes[at] !== chunks.at(-1) && touches(corner(at + 1), corner(at + 4))) chunks.push(boxes[at]);
  }
  return chunks;
}

/** Adds one chunk's entries of `WholeScan.boxes`. Points whose x is NaN do not count. */
export function addBoxes(boxes: number[], chunk: number, offsets: Float32Array | Float64Array): void {
  for (let start = 0; start < offsets.length; start += 3 * RUN_POINTS) {
    const end = Math.min(offsets.length, start + 3 * RUN_POINTS);
    let leastX = Number.POSITIVE_INFINITY;
    let leastY = leastX;
    let leastZ = leastX;
    let mostX = Number.NEGATIVE_INFINITY;
    let mostY = mostX;
    let mostZ = mostX;
    for (let at = start; at < end; at += 3) {
      const x = offsets[at];
      if (Number.isNaN(x)) continue;
      const y = offsets[at + 1];
      const z = offsets[at + 2];
      if (x < leastX) leastX = x;
      if (x > mostX) mostX = x;
      if (y < leastY) leastY = y;
      if (y > mostY) mostY = y;
      if (z < leastZ) leastZ = z;
      if (z > mostZ) mostZ = z;
    }
    if (leastX <= mostX) boxes.push(chunk, leastX, leastY, leastZ, mostX, mostY, mostZ);
  }
}

/** Points at even steps through a scan, by which its file is known again. */
export function probeIndices(count: number): number[] {
  return Array.from({ length: PROBE_COUNT }, (_, probe) =>
    Math.round((probe * (count - 1)) / (PROBE_COUNT - 1)),
  );
}

/** The offsets of the points of `probeIndices`, of a scan as it was read. */
export function probesOf({ whole, count, positions }: Scan): readonly Vector3[] {
  return whole?.probes ?? probeIndices(count).map((index) => vectorAt(positions, index));
}
