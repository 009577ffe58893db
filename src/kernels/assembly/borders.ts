// Where a scan's planes end.
import { MOST_NEIGHBOURS } from '../limits';
import { angles, directionCell } from './directions';
import { KdTree } from './kd-tree';
import { create, List, reserve } from './memory';
import { findNeighbours, found } from './search';
import { addScaled, cross, dot, length, perpendicular, scale, vectorAt, xOf, yOf, zOf } from './vector';

/** A surfel with no neighbour of its plane within 140 degrees lies on the border. */
const LEAST_OPEN_ANGLE: f32 = 2.443461;

const offsets = changetype<List<v128>>(memory.data(16 * MOST_NEIGHBOURS, 16));
const rights = changetype<List<f32>>(memory.data(4 * MOST_NEIGHBOURS, 16));
const ups = changetype<List<f32>>(memory.data(4 * MOST_NEIGHBOURS, 16));
const bearings = changetype<List<f32>>(memory.data(4 * MOST_NEIGHBOURS, 16));

const BORDER_BYTES: usize = 64;

@unmanaged
class Border {
  position!: v128;
  /** In the plane, away from it. */
  outward!: v128;
  normal!: v128;
  plane!: i32;
}

@unmanaged
export class Borders {
  count!: i32;
  first!: usize;

  @inline
  at(index: i32): Border {
    return changetype<Border>(this.first + usize(index) * BORDER_BYTES);
  }
}

/** The surfels that have no neighbour of their plane on one side. */
export function findOpenSides(
  surfels: KdTree,
  starts: List<i32>,
  neighbours: List<i32>,
  planeOf: List<i32>,
  skipped: List<u8>,
  planeNormals: List<f32>,
): Borders {
  const count = surfels.count;
  const positions = surfels.points;
  const borders = create<Borders>();
  borders.count = 0;
  borders.first = reserve(BORDER_BYTES * count);
  for (let surfel = 0; surfel < count; surfel++) {
    const plane = planeOf[surfel];
    if (plane < 0 || skipped[surfel]) continue;
    let listed = 0;
    for (let edge = starts[surfel]; edge < starts[surfel + 1]; edge++) {
      offsets[listed] = f32x4.sub(vectorAt(positions, neighbours[edge]), vectorAt(positions, surfel));
      listed += i32(planeOf[neighbours[edge]] === plane);
    }
    if (listed < 3) continue;
    const border = borders.at(borders.count);
    border.position = vectorAt(positions, surfel);
    border.normal = vectorAt(planeNormals, plane);
    border.outward = openSide(border.normal, listed);
    border.plane = plane;
    borders.count += i32(length(border.outward) > 0);
  }
  return borders;
}

/** The middle of the widest angle between the first `count` offsets, if it is wide enough, and otherwise zero. */
function openSide(normal: v128, count: i32): v128 {
  const right = perpendicular(normal);
  const up = cross(normal, right);
  for (let index = 0; index < count; index++) {
    rights[index] = dot(offsets[index], right);
    ups[index] = dot(offsets[index], up);
  }
  for (let first = 0; first < count; first += 4)
    bearings.setVectorFrom(first, angles(ups.vectorFrom(first), rights.vectorFrom(first)));
  // A quick way to rule most surfels out: so wide an opening leaves two neighbouring octants empty.
  let octants = 0;
  for (let index = 0; index < count; index++)
    octants |= 0x101 << (i32((bearings[index] * 4) / Mathf.PI + 4) & 7);
  if (((octants | (octants >> 1)) & 0xff) === 0xff) return f32x4.splat(0);

  let widest: f32 = 0;
  let middle: f32 = 0;
  for (let from = 0; from < count; from++) {
    let width: f32 = Mathf.PI * 2;
    for (let to = 0; to < count; to++) {
      const turn = bearings[to] - bearings[from];
      const ahead = select<f32>(turn, turn + Mathf.PI * 2, turn > 0);
      width = select<f32>(ahead, width, ahead < width);
    }
    if (width <= widest) continue;
    widest = width;
    middle = bearings[from] + width / 2;
  }
  if (widest < LEAST_OPEN_ANGLE) return f32x4.splat(0);
  return f32x4.add(scale(right, Mathf.cos(middle)), scale(up, Mathf.sin(middle)));
}

/** A surfel's centre lies inside the edge by up to its size; the measured points reach the edge itself. */
export function reachEdges(borders: Borders, tree: KdTree, size: f32, noise: f32): void {
  for (let index = 0; index < borders.count; index++) {
    const border = borders.at(index);
    const count = findNeighbours(tree, border.position, 24, size * 1.2);
    let farthest: f32 = 0;
    for (let rank = 0; rank < count; rank++) {
      const offset = f32x4.sub(vectorAt(tree.points, found[rank]), border.position);
      if (abs(dot(offset, border.normal)) <= noise * 3 + size / 10)
        farthest = max(farthest, dot(offset, border.outward));
    }
    border.position = addScaled(border.position, border.outward, farthest);
  }
}

/** Drops the borders that only the scanner's position made, and tells how many are left. */
export function keepTrueEdges(borders: Borders, rows: i32, ranges: List<f32>, size: f32): i32 {
  const scannedRows = List.zeroed<u8>(rows);
  const scannedColumns = List.zeroed<u8>(2 * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < 2 * rows; column++) {
      if (ranges[2 * rows * row + column] === 0) continue;
      scannedRows[row] = 1;
      scannedColumns[column] = 1;
    }
  }
  let kept = 0;
  for (let index = 0; index < borders.count; index++) {
    const cell = lookPast(borders.at(index), rows, ranges, size);
    if (cell < 0) continue;
    // No return is open space only within the scanner's field of view.
    if (!scannedRows[cell / (2 * rows)] || !scannedColumns[cell % (2 * rows)]) continue;
    memory.copy(changetype<usize>(borders.at(kept++)), changetype<usize>(borders.at(index)), BORDER_BYTES);
  }
  borders.count = kept;
  return kept;
}

/** The cell of the free space just past a border in which the scanner saw nothing in front of the plane, or -1. */
function lookPast(border: Border, rows: i32, ranges: List<f32>, size: f32): i32 {
  const distance = length(border.position);
  const foreshortening = length(cross(border.outward, border.position)) / distance;
  if (foreshortening < 0.15) return -1;
  // Far enough out for the free space there not to be bounded by the plane's own returns.
  const step = max(size, (distance * 2.5 * Mathf.PI) / f32(rows) / foreshortening);
  // In a sparse scan the plane's returns bound it further out, so a look that meets only them is taken again.
  for (let steps: f32 = 1; steps <= 2; steps++) {
    const probe = addScaled(border.position, border.outward, steps * step);
    const cell = directionCell(rows, xOf(probe), yOf(probe), zOf(probe));
    if (ranges[cell] === 0 || ranges[cell] > length(probe)) return cell;
    if (ranges[cell] < min(length(probe), distance) - step) break;
  }
  return -1;
}

/** Seven floats for each: its position, its outward direction and its plane. */
export function listBorders(borders: Borders): List<f32> {
  const list = List.reserve<f32>(7 * borders.count);
  for (let index = 0; index < borders.count; index++) {
    list.setVectorFrom(7 * index, borders.at(index).position);
    list.setVectorFrom(
      7 * index + 3,
      f32x4.replace_lane(borders.at(index).outward, 3, f32(borders.at(index).plane)),
    );
  }
  return list;
}
