import { beginWork, POINTS_PER_SLICE } from '../kernels/machine.ts';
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
  const machine = beginWork();
  const { kernels } = machine;
  const [first, second, third] = LATTICE.map((row) => scale(row, 1 / size));
  const lattice = machine.putTransform([first, second, third]);
  const table = kernels.createCellTable(expected);
  const numbers = machine.reserve(4 * POINTS_PER_SLICE);
  const voxelOf = new Uint32Array(points.length / 3);
  let count = 0;
  machine.inSlices(points, (slice, sliced, start) => {
    count = kernels.numberVoxels(table, lattice, slice, sliced, numbers);
    voxelOf.set(machine.view(Uint32Array, numbers, sliced), start);
  });
  return { count, voxelOf };
}

export function voxelPopulations({ count, voxelOf }: Voxels): Uint32Array {
  const populations = new Uint32Array(count);
  for (let index = 0; index < voxelOf.length; index++) populations[voxelOf[index]]++;
  return populations;
}

export function voxelCentroids(points: Float32Array, voxels: Voxels): Float32Array {
  const populations = voxelPopulations(voxels);
  const sums = new Float64Array(3 * voxels.count);
  for (let index = 0; index < voxels.voxelOf.length; index++) {
    const voxel = voxels.voxelOf[index];
    for (let axis = 0; axis < 3; axis++)
      sums[3 * voxel + axis] += points[3 * index + axis] / populations[voxel];
  }
  const centroids = sharedArray(Float32Array, sums.length);
  centroids.set(sums);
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
    const excess = voxelize(points, size, wanted).count / wanted;
    if (Math.abs(Math.log(excess)) < 0.08) break;
    // On a surface the count falls with the square of the size, and more slowly where points are sparse.
    size *= excess ** 0.6;
  }
  return size;
}
