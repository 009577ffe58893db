import { holdsAll, type Scan, totalCount } from '../cloud/scan.ts';
import { CHUNK_POINTS, type Chunk, chunksTouching } from '../cloud/whole-scan.ts';
import { compose, type Pose, shift } from '../math/pose.ts';
import type { Vector3 } from '../math/vector.ts';
import type { OpenFile } from './byte-source.ts';
import { readChunks } from './scan-chunks.ts';

/** A scan in metres, and the pose that takes its stored coordinates into the project frame. */
export interface PlacedScan {
  readonly scan: Scan;
  readonly pose: Pose;
}

/** A scan on its way into a file. `scan` describes it, but the points are those of `chunks`. */
export interface StreamedScan extends PlacedScan {
  readonly count: number;
  /** Whether some of the scan's points are left out. */
  readonly isThinned: boolean;
  chunks(wanted?: readonly number[]): AsyncIterable<Chunk>;
}

export function streamed({ scan, pose }: PlacedScan, open: OpenFile): StreamedScan {
  return {
    scan,
    pose,
    count: totalCount(scan),
    isThinned: false,
    chunks: (wanted) => readChunks(scan, open, wanted),
  };
}

export interface Bounds {
  readonly min: Vector3;
  readonly max: Vector3;
}

/** A chunk of a scan's points with their pose applied. */
export interface PlacedRun {
  readonly scan: Chunk;
  /** The scan's place in the list. */
  readonly scanIndex: number;
  readonly count: number;
  /** x, y, z for each point. Overwritten by the next run. */
  readonly coordinates: Float64Array;
}

export async function* placedRuns(scans: readonly StreamedScan[]): AsyncGenerator<PlacedRun> {
  const coordinates = new Float64Array(3 * CHUNK_POINTS);
  for (const [scanIndex, { pose, chunks }] of scans.entries()) {
    for await (const scan of chunks()) {
      place(scan.positions, compose(pose, shift(scan.origin)), coordinates);
      yield { scan, scanIndex, count: scan.count, coordinates };
    }
  }
}

function place(offsets: Float32Array, { rotation, translation }: Pose, coordinates: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    const [fromX, fromY, fromZ] = rotation[axis];
    const move = translation[axis];
    for (let at = 0; at < offsets.length; at += 3)
      coordinates[at + axis] = fromX * offsets[at] + fromY * offsets[at + 1] + fromZ * offsets[at + 2] + move;
  }
}

/** The box around all points after their poses; a point at zero if there are none. */
export async function placedBounds(scans: readonly StreamedScan[]): Promise<Bounds> {
  const min = new Float64Array(3).fill(totalPoints(scans) > 0 ? Number.POSITIVE_INFINITY : 0);
  const max = min.map((value) => 0 - value);
  const coordinates = new Float64Array(3 * CHUNK_POINTS);
  for (const { scan, pose, isThinned, chunks } of scans) {
    const fromOffsets = compose(pose, shift(scan.origin));
    const widen = (positions: Float32Array): void => {
      for (let start = 0; start < positions.length; start += coordinates.length) {
        const offsets = positions.subarray(start, start + coordinates.length);
        place(offsets, fromOffsets, coordinates);
        widenBounds(min, max, coordinates.subarray(0, offsets.length));
      }
    };
    // The points in memory come close, so only the chunks that may reach past them are read.
    const reachesPast = (low: Vector3, high: Vector3): boolean =>
      fromOffsets.rotation.some((row, axis) => {
        const end = (pick: typeof Math.min): number =>
          row.reduce((sum, weight, part) => sum + pick(weight * low[part], weight * high[part]), 0) +
          fromOffsets.translation[axis];
        return end(Math.min) < min[axis] || end(Math.max) > max[axis];
      });
    if (!isThinned) widen(scan.positions);
    if (!isThinned && holdsAll(scan)) continue;
    for await (const { positions } of chunks(chunksTouching(scan, reachesPast))) widen(positions);
  }
  return { min: [min[0], min[1], min[2]], max: [max[0], max[1], max[2]] };
}

function widenBounds(min: Float64Array, max: Float64Array, coordinates: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    for (let at = axis; at < coordinates.length; at += 3) {
      if (coordinates[at] < min[axis]) min[axis] = coordinates[at];
      if (coordinates[at] > max[axis]) max[axis] = coordinates[at];
    }
  }
}

export function totalPoints(scans: readonly StreamedScan[]): number {
  return scans.reduce((sum, { count }) => sum + count, 0);
}

/** Which attributes a merged file needs: those that any of its scans has. */
export function mergedAttributes(scans: readonly PlacedScan[]): { intensity: boolean; color: boolean } {
  return {
    intensity: scans.some(({ scan }) => scan.intensities),
    color: scans.some(({ scan }) => scan.colors),
  };
}

/** One colour channel of a point. In a coloured file, a scan without colour shows its intensity as grey. */
export function colorOf({ colors, intensities }: Scan, point: number, channel: number): number {
  if (colors) return colors[3 * point + channel];
  return intensities ? Math.round(255 * intensities[point]) : 128;
}
