import { beginWork } from '../kernels/machine.ts';
import type { Vector3 } from '../math/vector.ts';
import { type DirectionMap, DirectionMapper } from './direction-map.ts';
import { shiftSlice } from './no-returns.ts';
import { putLattice } from './voxels.ts';

/** What is kept of a scan's points, in local coordinates. */
export interface Condensed {
  /** One from each voxel. */
  readonly points: Float32Array;
  /** How many scanned points each stands for. */
  readonly populations: Uint32Array;
  /** Of all the points; none without a `rangeLimit`. */
  readonly maps: readonly DirectionMap[];
}

const USUAL_VOXELS = 250_000;

/**
 * One pass over the points, each shifted by `offset`, that makes no copy of them. With a `rangeLimit` the
 * scanner may have stood at the origin, and the points there and from the limit on are no returns.
 */
export function condense(
  positions: Float32Array,
  offset: Vector3,
  rangeLimit: number | null,
  voxelSize: number,
): Condensed {
  const machine = beginWork();
  const { kernels } = machine;
  const most = positions.length / 3;
  const mapper = rangeLimit === null ? null : new DirectionMapper(machine);
  const lattice = putLattice(machine, voxelSize);
  const table = kernels.createCellTable(Math.min(most, USUAL_VOXELS));
  // Room for every point costs nothing until it is used.
  const [chosen, populations] = [12, 4].map((bytes) => machine.reserve(bytes * most));
  let count = 0;
  machine.inSlices(positions, (slice, sliced) => {
    const kept = shiftSlice(machine, slice, sliced, offset, rangeLimit);
    mapper?.add(slice, kept);
    count = kernels.thinPoints(table, lattice, slice, kept, chosen, populations);
  });
  return {
    points: machine.take(Float32Array, chosen, 3 * count),
    populations: machine.view(Uint32Array, populations, count).slice(),
    maps: mapper?.finish() ?? [],
  };
}
