import { directionCell } from './directions';
import { List } from './memory';
import { length, vectorAt, xOf, yOf, zOf } from './vector';

/** Of the returns about the cell last looked at. */
let nearest: f32 = 0;
let farthest: f32 = 0;

/** Looks at the three by three cells about one, and tells whether returns enclose it on all four sides. */
function isEnclosed(rows: i32, ranges: List<f32>, row: i32, column: i32): bool {
  if (row === 0 || row === rows - 1) return false;
  const columns = 2 * rows;
  const none = f32x4.splat(f32.POSITIVE_INFINITY);
  let least = none;
  let most = f32x4.splat(0);
  let filled = 0;
  for (let down = 0; down < 3; down++) {
    const start = (row + down - 1) * columns;
    let three = ranges.vectorFrom(start + max(column - 1, 0));
    if (column === 0) three = f32x4.shuffle(f32x4.splat(ranges[start + columns - 1]), three, 0, 4, 5, 6);
    if (column === columns - 1) three = f32x4.replace_lane(three, 2, ranges[start]);
    const isReturn = f32x4.lt(three, none);
    least = f32x4.pmin(least, three);
    most = f32x4.pmax(most, v128.and(three, isReturn));
    filled |= (i32x4.bitmask(isReturn) & 0b111) << (3 * down);
  }
  nearest = xOf(f32x4.pmin(least, f32x4.pmin(f32x4.splat(yOf(least)), f32x4.splat(zOf(least)))));
  farthest = xOf(f32x4.pmax(most, f32x4.pmax(f32x4.splat(yOf(most)), f32x4.splat(zOf(most)))));
  return (
    popcnt(filled) >= 5 &&
    (filled & 0b000000111) !== 0 &&
    (filled & 0b111000000) !== 0 &&
    (filled & 0b001001001) !== 0 &&
    (filled & 0b100100100) !== 0
  );
}

/** Each direction takes the nearest of the returns that enclose it, or else what the next coarser map has. */
export function encloseReturns(rows: i32, ranges: List<f32>, coarser: List<f32> | null): List<f32> {
  const free = List.reserve<f32>(2 * rows * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < 2 * rows; column++) {
      const cell = 2 * rows * row + column;
      if (isEnclosed(rows, ranges, row, column)) free[cell] = nearest;
      else free[cell] = coarser ? coarser[rows * (row >> 1) + (column >> 1)] : 0;
    }
  }
  return free;
}

/**
 * For each point that has no depth yet (NaN) and that returns enclose: how far it lies behind them. Only a smooth
 * surface hides, since foliage lets rays through, so twice their spread is taken off.
 */
export function measureDepths(
  rows: i32,
  ranges: List<f32>,
  points: List<f32>,
  count: i32,
  depths: List<f32>,
): void {
  for (let index = 0; index < count; index++) {
    const point = vectorAt(points, index);
    const cell = directionCell(rows, xOf(point), yOf(point), zOf(point));
    if (isNaN(depths[index]) && isEnclosed(rows, ranges, cell / (2 * rows), cell % (2 * rows)))
      depths[index] = length(point) - farthest - 2 * (farthest - nearest);
  }
}
