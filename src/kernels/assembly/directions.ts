// Maps of ranges by azimuth and elevation about the origin: `rows` from pole to pole, and twice as many columns.
import { List } from './memory';
import { allX, allY, allZ, length, squaredLengths, vectorAt } from './vector';

/** Lane by lane, the angle of (x, y) from the x axis, within 2e-5 radians (Abramowitz and Stegun 4.4.47). */
export function angles(ys: v128, xs: v128): v128 {
  const across = f32x4.abs(ys);
  const along = f32x4.abs(xs);
  const larger = f32x4.pmax(f32x4.pmax(across, along), f32x4.splat(f32.MIN_NORMAL_VALUE));
  const tangents = f32x4.div(f32x4.pmin(across, along), larger);
  const squares = f32x4.mul(tangents, tangents);
  let series = f32x4.add(f32x4.mul(squares, f32x4.splat(0.0208351)), f32x4.splat(-0.085133));
  series = f32x4.add(f32x4.mul(squares, series), f32x4.splat(0.180141));
  series = f32x4.add(f32x4.mul(squares, series), f32x4.splat(-0.3302995));
  series = f32x4.add(f32x4.mul(squares, series), f32x4.splat(0.999866));
  const octant = f32x4.mul(tangents, series);
  const quadrant = v128.bitselect(
    f32x4.sub(f32x4.splat(Mathf.PI / 2), octant),
    octant,
    f32x4.gt(across, along),
  );
  const half = v128.bitselect(
    f32x4.sub(f32x4.splat(Mathf.PI), quadrant),
    quadrant,
    f32x4.lt(xs, f32x4.splat(0)),
  );
  return v128.or(half, v128.and(ys, f32x4.splat(-0.0)));
}

function cellsOf(rows: i32, xs: v128, ys: v128, zs: v128): v128 {
  const perRadian = f32x4.splat(f32(rows) / Mathf.PI);
  const fromAxis = f32x4.sqrt(f32x4.add(f32x4.mul(xs, xs), f32x4.mul(ys, ys)));
  const row = i32x4.trunc_sat_f32x4_s(f32x4.mul(angles(fromAxis, zs), perRadian));
  const column = i32x4.trunc_sat_f32x4_s(
    f32x4.mul(f32x4.add(angles(ys, xs), f32x4.splat(Mathf.PI)), perRadian),
  );
  return i32x4.add(
    i32x4.mul(i32x4.min_u(row, i32x4.splat(rows - 1)), i32x4.splat(2 * rows)),
    i32x4.min_u(column, i32x4.splat(2 * rows - 1)),
  );
}

export function directionCell(rows: i32, x: f32, y: f32, z: f32): i32 {
  return i32x4.extract_lane(cellsOf(rows, f32x4.splat(x), f32x4.splat(y), f32x4.splat(z)), 0);
}

/** How far the scanner's rays went on beyond this point: positive if it lies in space seen to be empty. */
export function clearance(rows: i32, ranges: List<f32>, point: v128): f32 {
  const range = length(point);
  const cell = i32x4.extract_lane(cellsOf(rows, allX(point), allY(point), allZ(point)), 0);
  return range > 0 ? ranges[cell] - range : 0;
}

const fourCells = changetype<List<i32>>(memory.data(16, 16));
const fourRanges = changetype<List<f32>>(memory.data(16, 16));

/** Lowers each cell of the map to the nearest of the points in it. */
export function mapReturns(rows: i32, ranges: List<f32>, points: List<f32>, count: i32): void {
  for (let first = 0; first < count; first += 4) {
    const lowPair = f32x4.shuffle(vectorAt(points, first), vectorAt(points, first + 1), 0, 4, 1, 5);
    const highPair = f32x4.shuffle(vectorAt(points, first + 2), vectorAt(points, first + 3), 0, 4, 1, 5);
    const xs = f32x4.shuffle(lowPair, highPair, 0, 1, 4, 5);
    const ys = f32x4.shuffle(lowPair, highPair, 2, 3, 6, 7);
    const zs = f32x4.shuffle(points.vectorFrom(3 * first + 2), points.vectorFrom(3 * first + 8), 0, 3, 4, 7);
    fourCells.setVectorFrom(0, cellsOf(rows, xs, ys, zs));
    fourRanges.setVectorFrom(0, f32x4.sqrt(squaredLengths(xs, ys, zs)));
    for (let lane = 0; lane < min(4, count - first); lane++) {
      const cell = fourCells[lane];
      // Ranges are never negative, so their bits sort as they do.
      ranges[cell] = reinterpret<f32>(
        min(reinterpret<u32>(ranges[cell]), reinterpret<u32>(fourRanges[lane])),
      );
    }
  }
}

/** The map of half as many rows, with the nearest of each four cells. */
export function coarsenMap(rows: i32, ranges: List<f32>): List<f32> {
  const coarse = List.reserve<f32>((rows * rows) / 2);
  for (let row = 0; row < rows / 2; row++) {
    for (let column = 0; column < rows; column += 4) {
      const cell = 4 * rows * row + 2 * column;
      const left = f32x4.pmin(ranges.vectorFrom(cell), ranges.vectorFrom(cell + 2 * rows));
      const right = f32x4.pmin(ranges.vectorFrom(cell + 4), ranges.vectorFrom(cell + 2 * rows + 4));
      coarse.setVectorFrom(
        rows * row + column,
        f32x4.pmin(f32x4.shuffle(left, right, 0, 2, 4, 6), f32x4.shuffle(left, right, 1, 3, 5, 7)),
      );
    }
  }
  return coarse;
}
