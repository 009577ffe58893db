import { CellTable, cellOf } from './cell-table';
import { List } from './memory';
import { Transform, vectorAt } from './vector';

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
