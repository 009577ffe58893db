import type { Pose } from '../math/pose.ts';
import { sharedArray } from '../math/shared-array.ts';
import { scale, type Vector3 } from '../math/vector.ts';
import { METRES_PER_UNIT, type Unit } from './units.ts';
import type { WholeScan } from './whole-scan.ts';

/** The scanner's rows and columns. Cells without a return hold no point. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  /** For each point, row * columns + column. */
  readonly cells: Uint32Array;
}

/**
 * The valid points of one station, in the coordinates and unit in which its file stores them.
 * Plain data on shared memory, so it passes between workers without a copy. Never changed.
 * With `whole`, the arrays may hold only an even sample; jobs read the rest through `workers/scan-points.ts`.
 */
export interface Scan {
  readonly name: string;
  /** Of the points in the arrays. See `totalCount`. */
  readonly count: number;
  /** A point's stored coordinates are this float64 origin plus its float32 offset. */
  readonly origin: Vector3;
  /** Offsets from the origin: x, y, z for each point. */
  readonly positions: Float32Array;
  /** From 0 to 1. */
  readonly intensities?: Float32Array;
  /** Red, green, blue for each point, from 0 to 255. */
  readonly colors?: Uint8Array;
  readonly grid?: Grid;
  /** Where the file says the scanner stood, in stored coordinates. Preparation tests the claim. */
  readonly viewpoint?: Vector3;
  /** Stored coordinates into the file's frame; the identity where the file has no pose. */
  readonly pose: Pose;
  /** Absent where the file does not name its unit. */
  readonly unit?: Unit;
  /** Where all the points are. Absent where there is no file to read them from, and the arrays hold them all. */
  readonly whole?: WholeScan;
}

/** Of the whole scan, in memory or not. */
export function totalCount({ whole, count }: Scan): number {
  return whole?.count ?? count;
}

export function holdsAll(scan: Scan): boolean {
  return scan.count === totalCount(scan);
}

/** The same scan with every length in metres, given that its numbers are in `unit`. */
export function scanInMetres(scan: Scan, unit: Unit): Scan {
  const factor = METRES_PER_UNIT[unit];
  if (factor === 1) return { ...scan, unit };
  const positions = sharedArray(Float32Array, scan.positions.length);
  for (let index = 0; index < positions.length; index++) positions[index] = scan.positions[index] * factor;
  return {
    ...scan,
    positions,
    origin: scale(scan.origin, factor),
    viewpoint: scan.viewpoint && scale(scan.viewpoint, factor),
    pose: { rotation: scan.pose.rotation, translation: scale(scan.pose.translation, factor) },
    unit: 'm',
    whole: scan.whole && { ...scan.whole, factor: scan.whole.factor * factor },
  };
}
