import type { RangeImage } from '../../cloud/range-image.ts';
import { length, vectorAt } from '../../math/vector.ts';
import { measureJitter, measureRangeNoise } from './image-errors.ts';

/** A range image made fit for finding edges, with what is known of its errors. */
export interface EdgeImage extends RangeImage {
  /** Standard deviation of a range, in metres. */
  readonly noise: number;
  /** Standard deviation, in radians, of a point's direction about that of its cell. */
  readonly jitter: number;
  /** The coarser of the row and column steps. */
  readonly step: number;
}

/** One cell along the grid: rows down, columns right. */
export type GridStep = readonly [down: number, right: number];

/** Horizontal, vertical and the two diagonals. */
export const GRID_DIRECTIONS: readonly GridStep[] = [
  [0, 1],
  [1, 0],
  [1, 1],
  [1, -1],
];

export const OUTSIDE = -1;

/** Larger images are thinned, which bounds the time and costs only the smallest features. */
const MOST_CELLS = 3_000_000;

/** Neighbours on one surface differ in range by at most this many spacings (76 degrees of incidence). */
const STEEPEST_SLOPE = 4;

export function prepareEdgeImage(source: RangeImage, surfaceNoise: number): EdgeImage {
  const thinned = everyNthCell(source, stridesFor(source));
  const step = Math.max(thinned.rowStep, thinned.columnStep);
  const noise = Math.max(surfaceNoise, measureRangeNoise(thinned));
  return fillDropouts({ ...thinned, noise, step, jitter: measureJitter(thinned) });
}

/** Columns run on across the seam of a panorama. */
export function cellAt({ rows, columns, wraps }: RangeImage, row: number, column: number): number {
  if (row < 0 || row >= rows) return OUTSIDE;
  if (column >= 0 && column < columns) return row * columns + column;
  return wraps ? row * columns + (column < 0 ? column + columns : column - columns) : OUTSIDE;
}

export function cellBeside(image: RangeImage, cell: number, down: number, right: number): number {
  const row = Math.floor(cell / image.columns);
  return cellAt(image, row + down, cell - row * image.columns + right);
}

/** The range `count` cells along a direction; 0 for no return and beyond the image. */
export function rangeAlong(image: RangeImage, cell: number, direction: GridStep, count: number): number {
  const other = cellBeside(image, cell, count * direction[0], count * direction[1]);
  return other === OUTSIDE ? 0 : image.ranges[other];
}

/** How far a point at this range may stray from where a smooth surface and a regular grid would put it. */
export function scatterAt({ noise, jitter }: EdgeImage, range: number): number {
  return Math.sqrt(noise * noise + jitter * jitter * range * range);
}

/** The size of the smallest detail that shows at this range: the point spacing, unless noise hides it. */
export function grainAt(image: EdgeImage, range: number): number {
  return Math.max(range * image.step, 3 * scatterAt(image, range));
}

/** The greatest change of range between neighbouring cells that is not yet a jump in depth. */
export function jumpAt(image: EdgeImage, range: number): number {
  return STEEPEST_SLOPE * range * image.step + 5 * scatterAt(image, range);
}

/** Makes the cells about square, so that corners and curves look alike in every direction, and not too many. */
function stridesFor({ rowStep, columnStep, ranges }: RangeImage): GridStep {
  const aspect = columnStep / rowStep;
  if (!(aspect > 0 && Number.isFinite(aspect))) return [1, 1];
  const [down, right] = [aspect, 1 / aspect].map((ratio) => Math.max(1, Math.floor(ratio + 0.25)));
  const stride = Math.ceil(Math.sqrt(ranges.length / (down * right) / MOST_CELLS));
  return [stride * down, stride * right];
}

function everyNthCell(image: RangeImage, [down, right]: GridStep): RangeImage {
  if (down === 1 && right === 1) return image;
  const [rows, columns] = [Math.ceil(image.rows / down), Math.ceil(image.columns / right)];
  const ranges = new Float32Array(rows * columns);
  const points = new Float32Array(3 * ranges.length);
  for (let cell = 0; cell < ranges.length; cell++) {
    const from = down * Math.floor(cell / columns) * image.columns + right * (cell % columns);
    ranges[cell] = image.ranges[from];
    for (let axis = 0; axis < 3; axis++) points[3 * cell + axis] = image.points[3 * from + axis];
  }
  const [rowStep, columnStep] = [down * image.rowStep, right * image.columnStep];
  return { rows, columns, wraps: image.wraps, rowStep, columnStep, points, ranges };
}

/** A lone missing return would be ringed with edges. It takes the middle of two neighbours on one surface. */
function fillDropouts(image: EdgeImage): EdgeImage {
  const ranges = image.ranges.slice();
  // Only cells without a return are written, whose points mean nothing to the image given.
  const { points } = image;
  for (let row = 0, cell = 0; row < image.rows; row++) {
    for (let column = 0; column < image.columns; column++, cell++) {
      if (ranges[cell] > 0) continue;
      let smallestChange = Number.POSITIVE_INFINITY;
      for (const direction of GRID_DIRECTIONS) {
        const before = cellAt(image, row - direction[0], column - direction[1]);
        if (before === OUTSIDE || image.ranges[before] === 0) continue;
        const after = cellAt(image, row + direction[0], column + direction[1]);
        if (after === OUTSIDE || image.ranges[after] === 0) continue;
        const change = Math.abs(ranges[after] - ranges[before]);
        if (change >= Math.min(smallestChange, jumpAt(image, ranges[before]))) continue;
        smallestChange = change;
        for (let axis = 0; axis < 3; axis++) {
          points[3 * cell + axis] = (points[3 * before + axis] + points[3 * after + axis]) / 2;
        }
        ranges[cell] = length(vectorAt(points, cell));
      }
    }
  }
  return { ...image, ranges, points };
}
