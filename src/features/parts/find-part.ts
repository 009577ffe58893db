import { shift } from '../../math/pose.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { best } from '../../math/selection.ts';
import { scale } from '../../math/vector.ts';
import { fitParts } from '../../shapes/csg/fit-parts.ts';
import type { FittedPart, PartFailure, PartKind } from '../../shapes/csg/part.ts';
import { transformPart } from '../../shapes/csg/part-geometry.ts';
import type { PointOptions } from '../../shapes/csg/point-observations.ts';
import { amountText } from '../../shapes/csg/requirements.ts';
import { leavesOf } from '../../shapes/csg/solid.ts';
import { finiteIndices, indicesWhere, middleOf, type Points, pick } from '../../shapes/points.ts';
import type { SitePoints } from '../detection/site-points.ts';
import { type Clues, cluesOf } from './clues.ts';
import type { Trial } from './rough-fit.ts';
import { explainedBy, searchPart } from './search.ts';

export interface FindOptions extends Omit<PointOptions, 'noise'> {
  /** Of the part that is found. */
  readonly id?: string;
}

export interface Suggestion {
  /** The kind's id. */
  readonly kind: string;
  /** The share of the surface that it explains. */
  readonly explained: number;
}

export interface FoundPart extends FittedPart {
  /** The kinds that were tried and explain a fair share, the chosen one first. */
  readonly suggestions: readonly Suggestion[];
}

const LEAST_POINTS = 50;
const LEAST_EXPLAINED = 0.4;
/** A kind with one more dimension or solid must score this much higher to be preferred. */
const [COST_PER_DIMENSION, COST_PER_SOLID] = [0.006, 0.01];
/** As a share of the points' spread. More noise than this may be the two sides of a thin plate, taken for one. */
const PLAUSIBLE_NOISE = 0.015;
const CONFIRMING = 0.75;
/** A fit may scatter this many times the noise, plus this share of the spread, but never more than the last share. */
const MOST_RMS = { perNoise: 2.5, perSpread: 0.02, ever: 0.15 };

function searchKinds(
  kinds: readonly PartKind[],
  measured: Clues,
  progress: Progress,
): { clues: Clues; trials: Trial[] } {
  const search = (clues: Clues): Trial[] =>
    kinds.flatMap((kind, index) => {
      progress(index / (kinds.length + 1), `Trying ${kind.name}`);
      return searchPart(kind, clues) ?? [];
    });
  const clues = { ...measured, noise: Math.min(measured.noise, PLAUSIBLE_NOISE * measured.spread) };
  const trials = search(clues);
  return clues.noise === measured.noise || trials.some((trial) => explainedBy(trial) >= CONFIRMING)
    ? { clues, trials }
    : { clues: measured, trials: search(measured) };
}

/** Fits the best of the kinds to some of a site's points, with no start values. It is in project coordinates. */
export function findPartAmong(
  site: SitePoints,
  members: Uint32Array,
  kinds: readonly PartKind[],
  { id = '', ...options }: FindOptions = {},
  progress: Progress = ignoreProgress,
): FoundPart | PartFailure {
  const unlike = `The points do not look like ${kinds.length === 1 ? `the kind "${kinds[0].name}"` : 'any of these kinds'}`;
  if (members.length < LEAST_POINTS)
    return {
      part: null,
      reason: `A part needs at least ${LEAST_POINTS} points, and there are ${members.length}.`,
    };
  const measured = cluesOf(site, members);
  if (!measured || !(measured.spread > 0)) return { part: null, reason: 'The points do not form a surface.' };
  const { clues, trials } = searchKinds(kinds, measured, progress);
  const ranked = best(
    trials.filter((trial) => explainedBy(trial) >= LEAST_EXPLAINED),
    ({ score, placed }) =>
      score - COST_PER_DIMENSION * placed.parameters - COST_PER_SOLID * leavesOf(placed.solid).length,
  );
  if (ranked.length === 0) {
    const share = Math.round(100 * Math.max(0, ...trials.map(explainedBy)));
    return {
      part: null,
      reason: `${unlike}: at best ${share}% of them lie on it.`,
    };
  }
  progress(kinds.length / (kinds.length + 1), 'Fitting');
  const fit = fitParts({
    ...options,
    parts: [transformPart(shift(site.origin), { ...ranked[0].placed.part, id })],
    points: pick(site.points, members, scale(site.origin, -1)),
    noise: clues.noise,
    trim: true,
  });
  if (!fit.parts) return { part: null, reason: fit.reason };
  const { rms } = fit.parts[0];
  const { perNoise, perSpread, ever } = MOST_RMS;
  if (
    !options.keepOutliers &&
    rms > Math.min(perNoise * measured.noise + perSpread * clues.spread, ever * clues.spread)
  )
    return { part: null, reason: `${unlike}: they scatter about it by ${amountText(rms)}.` };
  const suggestions = ranked.map((trial) => ({
    kind: trial.placed.part.kind.id,
    explained: explainedBy(trial),
  }));
  return { ...fit.parts[0], suggestions };
}

/** The same for bare points, whose coordinates may be georeferenced. Those that are not finite are skipped. */
export function findPart(
  points: Points,
  kinds: readonly PartKind[],
  options?: FindOptions,
  progress?: Progress,
): FoundPart | PartFailure {
  const finite = finiteIndices(points);
  const origin = middleOf(points, finite);
  const site = { origin, points: new Float32Array(pick(points, finite, origin)), stations: [] };
  return findPartAmong(
    site,
    indicesWhere(finite.length, () => true),
    kinds,
    options,
    progress,
  );
}
