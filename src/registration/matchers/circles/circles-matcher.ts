import type { Circle } from '../../../features/circles/circle.ts';
import { findCircles } from '../../../features/circles/find-circles.ts';
import type { Pose } from '../../../math/pose.ts';
import { best } from '../../../math/selection.ts';
import { sum } from '../../../math/statistics.ts';
import type { Matcher } from '../matcher.ts';
import {
  areConsistent,
  type CircleMatch,
  fixesPose,
  matchesByRadius,
  matchesUnder,
  poseFromMatches,
} from './circle-matches.ts';

/** Of each scan, best seen first. The search grows with the fourth power of this where all radii are alike. */
const MOST_CIRCLES = 40;

const MOST_POSES = 50;

/** Poses from pairs of circles (Chen and Stamos, section 4). */
export const circlesMatcher: Matcher = {
  needs: 'two round edges, such as windows or arches, seen from known scanner positions',
  propose(source, target): Pose[] {
    if (!source.viewpoint || !target.viewpoint) return [];
    const sources = findCircles(source);
    return sources.length < 2 ? [] : posesFromCircles(sources, findCircles(target));
  },
};

/** Each pose that two matching circles give, fitted to all the circles it brings together; most first. */
export function posesFromCircles(sources: readonly Circle[], targets: readonly Circle[]): Pose[] {
  const matches = matchesByRadius(sources.slice(0, MOST_CIRCLES), targets.slice(0, MOST_CIRCLES));
  const found = new Map<string, readonly CircleMatch[]>();
  // Two matches that already agree on a pose would only give it again.
  const companions = new Map(matches.map((match) => [match, new Set<CircleMatch>()]));
  matches.forEach((first, index) => {
    const partners = matches.filter((other) => areConsistent(first, other));
    for (const second of partners) {
      if (
        matches.indexOf(second, index) < 0 ||
        companions.get(first)?.has(second) ||
        !fixesPose(first, second)
      )
        continue;
      const agreeing = gather([first, second], [first, ...partners]);
      if (!agreeing) continue;
      for (const match of agreeing) for (const other of agreeing) companions.get(match)?.add(other);
      found.set(String(agreeing.map(({ indices }) => indices.join('-')).sort()), agreeing);
    }
  });
  const seenArc = (agreeing: readonly CircleMatch[]): number =>
    sum(agreeing.map(({ source, target }) => Math.min(source.arc, target.arc)));
  return best([...found.values()], seenArc, MOST_POSES).map(poseFromMatches);
}

/** Adds the matches that agree with a pair's pose. Null if the pair itself does not, as in a mirror image. */
function gather(
  pair: readonly CircleMatch[],
  matches: readonly CircleMatch[],
): readonly CircleMatch[] | null {
  let agreeing = pair;
  for (;;) {
    const next = matchesUnder(poseFromMatches(agreeing), matches);
    if (!pair.every((match) => next.includes(match))) return agreeing === pair ? null : agreeing;
    if (next.length <= agreeing.length) return agreeing;
    agreeing = next;
  }
}

/** The indices of the circles that coincide under a pose between the scans' local coordinates. */
export function matchingCircles(
  sources: readonly Circle[],
  targets: readonly Circle[],
  targetFromSource: Pose,
): [source: number, target: number][] {
  return matchesUnder(targetFromSource, matchesByRadius(sources, targets)).map(({ indices }) => indices);
}
