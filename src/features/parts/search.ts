import { best, distinct } from '../../math/selection.ts';
import { typicalPart } from '../../shapes/csg/build.ts';
import type { PartKind } from '../../shapes/csg/part.ts';
import type { Clues } from './clues.ts';
import { hypothesesOf } from './hypotheses.ts';
import type { Probes } from './probes.ts';
import { repair } from './repair.ts';
import { RoughFitter, type Trial, tryPart } from './rough-fit.ts';

/** Fewer and fewer hypotheses get more and more probes. Tolerances are shares of the points' spread. */
const GLANCE = { probes: 100, tolerance: 0.2 };
const HEATS = [
  { entrants: 24, probes: 150, tolerances: [0.25, 0.1], steps: 3 },
  { entrants: 8, probes: 300, tolerances: [0.12, 0], steps: 6 },
];
const FINAL = { entrants: 3, probes: 700 };
const POLISH = { probes: 1500, steps: 4 };
/** Parts with scores this close are taken for the same one, turned by one of its symmetries. */
const SAME_SCORE = 1e-3;
/** A part that explains this share of the probes has no rival worth repairing. */
const CONVINCING = 0.97;

/** What a right part may leave: the noise, and the little by which a casting differs from its drawing. */
export function finestTolerance({ noise }: Probes, spread: number): number {
  return Math.max(2.5 * noise, 0.01 * spread);
}

/** The share of the probes that lie on the part. */
export function explainedBy({ matches }: Trial): number {
  return matches.filter(({ fit }) => fit > 0.2).length / matches.length;
}

/** The part of this kind that explains the probes best, roughly fitted; null if its rules admit none. */
export function searchPart(kind: PartKind, clues: Clues): Trial | null {
  const { all, spread } = clues;
  const finest = finestTolerance(clues, spread);
  const tolerance = (share: number): number => Math.max(finest, share * spread);
  const leading = (trials: readonly Trial[], count: number, margin: number): Trial[] =>
    distinct(
      best(trials, ({ score }) => score),
      (a, b) => Math.abs(a.score - b.score) <= margin,
      count,
    );
  const fitter = new RoughFitter(typicalPart(kind), finest);
  const glanced = all.slice(0, GLANCE.probes);
  let trials = hypothesesOf(fitter, kind, clues)
    .map((placed) => tryPart(placed, glanced, tolerance(GLANCE.tolerance)))
    .filter(({ score }) => score > 0);
  for (const { entrants, probes, tolerances, steps } of HEATS) {
    trials = leading(trials, entrants, SAME_SCORE / 100).map(({ placed }) =>
      fitter.anneal(placed, all.slice(0, probes), tolerances.map(tolerance), steps),
    );
  }
  const repaired: Trial[] = [];
  for (const { placed } of leading(trials, FINAL.entrants, SAME_SCORE)) {
    if (repaired.some((trial) => explainedBy(trial) > CONVINCING)) break;
    repaired.push(
      repair(fitter, fitter.anneal(placed, all.slice(0, FINAL.probes), [2 * finest, finest], 2), finest),
    );
  }
  const [winner] = leading(repaired, 1, 0);
  return winner
    ? fitter.anneal(winner.placed, all.slice(0, POLISH.probes), [1.5 * finest, finest], POLISH.steps)
    : null;
}
