import { shift } from '../../math/pose.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { best } from '../../math/selection.ts';
import { scale } from '../../math/vector.ts';
import { fitParts } from '../../shapes/csg/fit-parts.ts';
import type { FittedPart, PartFailure, PartKind } from '../../shapes/csg/part.ts';
import { transformPart } from '../../shapes/csg/part-geometry.ts';
import type { PointOptions } from '../../shapes/csg/point-observations.ts';
import { finiteIndices, indicesWhere, middleOf, type Points, pick } from '../../shapes/points.ts';
import type { SitePoints } from '../detection/site-points.ts';
import { cluesOf } from './clues.ts';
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
/** A kind with one more dimension must score this much higher to be preferred. */
const COST_PER_DIMENSION = 0.006;

/** Fits the best of the kinds to some of a site's points, with no start values. It is in project coordinates. */
export function findPartAmong(
  site: SitePoints,
  members: Uint32Array,
  kinds: readonly PartKind[],
  { id = '', ...options }: FindOptions = {},
  progress: Progress = ignoreProgress,
): FoundPart | PartFailure {
  const wanted = kinds.length === 1 ? kinds[0].name : 'any kind in the catalogue';
  if (members.length < LEAST_POINTS)
    return {
      part: null,
      reason: `A part needs at least ${LEAST_POINTS} points, and there are ${members.length}.`,
    };
  const clues = cluesOf(site, members);
  if (!clues || !(clues.spread > 0)) return { part: null, reason: 'The points do not form a surface.' };
  const trials = kinds.flatMap((kind, index) => {
    progress(index / (kinds.length + 1), `Trying ${kind.name}`);
    return searchPart(kind, clues) ?? [];
  });
  const ranked = best(
    trials.filter((trial) => explainedBy(trial) >= LEAST_EXPLAINED),
    ({ score, placed }) => score - COST_PER_DIMENSION * placed.parameters,
  );
  if (ranked.length === 0) {
    const share = Math.round(100 * Math.max(0, ...trials.map(explainedBy)));
    return {
      part: null,
      reason: `The points do not look like ${wanted}: at best ${share}% of them lie on it.`,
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
): FoundPart | PartFailure {
  const finite = finiteIndices(points);
  const origin = middleOf(points, finite);
  const site = { origin, points: new Float32Array(pick(points, finite, origin)), stations: [] };
  return findPartAmong(
    site,
    indicesWhere(finite.length, () => true),
    kinds,
    options,
  );
}
