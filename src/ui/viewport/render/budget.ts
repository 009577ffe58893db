import { countAtSpacing, type DisplayCloud } from '../cloud/display-cloud.ts';

/** Small enough for software WebGL to show the first picture promptly. */
export const FIRST_BUDGET = 60_000;

/** Below this a scene is no longer recognisable, however slow the machine. */
export const SMALLEST_BUDGET = 20_000;

/** The most points in a finished picture, which bounds the graphics memory to about 400 MB. */
export const LARGEST_BUDGET = 20_000_000;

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
const MOST_SIEVED = 2_000_000;

/** How many points a frame may go through, if only `keptShare` of them will be drawn. */
export function reachOf(budget: number, keptShare: number): number {
  return Math.round(Math.max(budget, Math.min(budget / keptShare, MOST_SIEVED)));
}

export function totalAtSpacing(clouds: readonly DisplayCloud[], spacing: number): number {
  return clouds.reduce((sum, cloud) => sum + countAtSpacing(cloud, spacing), 0);
}

/** The one spacing at which the clouds together come to `budget` points; zero if they have no more. */
export function spacingForBudget(clouds: readonly DisplayCloud[], budget: number): number {
  if (totalAtSpacing(clouds, 0) <= budget) return 0;
  let coarse = Math.max(...clouds.map((cloud) => cloud.size));
  let fine = coarse * 1e-9;
  while (coarse > 1.001 * fine) {
    const spacing = Math.sqrt(coarse * fine);
    if (totalAtSpacing(clouds, spacing) > budget) fine = spacing;
    else coarse = spacing;
  }
  return coarse;
}

/**
 * The spacing of the picture to draw after one of `drawn` points. Coarse points would hide fine ones, so
 * each picture starts afresh; growing sixfold keeps the repeated work small.
 */
export function finerSpacing(clouds: readonly DisplayCloud[], drawn: number, finest: number): number {
  const nearlyThere = totalAtSpacing(clouds, finest) < 12 * drawn;
  return nearlyThere ? finest : spacingForBudget(clouds, 6 * drawn);
}
