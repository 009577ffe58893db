import { beginWork } from '../kernels/machine.ts';
import { type DirectionMap, directionCell } from './direction-map.ts';

/**
 * How far the scanner saw through in each direction; 0 where that is not known. A direction without
 * returns says nothing, since glass, water and black paint look just like the sky.
 */
export type FreeSpace = DirectionMap;

/** Each direction takes the nearest of the returns that enclose it, in the finest map that has them. */
export function buildFreeSpace(maps: readonly DirectionMap[]): FreeSpace {
  const machine = beginWork();
  let free = 0;
  for (const { rows, ranges } of maps.toReversed())
    free = machine.kernels.encloseReturns(rows, machine.put(ranges), free);
  return { rows: maps[0].rows, ranges: machine.take(Float32Array, free, maps[0].ranges.length) };
}

/** How far the scanner's rays went on beyond this point: positive if it lies in space seen to be empty. */
export function clearance({ rows, ranges }: FreeSpace, x: number, y: number, z: number): number {
  const range = Math.sqrt(x * x + y * y + z * z);
  return range > 0 ? ranges[directionCell(rows, x, y, z)] - range : 0;
}
