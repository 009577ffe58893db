import { beginWork } from '../kernels/machine.ts';
import { Random } from '../math/random.ts';
import { sharedArray } from '../math/shared-array.ts';

/** The chosen entries of a flat array of x, y, z triples. */
export function gather(triples: Float32Array, chosen: ArrayLike<number>): Float32Array {
  const gathered = sharedArray(Float32Array, 3 * chosen.length);
  for (let index = 0; index < chosen.length; index++) {
    const first = 3 * chosen[index];
    gathered[3 * index] = triples[first];
    gathered[3 * index + 1] = triples[first + 1];
    gathered[3 * index + 2] = triples[first + 2];
  }
  return gathered;
}

/** At most `wanted` of the indices below `count`, in rising order, one by lot from each equal stretch. */
export function sampleIndices(count: number, wanted: number): Uint32Array {
  const random = new Random(count);
  const chosen = new Uint32Array(Math.min(count, wanted));
  const stretch = count / chosen.length;
  for (let index = 0; index < chosen.length; index++) {
    const start = Math.floor(index * stretch);
    chosen[index] = start + random.index(Math.floor((index + 1) * stretch) - start);
  }
  return chosen;
}

export function samplePoints(points: Float32Array, wanted: number): Float32Array {
  return gather(points, sampleIndices(points.length / 3, wanted));
}

/** The indices of values that are not negative, the smallest value's first. Ties keep their order. */
export function risingOrder(values: Float32Array): Uint32Array {
  const machine = beginWork();
  return machine.take(
    Uint32Array,
    machine.kernels.sortRising(machine.put(values), values.length),
    values.length,
  );
}
