import { Random, scramble } from '../../../math/random.ts';
import type { Cube } from './morton-order.ts';

const CELLS_ACROSS = 2048;
const BUCKETS = 1 << 22;

/**
 * The indices of about `wanted` points, or of all if there are no more. Only crowded cells lose points.
 * This bounds the memory of the sort that follows, however large the scan.
 */
export function thinDenseParts(positions: Float32Array, cube: Cube, wanted: number): Uint32Array {
  const count = positions.length / 3;
  if (count <= wanted) return new Uint32Array(count).map((_, index) => index);

  const cellsPerMetre = CELLS_ACROSS / cube.size;
  const bucketOf = (index: number): number => {
    let hash = 0;
    for (let axis = 0; axis < 3; axis++) {
      hash = Math.imul(hash, 4099) + Math.floor(positions[3 * index + axis] * cellsPerMetre);
    }
    return scramble(hash) & (BUCKETS - 1);
  };
  const crowds = new Uint32Array(BUCKETS);
  for (let index = 0; index < count; index++) crowds[bucketOf(index)]++;

  const quota = quotaFor(
    crowds.filter((crowd) => crowd > 0),
    wanted,
  );
  const random = new Random(1);
  const kept = new Uint32Array(Math.ceil(1.1 * wanted));
  let keptCount = 0;
  for (let index = 0; index < count && keptCount < kept.length; index++) {
    if (random.next() * crowds[bucketOf(index)] < quota) kept[keptCount++] = index;
  }
  return kept.subarray(0, keptCount);
}

/** The most points that a cell may keep for the total to come to `wanted`, by bisection. */
function quotaFor(crowds: Uint32Array, wanted: number): number {
  let [low, high] = [wanted / crowds.reduce((sum, crowd) => sum + crowd, 0), wanted];
  while (high > 1.01 * low) {
    const quota = Math.sqrt(low * high);
    if (crowds.reduce((sum, crowd) => sum + Math.min(crowd, quota), 0) > wanted) high = quota;
    else low = quota;
  }
  return low;
}
