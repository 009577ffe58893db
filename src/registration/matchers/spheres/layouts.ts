// Steps 2A to 2D of Franaszek, Cheok and Witzgall.
import type { Target } from '../../../features/targets/target.ts';
import type { Pose } from '../../../math/pose.ts';
import { fitPose } from '../../../math/rigid-fit.ts';
import { best, pairsOf } from '../../../math/selection.ts';
import { sum } from '../../../math/statistics.ts';
import { distance } from '../../../math/vector.ts';
import {
  centresOf,
  isSameSize,
  pairsAt,
  type TargetPair,
  type TargetSets,
  toleranceOf,
} from '../../targets/target-pairs.ts';
import { solveTargetPose } from '../../targets/target-pose.ts';
import { chanceOf, knownSides } from './chance.ts';

/** Three or more targets that are arranged alike in both scans. */
export interface Layout {
  readonly pairs: readonly TargetPair[];
  /** Between stored coordinates. */
  readonly transform: Pose;
  readonly chance: number;
}

/** Two targets that are as far apart in one scan as in the other. */
export type Baseline = readonly [TargetPair, TargetPair];

/** Triangles are sought among this many of each scan's best targets (the paper's M); all take part in the pose. */
const MOST_TARGETS = 40;
/** Only targets set out on a regular grid give so many, and they are ambiguous anyway. */
const MOST_LAYOUTS = 300;

/** Step 2A. Each baseline comes both ways round, since its length cannot tell its ends apart. */
export function matchBaselines(sets: TargetSets): Baseline[] {
  const [sources, targets] = [sets.source, sets.target].map(({ spheres }) =>
    pairsOf(spheres.slice(0, MOST_TARGETS)),
  );
  const lengths = targets.map(([a, b]) => distance(a.center, b.center));
  return sources.flatMap(([first, second]) => {
    const length = distance(first.center, second.center);
    const tolerance = toleranceOf(sets, first);
    return targets
      .filter((_, index) => Math.abs(lengths[index] - length) < tolerance)
      .flatMap(([a, b]) => [
        [a, b],
        [b, a],
      ])
      .filter(([a, b]) => isSameSize(first, a) && isSameSize(second, b))
      .map(
        ([a, b]): Baseline => [
          { source: first, target: a },
          { source: second, target: b },
        ],
      )
      .filter((baseline) => knownSides(sets, baseline) !== 0);
  });
}

/**
 * Every congruent triangle, grown to all the targets that meet at its pose; the least likely by chance first.
 * The paper keeps one triangle and names its corners by their sides (2D), which fails if two sides are equal.
 * Here each corner is paired as it is found, so an isosceles triangle gives two layouts and an equilateral six.
 */
export function findLayouts(sets: TargetSets): Layout[] {
  const triangles = matchBaselines(sets).flatMap((baseline) => completeTriangles(sets, baseline));
  const groups: TargetPair[][] = [];
  // Step 2C, eq. 9.
  for (const triangle of best(
    triangles,
    (pairs) => -sum(pairs.map(({ source, target }) => errorOf(source) + errorOf(target))),
  )) {
    if (groups.length === MOST_LAYOUTS) break;
    if (!groups.some((group) => includesAll(group, triangle))) groups.push(grow(sets, triangle));
  }
  const largest = groups.filter(
    (group, index) =>
      !groups.some((other, at) => (other.length > group.length || at < index) && includesAll(other, group)),
  );
  const layouts = largest.map((pairs) => ({
    pairs,
    transform: solveTargetPose({ pairs, surfaces: null, looseMotions: 0 }, fitPose(centresOf(pairs)))
      .transform,
    chance: chanceOf(sets, pairs),
  }));
  return best(layouts, ({ chance }) => -chance);
}

/** Step 2B. */
function completeTriangles(sets: TargetSets, [first, second]: Baseline): TargetPair[][] {
  const tolerance = toleranceOf(sets, first.source);
  const [sources, targets] = (['source', 'target'] as const).map((side) =>
    sets[side].spheres
      .slice(0, MOST_TARGETS)
      .filter((third) => third !== first[side] && third !== second[side])
      .map((third) => ({
        third,
        toFirst: distance(third.center, first[side].center),
        toSecond: distance(third.center, second[side].center),
      })),
  );
  return sources.flatMap((own) =>
    targets
      .filter(
        ({ third, toFirst, toSecond }) =>
          Math.abs(toFirst - own.toFirst) < tolerance &&
          Math.abs(toSecond - own.toSecond) < tolerance &&
          isSameSize(own.third, third),
      )
      .map(({ third }) => [first, second, { source: own.third, target: third }]),
  );
}

function grow(sets: TargetSets, pairs: TargetPair[]): TargetPair[] {
  const met = pairsAt(sets, fitPose(centresOf(pairs)));
  return met.length > pairs.length ? grow(sets, met) : pairs;
}

function includesAll(group: readonly TargetPair[], pairs: readonly TargetPair[]): boolean {
  return pairs.every((pair) =>
    group.some(({ source, target }) => source === pair.source && target === pair.target),
  );
}

/** Eq. 6. */
function errorOf({ rms, points }: Target): number {
  return rms / Math.sqrt(points);
}
