import type { Address } from '../kernels/exports.ts';
import { beginWork, type Machine } from '../kernels/machine.ts';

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
  const mapper = new DirectionMapper(machine);
  machine.inSlices(points, (slice, count) => mapper.add(slice, count));
  return mapper.finish();
}

/** The same, for points that are in the kernels' memory. */
export class DirectionMapper {
  private readonly finest: Address;

  constructor(private readonly machine: Machine) {
    const cells = 2 * FINEST_ROWS ** 2;
    this.finest = machine.reserve(4 * cells);
    machine.view(Float32Array, this.finest, cells).fill(Number.POSITIVE_INFINITY);
  }

  add(points: Address, count: number): void {
    this.machine.kernels.mapReturns(FINEST_ROWS, this.finest, points, count);
  }

  finish(): DirectionMap[] {
    const maps: DirectionMap[] = [];
    for (let rows = FINEST_ROWS, ranges = this.finest; rows >= COARSEST_ROWS; rows /= 2) {
      maps.push({ rows, ranges: this.machine.view(Float32Array, ranges, 2 * rows * rows).slice() });
      ranges = this.machine.kernels.coarsenMap(rows, ranges);
    }
    return maps;
  }
}
