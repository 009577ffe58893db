import { distanceAt } from '../../math/triples.ts';
import { cellAt, type EdgeImage, jumpAt, OUTSIDE } from './edge-image.ts';
import { areAlike, NO_EDGE } from './edge-map.ts';

/** Each cell of a smooth edge, with the direction of that edge in radians from the rows towards the columns. */
export type Headings = Map<number, number>;

/** Cells to each side of the one tested. */
const WINDOW = 3;

/** The spread across the edge over that along it, as variances, from which there is a second direction. */
const CORNER_SPREAD = 0.18;

/** Whether two cells that lie `cells` apart in the image are neighbours in space too. */
export function areJoined(image: EdgeImage, cell: number, other: number, cells: number): boolean {
  return distanceAt(image.points, cell, other) < cells * jumpAt(image, image.ranges[cell]);
}

/**
 * Keeps the edge cells whose neighbours run in one direction. Dropping the rest parts edges at corners
 * and junctions, and clears away clutter such as leaves, along with isolated cells.
 */
export function removeCorners(image: EdgeImage, kinds: Uint8Array): Headings {
  const headings: Headings = new Map();
  for (let cell = 0; cell < kinds.length; cell++) {
    if (kinds[cell] === NO_EDGE) continue;
    const heading = headingAt(image, kinds, cell);
    if (heading !== null) headings.set(cell, heading);
  }
  return headings;
}

function headingAt(image: EdgeImage, kinds: Uint8Array, cell: number): number | null {
  const row = Math.floor(cell / image.columns);
  const column = cell - row * image.columns;
  let count = 0;
  let rights = 0;
  let downs = 0;
  let rightSquares = 0;
  let downSquares = 0;
  let products = 0;
  for (let down = -WINDOW; down <= WINDOW; down++) {
    for (let right = -WINDOW; right <= WINDOW; right++) {
      const other = cellAt(image, row + down, column + right);
      if (other === OUTSIDE || !areAlike(kinds[cell], kinds[other])) continue;
      if (!areJoined(image, cell, other, WINDOW / 2)) continue;
      count++;
      rights += right;
      downs += down;
      rightSquares += right * right;
      downSquares += down * down;
      products += right * down;
    }
  }
  if (count < 3) return null;
  const rightSpread = rightSquares - (rights * rights) / count;
  const downSpread = downSquares - (downs * downs) / count;
  const skew = 2 * (products - (rights * downs) / count);
  const total = rightSpread + downSpread;
  const contrast = Math.sqrt((rightSpread - downSpread) ** 2 + skew * skew);
  if (total - contrast > CORNER_SPREAD * (total + contrast)) return null;
  return Math.atan2(skew, rightSpread - downSpread) / 2;
}
