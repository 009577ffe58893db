import { sharedArray } from '../math/shared-array.ts';
import { type DirectionMap, directionCell, parentCell, Surroundings } from './direction-map.ts';

/**
 * How far the scanner saw through in each direction; 0 where that is not known. A direction without
 * returns says nothing, since glass, water and black paint look just like the sky.
 */
export type FreeSpace = DirectionMap;

/** Each direction takes the nearest of the returns that enclose it, in the finest map that has them. */
export function buildFreeSpace(maps: readonly DirectionMap[]): FreeSpace {
  const surroundings = new Surroundings();
  let coarser: Float32Array | undefined;
  for (const map of maps.toReversed()) {
    const free = sharedArray(Float32Array, map.ranges.length);
    for (let cell = 0; cell < free.length; cell++) {
      if (surroundings.look(map, cell)) free[cell] = surroundings.nearest;
      else if (coarser) free[cell] = coarser[parentCell(map.rows, cell)];
    }
    coarser = free;
  }
  return { rows: maps[0].rows, ranges: coarser ?? maps[0].ranges };
}

/** How far the scanner's rays went on beyond this point: positive if it lies in space seen to be empty. */
export function clearance({ rows, ranges }: FreeSpace, x: number, y: number, z: number): number {
  const range = Math.sqrt(x * x + y * y + z * z);
  return range > 0 ? ranges[directionCell(rows, x, y, z, range)] - range : 0;
}
