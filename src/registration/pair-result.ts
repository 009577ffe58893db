import type { Pose } from '../math/pose.ts';
import { toStored } from './frames.ts';
import type { Evidence, Hearing } from './judge/evidence.ts';
import type { Contender } from './judge/shortlist.ts';
import type { Ruling } from './judge/verdict.ts';
import { measureLineFit } from './line-fit.ts';
import type { Candidate, PairResult } from './link.ts';
import { matchSurfaces } from './surface-matching/match-surfaces.ts';

const MOST_CANDIDATES = 10;

export function candidateOf(
  hearing: Hearing,
  { pose, conflict, score }: Evidence,
  method: string,
  at: Pose = pose,
): Candidate {
  return { transform: toStored(hearing.pair, at), method, overlap: hearing.overlap(at), conflict, score };
}

export function unplaced(reason: string): PairResult {
  return { verdict: 'unplaced', reason, candidates: [], precision: null };
}

/** What callers are told of a ruling. If `refine`, the first finalist is refined by surface matching. */
export function pairResult(
  hearing: Hearing,
  ruling: Ruling,
  finalists: readonly Contender[],
  refine: boolean,
): PairResult {
  const { pair } = hearing;
  const [champion, ...rivals] = finalists.slice(0, MOST_CANDIDATES);
  const refined = refine && ruling.verdict !== 'unplaced' ? matchSurfaces(pair, champion.pose) : null;
  const pose = refined?.pose ?? champion.pose;
  return {
    verdict: ruling.verdict,
    reason: ruling.reason,
    candidates: [
      candidateOf(hearing, champion, champion.method, pose),
      ...rivals.map((rival) => candidateOf(hearing, rival, rival.method)),
    ],
    precision: refined?.precision ?? null,
    fit: { before: measureLineFit(pair, champion.proposed), after: measureLineFit(pair, pose) },
  };
}
