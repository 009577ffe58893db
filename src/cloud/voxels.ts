import type { Address } from '../kernels/exports.ts';
import { beginWork, type Machine, POINTS_PER_SLICE } from '../kernels/machine.ts';
import { scramble } from '../math/random.ts';
import { rotationFromVector } from '../math/rotation.ts';
import { sharedArray } from '../math/shared-array.ts';
import { scale } from '../math/vector.ts';

/**
 * The voxels stand askew to the stored axes. A floor along a voxel face would be cut into two
 * layers by its noise, and would count double.
 */
const LATTICE = rotationFromVector([0.47, -0.61, 0.29]);

/** Points grouped by the cube they fall in. */
export interface Voxels {
  readonly count: number;
  /** The voxel of each point. */
  readonly voxelOf: Uint32Array;
}

/** `expected` is a guess at the count, which spares the table its growing. */
export function voxelize(points: Float32Array, size: number, expected = 0): Voxels {
  const voxelOf = new Uint32Array(points.length / 3);
  return { count: countVoxels(points, size, expected, voxelOf), voxelOf };
}

export function countVoxels(
  points: Float32Array,
  size: number,
  expected: number,
  voxelOf?: Uint32Array,
): number {
  const machine = beginWork();
  const lattice = putLattice(machine, size);
  const numbers = machine.reserve(4 * POINTS_PER_SLICE);
  const table = machine.kernels.createCellTable(expected);
  let count = 0;
  machine.inSlices(points, (slice, sliced, first) => {
    count = machine.kernels.numberVoxels(table, lattice, slice, sliced, numbers);
    voxelOf?.set(machine.view(Uint32Array, numbers, sliced), first);
  });
  return count;
}

/** The transform into units of voxels. */
export function putLattice(machine: Machine, size: number): Address {
  const [first, second, third] = LATTICE.map((row) => scale(row, 1 / size));
  return machine.putTransform([first, second, third]);
}

export function voxelPopulations({ count, voxelOf }: Voxels): Uint32Array {
  const populations = new Uint32Array(count);
  for (let index = 0; index < voxelOf.length; index++) populations[voxelOf[index]]++;
  return populations;
}

export function voxelCentroids(points: Float32Array, voxels: Voxels): Float32Array {
  const { voxelOf } = voxels;
  const centroids = sharedArray(Float32Array, 3 * voxels.count);
  const populations = new Uint32Array(voxels.count);
  for (let index = 0; index < voxelOf.length; index++) {
    const first = 3 * voxelOf[index];
    // A running mean, since a sum would lose the last digits.
    const share = 1 / ++populations[voxelOf[index]];
    centroids[first] += share * (points[3 * index] - centroids[first]);
    centroids[first + 1] += share * (points[3 * index + 1] - centroids[first + 1]);
    centroids[first + 2] += share * (points[3 * index + 2] - centroids[first + 2]);
  }
  return centroids;
}

/** The index of one point from each voxel, chosen by lot so that no side of the voxel is favoured. */
export function onePerVoxel({ count, voxelOf }: Voxels): Uint32Array {
  const chosen = new Uint32Array(count);
  const highestLot = new Uint32Array(count);
  for (let index = 0; index < voxelOf.length; index++) {
    const voxel = voxelOf[index];
    const lot = scramble(index + 1);
    if (lot < highestLot[voxel]) continue;
    highestLot[voxel] = lot;
    chosen[voxel] = index;
  }
  return chosen;
}

/** The voxel size at which the points fill about `wanted` voxels, searched from the size `guess`. */
export function voxelSizeFor(points: Float32Array, wanted: number, guess: number): number {
  let size = guess;
  for (let attempt = 0; attempt < 12; attempt++) {
    const excess = countVoxels(points, size, wanted) / wanted;
    if (Math.abs(Math.log(excess)) < 0.08) break;
    // On a surface the count falls with the square of the size, and more slowly where points are sparse.
    size *= excess ** 0.6;
  }
  return size;
}
