// Which pairs to search next, and how hard, so that a survey's work grows with its scans and not with their square.
import { best } from '../../math/selection.ts';
import { Groups } from './forest.ts';
import type { RankedPair, ScanIds } from './shortlist.ts';

/**
 * How far a search goes: the quick matchers, all that work on surfaces, or also the scans' objects. Each costs
 * about three times the one before. A confident result is final at any depth, and another only at the last.
 */
export const DEPTHS = ['quick', 'surfaces', 'full'] as const;
export type Depth = (typeof DEPTHS)[number];

export interface Search extends ScanIds {
  readonly depth: Depth;
}

/** A search that did not join its scans. */
export interface Attempt {
  readonly depth: Depth;
  /** The score of its best pose. */
  readonly promise: number;
}

interface Pass {
  readonly depth: Depth;
  /** How many of its pairs with other groups a group of this many scans tries. */
  tries(scans: number): number;
}

const LAST_PASS: Pass = { depth: 'full', tries: (scans) => Math.min(7 + scans, 12) };
/** No group begins a pass while another has work left in an earlier one, which may yet join them. */
const PASSES: readonly Pass[] = [
  { depth: 'quick', tries: () => 3 },
  { depth: 'surfaces', tries: () => 1 },
  { depth: 'quick', tries: (scans) => 10 + scans },
  { depth: 'surfaces', tries: (scans) => 4 + Math.floor(scans / 4) },
  LAST_PASS,
];
/** The deeper passes take this many pairs by rank, and the rest by what the earlier ones found. */
const FAVOURITES = 2;
const MOST_AT_ONCE = 8;

/** A pair that would join two groups. */
interface Bridge {
  readonly pair: RankedPair;
  readonly rank: number;
  readonly attempt?: Attempt;
}

/** A group with its bridges, the likeliest first. */
interface Seeker {
  scans: number;
  readonly bridges: Bridge[];
}

/** The searches of the next round; none if all scans are joined or given up. `joined` are the sure links. */
export function planSearches(
  ids: readonly number[],
  joined: readonly ScanIds[],
  ranked: readonly RankedPair[],
  attemptAt: (pair: ScanIds) => Attempt | undefined,
): Search[] {
  const groups = new Groups();
  for (const link of joined) groups.join(link);
  // Links keep only the last pass, so that pass alone can tell a later run that a group was given up.
  const seekers = seekersAmong(ids, groups, ranked, attemptAt).filter(
    (seeker) => lacking(seeker, LAST_PASS).length > 0,
  );
  for (const pass of PASSES) {
    const wishes = seekers.flatMap((seeker) => {
      // The more a group has failed, the less is lost by trying several pairs side by side.
      const failures = seeker.bridges.filter((bridge) => hasReached(bridge, pass.depth)).length;
      const atOnce = failures > 0 ? Math.min(MOST_AT_ONCE, 1 + Math.ceil(failures / 2)) : 0;
      return lacking(seeker, pass).map((bridge, place) => ({ ...bridge, place, atOnce }));
    });
    const inTurn = best(wishes, ({ rank, place }) => (pass.depth === 'quick' ? -rank : -place));
    // Joining them at once keeps a second pair from being tried for the same two groups.
    const round = inTurn.filter(({ pair, place, atOnce }) => groups.join(pair) || place < atOnce);
    if (round.length === 0) continue;
    return [...new Set(round.map(({ pair }) => pair))].map(({ from, to, natural }) => ({
      from,
      to,
      depth: natural && pass.depth === 'quick' ? 'surfaces' : pass.depth,
    }));
  }
  return [];
}

function hasReached({ attempt }: Bridge, depth: Depth): boolean {
  return attempt !== undefined && DEPTHS.indexOf(attempt.depth) >= DEPTHS.indexOf(depth);
}

/** What the group has still to try in the pass. */
function lacking({ scans, bridges }: Seeker, { depth, tries }: Pass): Bridge[] {
  const isOpen = (bridge: Bridge): boolean => !hasReached(bridge, depth);
  const wanted = tries(scans);
  if (depth === 'quick') return bridges.slice(0, wanted).filter(isOpen);
  const favourites = bridges.slice(0, Math.min(wanted, FAVOURITES)).filter(isOpen);
  const room = wanted - bridges.filter((bridge) => !isOpen(bridge)).length - favourites.length;
  const others = bridges.slice(FAVOURITES).filter(isOpen);
  return [...favourites, ...best(others, ({ attempt }) => attempt?.promise ?? -1, Math.max(0, room))];
}

/** All groups but the largest, whose bridges are the others' too. */
function seekersAmong(
  ids: readonly number[],
  groups: Groups,
  ranked: readonly RankedPair[],
  attemptAt: (pair: ScanIds) => Attempt | undefined,
): Seeker[] {
  const byLeader = new Map<number, Seeker>();
  for (const leader of ids.map((id) => groups.leaderOf(id)))
    byLeader.set(leader, { scans: 1 + (byLeader.get(leader)?.scans ?? 0), bridges: [] });
  for (const [rank, pair] of ranked.entries()) {
    const leaders = [groups.leaderOf(pair.from), groups.leaderOf(pair.to)];
    if (leaders[0] === leaders[1]) continue;
    const bridge = { pair, rank, attempt: attemptAt(pair) };
    for (const leader of leaders) byLeader.get(leader)?.bridges.push(bridge);
  }
  return best([...byLeader.values()], ({ scans }) => scans).slice(1);
}
