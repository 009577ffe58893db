import type { Pose } from '../math/pose.ts';
import { add } from '../math/vector.ts';
import { fromStored, isSameAnswer, resolutionOf, toStored } from './frames.ts';
import type { Evidence, Hearing } from './judge/evidence.ts';
import { type Hold, measureHold } from './judge/hold.ts';
import { CLOSER_LOOK, type Contender, FINAL } from './judge/shortlist.ts';
import { findFault, type Ruling } from './judge/verdict.ts';
import { measureLineFit } from './line-fit.ts';
import type { Candidate, PairResult } from './link.ts';
import { matchSurfaces } from './surface-matching/match-surfaces.ts';
import { joinTargets } from './targets/link-targets.ts';
import { targetSetsOf } from './targets/target-pairs.ts';

const MOST_CANDIDATES = 10;
/** A pose that this many surfels hold against every motion needs no help from elsewhere. */
export const FIRM_HOLD = 200;

/** A refined pose that keeps less of the support than this is no longer the one that was judged. */
const KEPT_SUPPORT = 0.75;
export const PULLED_OUT =
  'The scans fit here, but surface matching pulled them out of the fit, so the pose is not refined. If they are kept level or a parameter is fixed, one of them may not be as assumed.';

export function candidateOf(
  hearing: Hearing,
  { pose, conflict, score }: Evidence,
  method: string,
  at: Pose = pose,
): Candidate {
  return { transform: toStored(hearing.pair, at), method, overlap: hearing.overlap(pose), conflict, score };
}

export function unplaced(reason: string): PairResult {
  return { verdict: 'unplaced', reason, candidates: [], precision: null };
}

/**
 * What callers are told of a ruling. If `refine`, the first finalist is refined by surface matching.
 * Common targets then have their say in its pose.
 */
export function pairResult(
  hearing: Hearing,
  ruling: Ruling & { readonly needed?: number; readonly hold?: Hold },
  finalists: readonly Contender[],
  refine: boolean,
): PairResult {
  const { pair } = hearing;
  const [champion, ...rivals] = finalists.slice(0, MOST_CANDIDATES);
  const matched = refine && ruling.verdict !== 'unplaced' ? matchSurfaces(pair, champion.pose) : null;
  const strays = matched !== null && leavesFit(hearing, champion.pose, matched.pose);
  const refined = strays ? null : matched;
  const sets = ruling.verdict === 'unplaced' ? null : targetSetsOf(pair);
  const hold = ruling.hold ?? measureHold(hearing.forward, champion.pose, FINAL.samples);
  // Where targets gave the verdict, loose surfaces may drift, and are simply left out.
  const isUndone = strays && ruling.verdict === 'confident' && !ruling.needed;
  const surfaces = sets &&
    refined && {
      transform: toStored(pair, refined.pose),
      precision: refined.precision,
      firm: hold.resisting >= FIRM_HOLD,
    };
  const joined = sets && joinTargets(sets, toStored(pair, champion.pose), surfaces, ruling.needed ?? 0);
  const pose = joined ? fromStored(pair, joined.transform) : (refined?.pose ?? champion.pose);
  return {
    verdict: isUndone ? 'ambiguous' : ruling.verdict,
    reason: isUndone ? PULLED_OUT : ruling.reason,
    candidates: [
      candidateOf(hearing, champion, champion.method, pose),
      ...rivals.map((rival) => candidateOf(hearing, rival, rival.method)),
    ],
    precision: (joined ?? refined)?.precision ?? null,
    fit: { before: measureLineFit(pair, champion.proposed), after: measureLineFit(pair, pose) },
    footing: {
      centre: add(hold.centre, pair.target.origin),
      resolution: resolutionOf(pair),
      sound: !isUndone && (ruling.verdict === 'confident' || !findFault(hearing, champion, hold, [])),
      firm: hold.resisting >= FIRM_HOLD,
    },
    ...(joined && { targets: joined.targets }),
  };
}

/** Keeping a leaning scan level, say, gives a pose of which the verdict says nothing. */
function leavesFit(hearing: Hearing, judged: Pose, refined: Pose): boolean {
  const supportAt = (pose: Pose): number => hearing.gather(pose, CLOSER_LOOK.samples).support;
  return (
    !isSameAnswer(hearing.pair, judged, refined) || supportAt(refined) < KEPT_SUPPORT * supportAt(judged)
  );
}
