import {
  cellBeside,
  type EdgeImage,
  GRID_DIRECTIONS,
  type GridStep,
  jumpAt,
  OUTSIDE,
  rangeAlong,
  scatterAt,
} from './edge-image.ts';
import { armAt, measureVariation, type VariationImage } from './variation.ts';

export const NO_EDGE = 0;
/** A crease that points away from the scanner, as where a floor meets a wall. */
export const VALLEY = 1;
/** A crease that points towards the scanner. */
export const RIDGE = 2;
/** The last point of a surface, beyond which lies a farther one or nothing. */
export const BRINK = 3;

/** A gap of no returns must be wider than this many cells to be open space. */
const WIDEST_HOLE = 3;

/** The kind of edge in each cell: the union of the four directions' edges, and the borders of open space. */
export function mapEdges(image: EdgeImage): Uint8Array {
  const kinds = new Uint8Array(image.ranges.length);
  for (const direction of GRID_DIRECTIONS) markPeaks(image, measureVariation(image, direction), kinds);
  markBorders(image, kinds);
  for (let cell = 0; cell < kinds.length; cell++) {
    if (kinds[cell] !== NO_EDGE && isMixedPixel(image, cell)) kinds[cell] = NO_EDGE;
  }
  return kinds;
}

/** Ridges and brinks continue each other, as around a recess seen at a slant. Valleys keep to themselves. */
export function areAlike(kind: number, other: number): boolean {
  return other !== NO_EDGE && (kind === VALLEY) === (other === VALLEY);
}

/**
 * Thins the thresholded variation to its peaks. A jump in depth peaks twice: its far side is only
 * a shadow and is dropped, and its near side is moved to the last point of the foreground.
 */
function markPeaks(image: EdgeImage, variation: VariationImage, kinds: Uint8Array): void {
  const { direction, bends, bent } = variation;
  for (const cell of bent) {
    const arm = armAt(image, direction, image.ranges[cell]);
    if (!isPeak(image, variation, cell, arm)) continue;
    if (bends[cell] < 0) {
      if (kinds[cell] === NO_EDGE && !isShadow(image, cell, direction, arm)) kinds[cell] = VALLEY;
      continue;
    }
    const brink = brinkNear(image, cell, direction, arm);
    if (brink === OUTSIDE) kinds[cell] = Math.max(kinds[cell], RIDGE);
    else kinds[brink] = BRINK;
  }
}

function isPeak(image: EdgeImage, { direction, bends }: VariationImage, cell: number, arm: number): boolean {
  for (let count = -arm; count <= arm; count++) {
    const other = cellBeside(image, cell, count * direction[0], count * direction[1]);
    if (other !== OUTSIDE && bends[other] / bends[cell] > 1) return false;
  }
  return true;
}

/** Whether a nearer surface starts within reach, perhaps behind a mixed pixel. */
function isShadow(image: EdgeImage, cell: number, direction: GridStep, arm: number): boolean {
  const jump = jumpAt(image, image.ranges[cell]);
  for (let side = -1; side <= 1; side += 2) {
    const rangeAt = (count: number): number => rangeAlong(image, cell, direction, side * count);
    let last = image.ranges[cell];
    for (let count = 1; count <= arm + 1; count++) {
      const range = rangeAt(count);
      if (range === 0) continue;
      const rise = last - range;
      last = range;
      if (rise <= jump) continue;
      // A grazed surface, such as a distant floor, comes nearer by much the same amount with every cell.
      const goesOn = [1, 2, 3].every(
        (further) => rangeAt(count + further - 1) - rangeAt(count + further) > 0.4 * rise,
      );
      if (!goesOn) return true;
    }
  }
  return false;
}

/** Whether the third of three neighbouring ranges lies clearly behind the surface through the first two. */
function fallsAway(image: EdgeImage, first: number, second: number, third: number): boolean {
  const leastDrop = second * image.step + 6 * scatterAt(image, second);
  return first > 0 && second > 0 && third - second > leastDrop + 2 * Math.abs(second - first);
}

/** The last cell before the range falls away, if it does so within the arm. */
function brinkNear(image: EdgeImage, cell: number, direction: GridStep, arm: number): number {
  // The search starts one cell back, since the peak itself may be a mixed pixel.
  for (let count = -1; count < arm; count++) {
    for (let side = -1; side <= 1; side += 2) {
      const before = rangeAlong(image, cell, direction, side * (count - 1));
      const here = rangeAlong(image, cell, direction, side * count);
      if (!fallsAway(image, before, here, rangeAlong(image, cell, direction, side * (count + 1)))) continue;
      return cellBeside(image, cell, side * count * direction[0], side * count * direction[1]);
    }
  }
  return OUTSIDE;
}

/** A point that floats between a brink and what lies behind it. A run of them would pass for an edge. */
function isMixedPixel(image: EdgeImage, cell: number): boolean {
  const range = image.ranges[cell];
  for (let turn = 0; turn < 4; turn++) {
    const direction = GRID_DIRECTIONS[turn >> 1];
    const side = turn & 1 ? 1 : -1;
    const brink = rangeAlong(image, cell, direction, -side);
    if (!fallsAway(image, rangeAlong(image, cell, direction, -2 * side), brink, range)) continue;
    if (fallsAway(image, range, range, rangeAlong(image, cell, direction, side))) return true;
  }
  return false;
}

function markBorders(image: EdgeImage, kinds: Uint8Array): void {
  const { ranges, columns } = image;
  const [across, down] = GRID_DIRECTIONS;
  const mark = (cell: number, direction: GridStep, side: number): void => {
    if (opensOut(image, cell, direction, side)) kinds[cell] = BRINK;
  };
  for (let cell = 0; cell < ranges.length; cell++) {
    if (ranges[cell] === 0) continue;
    const column = cell % columns;
    if (column === 0 || ranges[cell - 1] === 0) mark(cell, across, -1);
    if (column === columns - 1 || ranges[cell + 1] === 0) mark(cell, across, 1);
    if (cell >= columns && ranges[cell - columns] === 0) mark(cell, down, -1);
    if (cell + columns < ranges.length && ranges[cell + columns] === 0) mark(cell, down, 1);
  }
}

/**
 * Whether the surface ends here. It does not at the image's rim, at a small hole, or in the shadow of
 * a nearer surface whose mixed pixels the scanner has filtered out.
 */
function opensOut(image: EdgeImage, cell: number, direction: GridStep, side: number): boolean {
  const range = image.ranges[cell];
  for (let count = 1; count <= WIDEST_HOLE + 1; count++) {
    const other = cellBeside(image, cell, side * count * direction[0], side * count * direction[1]);
    if (other === OUTSIDE) return false;
    if (image.ranges[other] > 0)
      return count > 1 && image.ranges[other] - range > count * jumpAt(image, range);
  }
  return true;
}
