import type { Vector3 } from '../../../math/vector.ts';

export interface Cube {
  readonly corner: Vector3;
  readonly size: number;
}

/** The finest cells are 2^-17 of the cube: 4 mm in a street of 500 m. */
export const DEEPEST_LEVEL = 17;

/** A 51-bit key is held in two integers, the coarse one with the first ten levels. */
const FINE_LEVELS = 7;
const DIGIT_BITS = 11;

/** Points sorted so that each cell of an octree is one run. */
export interface MortonOrder {
  /** Indices into the positions. */
  readonly indices: Uint32Array;
  /** For each entry, the coarsest level at which it begins a cell; past the deepest if it never does. */
  readonly levels: Uint8Array;
}

interface Keyed {
  readonly indices: Uint32Array;
  readonly coarse: Uint32Array;
  readonly fine: Uint32Array;
}

/** Points outside the cube count as lying in its outermost cells. Takes over `indices`. */
export function mortonOrder(positions: Float32Array, indices: Uint32Array, cube: Cube): MortonOrder {
  let sorted = withKeys(positions, indices, cube);
  let spare = withRoomForKeys(new Uint32Array(indices.length));
  for (const [part, digits] of [['fine', 2] as const, ['coarse', 3] as const]) {
    for (let digit = 0; digit < digits; digit++) {
      sortByDigit(sorted, spare, sorted[part], digit * DIGIT_BITS);
      [sorted, spare] = [spare, sorted];
    }
  }
  return { indices: sorted.indices, levels: levelsOfChange(sorted) };
}

function withRoomForKeys(indices: Uint32Array): Keyed {
  return { indices, coarse: new Uint32Array(indices.length), fine: new Uint32Array(indices.length) };
}

function withKeys(positions: Float32Array, indices: Uint32Array, { corner, size }: Cube): Keyed {
  const keyed = withRoomForKeys(indices);
  const cells = 2 ** DEEPEST_LEVEL;
  const cellsPerMetre = cells / size;
  const spread = Uint32Array.from({ length: 1024 }, (_, value) => Number.parseInt(value.toString(2), 8));
  for (let entry = 0; entry < indices.length; entry++) {
    for (let axis = 0; axis < 3; axis++) {
      const along = (positions[3 * indices[entry] + axis] - corner[axis]) * cellsPerMetre;
      const cell = Math.max(0, Math.min(cells - 1, along)) | 0;
      keyed.coarse[entry] |= spread[cell >> FINE_LEVELS] << axis;
      keyed.fine[entry] |= spread[cell & ((1 << FINE_LEVELS) - 1)] << axis;
    }
  }
  return keyed;
}

/** One stable pass of a radix sort. */
function sortByDigit(from: Keyed, to: Keyed, keys: Uint32Array, shift: number): void {
  const mask = (1 << DIGIT_BITS) - 1;
  const starts = new Uint32Array(mask + 2);
  for (let entry = 0; entry < keys.length; entry++) starts[((keys[entry] >> shift) & mask) + 1]++;
  for (let digit = 0; digit <= mask; digit++) starts[digit + 1] += starts[digit];
  for (let entry = 0; entry < keys.length; entry++) {
    const place = starts[(keys[entry] >> shift) & mask]++;
    to.indices[place] = from.indices[entry];
    to.coarse[place] = from.coarse[entry];
    to.fine[place] = from.fine[entry];
  }
}

function levelsOfChange({ coarse, fine }: Keyed): Uint8Array {
  const levels = new Uint8Array(coarse.length);
  for (let entry = 1; entry < levels.length; entry++) {
    const coarseChange = coarse[entry] ^ coarse[entry - 1];
    const change = coarseChange || fine[entry] ^ fine[entry - 1];
    const highestBit = 31 - Math.clz32(change);
    levels[entry] = DEEPEST_LEVEL - (coarseChange ? FINE_LEVELS : 0) - Math.floor(highestBit / 3);
  }
  return levels;
}
