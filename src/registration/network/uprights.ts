// Tells which scans of a site without planes, such as a forest, saw the same trunks, poles and boulders.
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { best, distinct, indices, pairsOf } from '../../math/selection.ts';
import { visitInPlan } from './plan-points.ts';

/** The spans between a scan's uprights in plan, the shortest first. */
export interface Uprights {
  /** Metres by which the lengths of one span may differ between two scans. */
  readonly tolerance: number;
  /** The two uprights of each span. */
  readonly ends: Uint8Array;
  readonly lengths: Float32Array;
  /** In `HEADINGS` to the full turn. */
  readonly headings: Float32Array;
}

interface Upright {
  readonly x: number;
  readonly y: number;
  readonly prominence: number;
}

const MOST_UPRIGHTS = 50;
/** The longer spans seldom lie in both scans. */
const MOST_SPANS = 750;
/** A power of two. */
const HEADINGS = 128;
/** In surfel sizes. */
const CELL = 0.7;
const TOLERANCE = 0.4;
/** Only what lies within this share of the scan's radius above or below it counts, which leaves out a canopy. */
const BAND = 0.25;
const MOST_CELLS_ACROSS = 400;
/** An upright stands out from the cells at these steps on both sides of it, as no part of a wall or bank does. */
const AROUND = [
  [3, 0],
  [3, 1],
  [2, 2],
  [1, 3],
  [0, 3],
  [-1, 3],
  [-2, 2],
  [-3, 1],
];
const REACH = 3;

export function uprightsOf(scan: PreparedScan): Uprights {
  const cell = CELL * scan.surfels.size;
  const uprights = distinct(
    best(findPeaks(scan, cell), ({ prominence }) => prominence),
    (a, b) => Math.hypot(a.x - b.x, a.y - b.y) < REACH,
    MOST_UPRIGHTS,
  );
  const spans = pairsOf(indices(uprights.length)).map((ends) => {
    const [from, to] = ends.map((end) => uprights[end]);
    const [x, y] = [to.x - from.x, to.y - from.y];
    return { ends, length: cell * Math.hypot(x, y), heading: (HEADINGS * Math.atan2(y, x)) / (2 * Math.PI) };
  });
  const kept = best(spans, ({ length }) => -length, MOST_SPANS);
  return {
    tolerance: TOLERANCE * scan.surfels.size,
    ends: Uint8Array.from(kept.flatMap(({ ends }) => ends)),
    lengths: Float32Array.from(kept, ({ length }) => length),
    headings: Float32Array.from(kept, ({ heading }) => heading),
  };
}

/** Where steep surface piles up in plan, in cells. */
function findPeaks(scan: PreparedScan, cell: number): Upright[] {
  const across = Math.min(MOST_CELLS_ACROSS, 4 * Math.ceil(scan.radius / cell) + 4 * REACH);
  const [piles, xs, ys] = indices(3).map(() => new Float32Array(across * across));
  visitInPlan(scan, (east, north, height, upwards) => {
    const steepness = 1 - 1.5 * upwards ** 2;
    const [x, y] = [east / cell + across / 2, north / cell + across / 2];
    const isInside = Math.min(x, y) >= 1 && Math.max(x, y) < across - 2;
    if (!isInside || steepness <= 0 || Math.abs(height) > BAND * scan.radius) return;
    for (let row = Math.round(y) - 1; row <= Math.round(y) + 1; row++)
      for (let column = Math.round(x) - 1; column <= Math.round(x) + 1; column++) {
        const weight = steepness * Math.max(0, 1 - ((x - column) ** 2 + (y - row) ** 2) / 2.25);
        piles[row * across + column] += weight;
        xs[row * across + column] += weight * x;
        ys[row * across + column] += weight * y;
      }
  });
  const steps = AROUND.map(([columns, rows]) => rows * across + columns);
  const peaks: Upright[] = [];
  for (let at = REACH * (across + 1); at < piles.length - REACH * (across + 1); at++) {
    if (piles[at] < 0.5) continue;
    const prominence = Math.min(...steps.map((step) => 2 * piles[at] - piles[at + step] - piles[at - step]));
    if (prominence > 0) peaks.push({ x: xs[at] / piles[at], y: ys[at] / piles[at], prominence });
  }
  return peaks;
}

/**
 * About how many uprights two level scans share. Spans of one length vote for their ends being the same
 * uprights, at the turn that makes the spans parallel. Chance alone gives some eight votes.
 */
export function countCommonUprights(first: Uprights, second: Uprights): number {
  const tolerance = Math.max(first.tolerance, second.tolerance);
  const votes = new Uint8Array(MOST_UPRIGHTS * MOST_UPRIGHTS * HEADINGS);
  let most = 0;
  const vote = (own: number, other: number, turn: number): void => {
    const start = (first.ends[own] * MOST_UPRIGHTS + second.ends[other]) * HEADINGS;
    most = Math.max(
      most,
      ++votes[start + (turn & (HEADINGS - 1))],
      ++votes[start + ((turn + 1) & (HEADINGS - 1))],
    );
  };
  const { lengths } = second;
  for (let span = 0, shortest = 0; span < first.lengths.length; span++) {
    const length = first.lengths[span];
    while (shortest < lengths.length && lengths[shortest] < length - tolerance) shortest++;
    for (let match = shortest; match < lengths.length && lengths[match] < length + tolerance; match++) {
      const turn = Math.floor(first.headings[span] - second.headings[match]);
      for (let end = 0; end < 2; end++) {
        vote(2 * span + end, 2 * match + end, turn);
        vote(2 * span + end, 2 * match + 1 - end, turn + HEADINGS / 2);
      }
    }
  }
  return most;
}
