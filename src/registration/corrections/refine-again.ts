import { fromStored, type ScanPair } from '../frames.ts';
import { FINAL, propose } from '../judge/shortlist.ts';
import type { PairResult } from '../link.ts';
import { withObjectsIfWeak } from '../objects/by-objects.ts';
import { PULLED_OUT, pairResult, unplaced } from '../pair-result.ts';
import { hearingNear } from './assess.ts';

/**
 * Matches the surfaces again, from exactly the pose that the link has, so that fixed parameters keep their values.
 * The result differs from `link` only in what refinement gives. Where that would be another answer, about which
 * the verdict says nothing, it has no candidates and its reason tells why.
 */
export function refineAgain(pair: ScanPair, link: PairResult): PairResult {
  const [first, ...rivals] = link.candidates;
  const start = fromStored(pair, first.transform);
  const hearing = hearingNear(pair, start);
  const before = { ...propose(start, first.method), ...hearing.gather(start, FINAL.samples) };
  const ruling = { verdict: 'confident', reason: link.reason, needed: link.targets?.needed } as const;
  const { reason, candidates, precision, targets, objects, fit, footing } = pairResult(
    hearing,
    ruling,
    [before],
    true,
  );
  if (reason === PULLED_OUT) return unplaced('Matching in this way would pull the scans out of their fit.');
  if (!precision) return unplaced('Too little shared surface is left to match.');
  if (!precision.covariance && link.precision?.covariance)
    return unplaced('The surfaces that are left do not hold the scan in every direction.');

  const pose = fromStored(pair, candidates[0].transform);
  const { conflict, score } = hearing.gather(pose, FINAL.samples);
  return withObjectsIfWeak(pair, {
    verdict: link.verdict,
    reason: link.reason,
    candidates: [{ ...candidates[0], conflict, score }, ...rivals],
    precision,
    fit: fit && { ...fit, before: link.fit?.before ?? fit.before },
    footing: link.footing ?? footing,
    targets,
    objects,
  });
}
