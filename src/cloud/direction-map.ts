import { beginWork } from '../kernels/machine.ts';

const FINEST_ROWS = 512;
const COARSEST_ROWS = 64;

/** The nearest return in each cell of azimuth and elevation about the origin; Infinity where there is none. */
export interface DirectionMap {
  /** From pole to pole. There are twice as many columns. */
  readonly rows: number;
  readonly ranges: Float32Array;
}

export function directionCell(rows: number, x: number, y: number, z: number): number {
  return beginWork().kernels.directionCell(rows, x, y, z);
}

/** Maps with cells of 0.35, 0.7, 1.4 and 2.8 degrees: a fine one for dense scans, coarse ones for sparse. */
export function buildDirectionMaps(points: Float32Array): DirectionMap[] {
  const machine = beginWork();
  const { kernels } = machine;
  const cells = 2 * FINEST_ROWS ** 2;
  let ranges = machine.reserve(4 * cells);
  machine.view(Float32Array, ranges, cells).fill(Number.POSITIVE_INFINITY);
  machine.inSlices(points, (slice, count) => kernels.mapReturns(FINEST_ROWS, ranges, slice, count));
  const maps: DirectionMap[] = [];
  for (let rows = FINEST_ROWS; rows >= COARSEST_ROWS; rows /= 2) {
    maps.push({ rows, ranges: machine.view(Float32Array, ranges, 2 * rows * rows).slice() });
    ranges = kernels.coarsenMap(rows, ranges);
  }
  return maps;
}
