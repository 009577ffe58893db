import { CellTable, cellOf } from './cell-table';
import { List } from './memory';
import { scramble } from './order';
import { setVectorAt, square, Transform, vectorAt } from './vector';

/** Points that lose the lot are written here, which is quicker than a branch. */
const spare = changetype<List<f32>>(memory.data(16, 16));

export function createCellTable(expectedCells: i32): CellTable {
  return CellTable.create(expectedCells);
}

/** Numbers the voxel of each point, and tells how many voxels the table now has. `lattice` gives units of voxels. */
export function numberVoxels(
  table: CellTable,
  lattice: Transform,
  points: List<f32>,
  count: i32,
  voxelOf: List<i32>,
): i32 {
  for (let index = 0; index < count; index++)
    voxelOf[index] = table.add(cellOf(lattice.turn(vectorAt(points, index))));
  return table.count;
}

/**
 * Keeps one point of each voxel in `chosen`, by lot so that no side of the voxel is favoured, and counts the
 * voxel's points in `populations`. Tells how many voxels the table now has.
 */
export function thinPoints(
  table: CellTable,
  lattice: Transform,
  points: List<f32>,
  count: i32,
  chosen: List<f32>,
  populations: List<u32>,
): i32 {
  for (let index = 0; index < count; index++) {
    const point = vectorAt(points, index);
    const known = table.count;
    const voxel = table.add(cellOf(lattice.turn(point)));
    const population = select<u32>(1, populations[voxel] + 1, voxel === known);
    populations[voxel] = population;
    // The n-th point takes the place with a chance of one in n, which gives all the same chance in the end.
    const lot = scramble(u32(voxel) * 0x9e3779b9 + population * 0x7feb352d);
    const isChosen = (u64(lot) * population) >>> 32 === 0;
    setVectorAt(select(chosen, spare, isChosen), select(voxel, 0, isChosen), point);
  }
  return table.count;
}

/** Shifts points in place, keeps at the front those between two ranges from the origin, and tells how many. */
export function shiftWithin(
  points: List<f32>,
  count: i32,
  x: f64,
  y: f64,
  z: f64,
  least: f32,
  most: f32,
): i32 {
  let kept = 0;
  for (let index = 0; index < 3 * count; index += 3) {
    const shiftedX = f32(points[index] + x);
    const shiftedY = f32(points[index + 1] + y);
    const shiftedZ = f32(points[index + 2] + z);
    points[3 * kept] = shiftedX;
    points[3 * kept + 1] = shiftedY;
    points[3 * kept + 2] = shiftedZ;
    const range = sqrt(square(shiftedX) + square(shiftedY) + square(shiftedZ));
    kept += i32(range > least) & i32(range < most);
  }
  return kept;
}
