// Steps 1A and 1C of Franaszek, Cheok and Witzgall.
import { best, distinct } from '../../math/selection.ts';
import { distance } from '../../math/vector.ts';
import { type Candidate, type Finder, testCone } from './cone-filter.ts';
import { cellAt, placeOn, type ScanImage } from './scan-image.ts';

/** Foliage gives candidates without end. This many of the best are fitted. */
const MOST_CANDIDATES = 400;
/** Proxies closer together than the radius over this tell nothing new. */
const PROXIES_PER_RADIUS = 8;
/** In radii: where behind an obstacle the centre of a half-hidden sphere is looked for. */
const HIDDEN_SHIFTS = [0.25, 0.5];

/** The candidates whose point lies in the rows from `firstRow` up to `endRow`, in the order of the cells. */
export function findCandidates(finder: Finder, firstRow: number, endRow: number): Candidate[] {
  const { image, parameters } = finder;
  const { radius, innerClearance, clearanceInFront, clearanceBehind } = parameters;
  const { rows, columns, ranges } = image;
  const width = columns.count;
  const rowsPerRadian = rows.steps.map((step) => 1 / step);
  const candidates: Candidate[] = [];
  for (let row = firstRow; row < endRow; row++) {
    const columnsPerRadian = 1 / columns.steps[row];
    const start = row * width;
    for (let column = 0; column < width; column++) {
      const range = ranges[start + column];
      if (range < innerClearance) continue;
      // Step 1A. The paper looks left, right and up. A stem may point any way, so any three of four will do.
      const angle = innerClearance / (range + radius); // Eq. 5
      const nearest = Math.max(range - clearanceInFront, radius);
      const farthest = range + clearanceBehind;
      const across = (angle * columnsPerRadian + 1) | 0; // Eq. 4
      const left = placeOn(columns, column - across);
      const right = placeOn(columns, column + across);
      let blocked = 0;
      if (left >= 0 && ranges[start + left] > nearest && ranges[start + left] < farthest) blocked++;
      if (right >= 0 && ranges[start + right] > nearest && ranges[start + right] < farthest) blocked++;
      if (blocked > 1) continue;
      const down = (angle * rowsPerRadian[column] + 1) | 0;
      const above = placeOn(rows, row - down) * width + column;
      const below = placeOn(rows, row + down) * width + column;
      if (above >= 0 && ranges[above] > nearest && ranges[above] < farthest) blocked++;
      if (below >= 0 && ranges[below] > nearest && ranges[below] < farthest) blocked++;
      if (blocked <= 1) addCandidates(finder, row, column, candidates);
    }
  }
  return candidates;
}

/** Step 1C: the best candidate, then the best that is a radius from it, and so on. */
export function uniqueCandidates(candidates: readonly Candidate[], radius: number): Candidate[] {
  return distinct(
    best(candidates, ({ error }) => -error),
    (a, b) => distance(a.center, b.center) < radius,
    MOST_CANDIDATES,
  );
}

function addCandidates(finder: Finder, row: number, column: number, candidates: Candidate[]): void {
  const { image, parameters } = finder;
  const cell = row * image.columns.count + column;
  const range = image.ranges[cell];
  const angle = parameters.radius / (range + parameters.radius);
  const rowRadius = angle / image.rows.steps[column];
  const columnRadius = angle / image.columns.steps[row];
  if (Math.PI * rowRadius * columnRadius < 0.7 * parameters.leastPoints) return;
  const rowStride = Math.ceil(rowRadius / PROXIES_PER_RADIUS);
  const columnStride = Math.ceil(columnRadius / PROXIES_PER_RADIUS);
  if (row % rowStride !== 0 || column % columnStride !== 0) return;
  const candidate = testCone(finder, cell, row, column, 0);
  if (candidate) candidates.push(candidate);

  // The paper needs to see the point nearest the scanner. Beside an obstacle, that may be hidden.
  const nearer = range - parameters.radius;
  const hides = (down: number, across: number): number =>
    Number(isNearer(image, row + down * rowStride, column + across * columnStride, nearer));
  const down = hides(1, 0) - hides(-1, 0);
  const across = hides(0, 1) - hides(0, -1);
  if (down === 0 && across === 0) return;
  for (const shift of HIDDEN_SHIFTS) {
    const share = shift / Math.hypot(down, across);
    const hiddenRow = placeOn(image.rows, row + Math.round(down * share * rowRadius));
    const hiddenColumn = placeOn(image.columns, column + Math.round(across * share * columnRadius));
    if (!isNearer(image, hiddenRow, hiddenColumn, nearer) || Math.min(hiddenRow, hiddenColumn) < 0) continue;
    const hidden = testCone(finder, cell, hiddenRow, hiddenColumn, HIDDEN_SHIFTS[0] / 2);
    if (hidden) candidates.push(hidden);
  }
}

function isNearer(image: ScanImage, row: number, column: number, limit: number): boolean {
  const cell = cellAt(image, row, column);
  return cell >= 0 && image.ranges[cell] > 0 && image.ranges[cell] < limit;
}
