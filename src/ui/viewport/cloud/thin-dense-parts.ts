import { CellTable } from '../../../cloud/cell-table.ts';
import { Random } from '../../../math/random.ts';
import { sum } from '../../../math/statistics.ts';
import type { Cube } from './morton-order.ts';

const CELLS_ACROSS = 1024;

/**
 * The indices of about `wanted` points, or of all if there are no more. Only crowded cells lose points.
 * This bounds the memory of the sort that follows, however large the scan.
 */
export function thinDenseParts(positions: Float32Array, cube: Cube, wanted: number): Uint32Array {
  const count = positions.length / 3;
  if (count <= wanted) return new Uint32Array(count).map((_, index) => index);

  const cellsPerMetre = CELLS_ACROSS / cube.size;
  const cells = new CellTable();
  const along = (index: number, axis: number): number =>
    Math.floor(positions[3 * index + axis] * cellsPerMetre);
  const cellOf = (index: number): number => cells.add(along(index, 0), along(index, 1), along(index, 2));
  const crowds: number[] = [];
  for (let index = 0; index < count; index++) {
    const cell = cellOf(index);
    crowds[cell] = (crowds[cell] ?? 0) + 1;
  }

  const quota = quotaFor(crowds, wanted);
  const random = new Random(1);
  const kept = new Uint32Array(Math.ceil(1.1 * wanted));
  let keptCount = 0;
  for (let index = 0; index < count && keptCount < kept.length; index++) {
    if (random.next() * crowds[cellOf(index)] < quota) kept[keptCount++] = index;
  }
  return kept.subarray(0, keptCount);
}

/** The most points that a cell may keep for the total to come to `wanted`, by bisection. */
function quotaFor(crowds: readonly number[], wanted: number): number {
  let [low, high] = [wanted / sum(crowds), wanted];
  while (high > 1.01 * low) {
    const quota = Math.sqrt(low * high);
    if (crowds.reduce((total, crowd) => total + Math.min(crowd, quota), 0) > wanted) high = quota;
    else low = quota;
  }
  return low;
}
