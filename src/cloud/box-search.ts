import { CellTable } from './cell-table.ts';

/**
 * Nearest points by boxing (Akca and Gruen 3.1): the points are sorted into cubes, and a search looks only
 * into the query's own and those next to it. The paper indexes the cubes by a full matrix; a scan fills so
 * few of them that a hash table serves better.
 */
export class BoxSearch {
  private readonly boxes = new CellTable();
  /** Where each box begins in `points` and `indices`. */
  private readonly starts: Uint32Array;
  private readonly points: Float32Array;
  private readonly indices: Uint32Array;

  constructor(
    positions: Float32Array,
    private readonly side: number,
  ) {
    const count = positions.length / 3;
    const boxOf = new Uint32Array(count);
    for (let index = 0; index < count; index++) {
      boxOf[index] = this.boxes.add(
        Math.floor(positions[3 * index] / side),
        Math.floor(positions[3 * index + 1] / side),
        Math.floor(positions[3 * index + 2] / side),
      );
    }
    const starts = new Uint32Array(this.boxes.count + 1);
    for (let index = 0; index < count; index++) starts[boxOf[index]]++;
    for (let box = 1; box < starts.length; box++) starts[box] += starts[box - 1];
    this.points = new Float32Array(positions.length);
    this.indices = new Uint32Array(count);
    for (let index = 0; index < count; index++) {
      const slot = --starts[boxOf[index]];
      this.indices[slot] = index;
      for (let axis = 0; axis < 3; axis++) this.points[3 * slot + axis] = positions[3 * index + axis];
    }
    this.starts = starts;
  }

  /** The index of the nearest point within half a box's side, or -1. */
  nearest(x: number, y: number, z: number): number {
    const { side, boxes, starts, points } = this;
    const boxX = Math.floor(x / side);
    const boxY = Math.floor(y / side);
    const boxZ = Math.floor(z / side);
    // Signed distances to the nearer face on each axis: only the boxes beyond those can be in reach.
    const faceX = Math.round(x / side) * side - x;
    const faceY = Math.round(y / side) * side - y;
    const faceZ = Math.round(z / side) * side - z;
    let least = (side * side) / 4;
    let nearest = -1;
    for (let corner = 0; corner < 8; corner++) {
      const acrossX = corner & 1;
      const acrossY = (corner >> 1) & 1;
      const acrossZ = corner >> 2;
      if (acrossX * faceX * faceX + acrossY * faceY * faceY + acrossZ * faceZ * faceZ >= least) continue;
      const box = boxes.find(
        faceX > 0 ? boxX + acrossX : boxX - acrossX,
        faceY > 0 ? boxY + acrossY : boxY - acrossY,
        faceZ > 0 ? boxZ + acrossZ : boxZ - acrossZ,
      );
      if (box < 0) continue;
      for (let slot = starts[box]; slot < starts[box + 1]; slot++) {
        const offsetX = points[3 * slot] - x;
        const offsetY = points[3 * slot + 1] - y;
        const offsetZ = points[3 * slot + 2] - z;
        const squaredDistance = offsetX * offsetX + offsetY * offsetY + offsetZ * offsetZ;
        if (squaredDistance >= least) continue;
        least = squaredDistance;
        nearest = slot;
      }
    }
    return nearest < 0 ? -1 : this.indices[nearest];
  }
}
