import { compose, invert, type Pose } from '../math/pose.ts';
import { best } from '../math/selection.ts';
import type { Link, PairResult, Verdict } from './link.ts';

export interface Placement<Id> {
  /** Stored coordinates into the project frame; null if no link reaches the scan. */
  readonly pose: Pose | null;
  /** `confident` only if every link of the path is. */
  readonly verdict: Verdict;
  /** The links that lead from the reference scan to this one. */
  readonly path: readonly Link<Id>[];
}

/**
 * Matches pairs until confident links join all the scans, or every pair that could join two groups has been
 * tried. Neighbours in the list come first, since stations are mostly numbered as they were walked. The
 * pairs of one round run side by side, and which they are does not depend on timing. Gives all the links.
 */
export async function linkScans<Id>(
  ids: readonly Id[],
  knownLinks: readonly Link<Id>[],
  matchPair: (from: Id, to: Id) => Promise<PairResult>,
): Promise<Link<Id>[]> {
  const links = [...knownLinks];
  for (let gap = 1; gap < ids.length; ) {
    const groups = confidentGroups(ids, links);
    const round: { from: Id; to: Id }[] = [];
    for (let index = gap; index < ids.length; index++) {
      const [from, to] = [ids[index], ids[index - gap]];
      const tried = links.some((link) => [link.from, link.to].every((id) => id === from || id === to));
      // Joining them at once keeps a second pair from being tried for the same two groups.
      if (!tried && join(groups, from, to)) round.push({ from, to });
    }
    if (round.length === 0) gap++;
    links.push(
      ...(await Promise.all(
        round.map(async (pair) => ({ ...(await matchPair(pair.from, pair.to)), ...pair })),
      )),
    );
  }
  return links;
}

/** Places every scan from the first, through confident links where there are any and then through the best. */
export function placeScans<Id>(
  ids: readonly Id[],
  links: readonly Link<Id>[],
  referencePose: Pose,
): Map<Id, Placement<Id>> {
  const placements = new Map<Id, Placement<Id>>(
    ids.map((id) => [id, { pose: null, verdict: 'unplaced', path: [] }]),
  );
  if (ids.length > 0) placements.set(ids[0], { pose: referencePose, verdict: 'confident', path: [] });
  const usable = best(
    links.filter(
      ({ from, to, verdict, candidates }) =>
        verdict !== 'unplaced' && candidates.length > 0 && placements.has(from) && placements.has(to),
    ),
    ({ verdict, candidates }) => (verdict === 'confident' ? 10 : 0) + candidates[0].score,
  );
  const isPlaced = (id: Id): boolean => Boolean(placements.get(id)?.pose);
  for (;;) {
    const link = usable.find(({ from, to }) => isPlaced(from) !== isPlaced(to));
    const known = link && placements.get(isPlaced(link.to) ? link.to : link.from);
    if (!link || !known?.pose) return placements;
    const { transform } = link.candidates[0];
    const [added, knownFromAdded] = isPlaced(link.to) ? [link.from, transform] : [link.to, invert(transform)];
    placements.set(added, {
      pose: compose(known.pose, knownFromAdded),
      verdict: known.verdict === 'confident' ? link.verdict : known.verdict,
      path: [...known.path, link],
    });
  }
}

/** For each scan, a member of its group that stands for all of them. */
function confidentGroups<Id>(ids: readonly Id[], links: readonly Link<Id>[]): Map<Id, Id> {
  const groups = new Map(ids.map((id) => [id, id]));
  for (const { from, to, verdict } of links) if (verdict === 'confident') join(groups, from, to);
  return groups;
}

/** Tells whether the two were in different groups. */
function join<Id>(groups: Map<Id, Id>, first: Id, second: Id): boolean {
  const [joining, joined] = [groups.get(first), groups.get(second)];
  if (joining === undefined || joined === undefined || joining === joined) return false;
  for (const [id, group] of groups) if (group === joining) groups.set(id, joined);
  return true;
}
