import { type Piece, piecesAt, type Sight } from '../scene/pieces.ts';

/** Small enough for software WebGL to show the first picture promptly. */
export const FIRST_BUDGET = 60_000;

/** Below this a scene is no longer recognisable, however slow the machine. */
export const SMALLEST_BUDGET = 20_000;

/** More than the overviews and the details hold together. */
export const LARGEST_BUDGET = 10_000_000;

/** Frames end on the display's beat, so a time between these tells nothing about the budget. */
const FAST_MILLISECONDS = 24;
const SLOW_MILLISECONDS = 45;

/** How many points the next frame may draw, given how long one with `drawn` points took. */
export function nextBudget(budget: number, drawn: number, milliseconds: number): number {
  let next = budget;
  // One hitch, such as a shader being compiled, must not throw the budget away: halve it at most.
  if (milliseconds > SLOW_MILLISECONDS) next *= Math.max(0.5, SLOW_MILLISECONDS / milliseconds);
  else if (milliseconds < FAST_MILLISECONDS) next = Math.max(budget, 1.5 * drawn);
  return Math.round(Math.max(SMALLEST_BUDGET, Math.min(LARGEST_BUDGET, next)));
}

/** As many points as the processor sorts out in about a frame. */
export const MOST_SIEVED = 2_000_000;

/** In CSS pixels. A picture this coarse has a point or two of each scan. */
const COARSEST_TOLERANCE = 2000;

/** The least tolerance, from `finest` up, that `fits`. All coarser ones must fit too. */
export function toleranceWithin(fits: (tolerance: number) => boolean, finest: number): number {
  if (fits(finest)) return finest;
  let [fine, coarse] = [finest, COARSEST_TOLERANCE];
  while (coarse > 1.03 * fine) {
    const tolerance = Math.sqrt(coarse * fine);
    if (fits(tolerance)) coarse = tolerance;
    else fine = tolerance;
  }
  return coarse;
}

export function totalOf(pieces: readonly Piece[], measure: 'count' | 'kept'): number {
  return pieces.reduce((total, piece) => total + piece[measure], 0);
}

/** The tolerance of the finest picture that draws `budget` points, and goes through no more than `reach` for them. */
export function toleranceFor(
  sights: readonly Sight[],
  finest: number,
  budget: number,
  reach = Infinity,
): number {
  return toleranceWithin((tolerance) => {
    const pieces = piecesAt(sights, tolerance);
    return totalOf(pieces, 'kept') <= budget && totalOf(pieces, 'count') <= reach;
  }, finest);
}

/**
 * The tolerance of the picture to draw after one at `shown`. Coarse points would hide fine ones, so each
 * picture starts afresh; growing sixfold keeps the repeated work small.
 */
export function finerTolerance(sights: readonly Sight[], finest: number, shown: number): number {
  const [drawn, all] = [shown, finest].map((tolerance) => totalOf(piecesAt(sights, tolerance), 'kept'));
  const least = Math.max(drawn, SMALLEST_BUDGET);
  return all < 12 * least
    ? finest
    : Math.max(finest, Math.min(0.9 * shown, toleranceFor(sights, finest, 6 * least)));
}

/** For how many milliseconds a view must stand still before it is refined. Short jobs end within the longer time. */
export function settlingTime(yields: boolean): number {
  return yields ? 2500 : 90;
}
