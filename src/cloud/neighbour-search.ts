import { MOST_NEIGHBOURS } from '../kernels/limits.ts';
import { beginWork, type Machine } from '../kernels/machine.ts';
import { sharedArray } from '../math/shared-array.ts';
import { keepTree } from './kd-tree.ts';

/** Exact searches among points that never change. Each search overwrites the results of the last. */
export class NeighbourSearch {
  /** The input indices of the points found, nearest first. */
  readonly found = new Uint32Array(MOST_NEIGHBOURS);
  readonly squaredDistances = new Float64Array(MOST_NEIGHBOURS);
  private readonly foundAt: number;
  private readonly distancesAt: number;

  constructor(private readonly points: Float32Array) {
    const { kernels } = beginWork();
    this.foundAt = kernels.found.value / 4;
    this.distancesAt = kernels.squaredDistances.value / 4;
  }

  /** The index of the nearest point within `reach`, or -1. */
  nearest(x: number, y: number, z: number, reach = Number.POSITIVE_INFINITY): number {
    return this.search(x, y, z, 1, reach) > 0 ? this.found[0] : -1;
  }

  /** Finds the nearest `wanted` points (256 at most) within `reach`, and tells how many there were. */
  search(x: number, y: number, z: number, wanted: number, reach = Number.POSITIVE_INFINITY): number {
    const machine = beginWork();
    const tree = keepTree(machine, this.points);
    const count = machine.kernels.searchFrom(tree, x, y, z, Math.min(wanted, MOST_NEIGHBOURS), reach);
    this.takeResults(machine, count);
    return count;
  }

  /** The same, about entry `index` of a flat array of x, y, z triples. */
  searchAbout(triples: Float32Array, index: number, wanted: number, reach?: number): number {
    return this.search(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2], wanted, reach);
  }

  /** Reads the first results of whichever kernel searched last. */
  takeResults(machine: Machine, count: number): void {
    const words = machine.allWords();
    const floats = machine.allFloats();
    for (let rank = 0; rank < count; rank++) {
      this.found[rank] = words[this.foundAt + rank];
      this.squaredDistances[rank] = floats[this.distancesAt + rank];
    }
  }
}

/** For each of a flat array of x, y, z triples, the index of the nearest of `among` within `reach`, or -1. */
export function findEachNearest(among: Float32Array, points: Float32Array, reach: number): Int32Array {
  const machine = beginWork();
  const { kernels } = machine;
  const address = keepTree(machine, among);
  const nearest = sharedArray(Int32Array, points.length / 3);
  machine.inSlices(points, (slice, count, first) => {
    const found = kernels.findEachNearest(address, slice, count, reach);
    nearest.set(machine.view(Int32Array, found, count), first);
    kernels.releaseFrom(found);
  });
  return nearest;
}
