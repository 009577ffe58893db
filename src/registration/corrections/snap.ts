import type { Pose } from '../../math/pose.ts';
import { fromStored, type ScanPair } from '../frames.ts';
import { drawIn } from '../judge/draw-in.ts';
import { Hearing } from '../judge/evidence.ts';
import { measureHold } from '../judge/hold.ts';
import { type Contender, FINAL, hear, propose } from '../judge/shortlist.ts';
import { findFault } from '../judge/verdict.ts';
import { percent } from '../judge/wording.ts';
import type { PairResult } from '../link.ts';
import { snapOntoObjects, withObjectsIfWeak } from '../objects/by-objects.ts';
import { pairResult } from '../pair-result.ts';
import { hearClaim, isContradicted } from '../targets/claims.ts';
import { fixesRoll, targetSetsOf } from '../targets/target-pairs.ts';
import { drawOntoTargets } from '../targets/target-snap.ts';

/** Refines from a pose that the user set. */
export function snapPose(pair: ScanPair, transform: Pose): PairResult {
  const hearing = new Hearing(pair);
  const start = fromStored(pair, transform);
  const drawn = drawIn(hearing, propose(start, 'manual'));
  const sets = targetSetsOf(pair);
  const result = resultOfChoice(pair, [sets ? drawOntoTargets(hearing, sets, start, drawn) : drawn]);
  // Opposite sides of the same pipes give the surfaces nothing to snap to.
  const isAdrift = !result.footing?.sound && (result.targets?.matches.length ?? 0) < 3;
  return (isAdrift && snapOntoObjects(pair, start)) || withObjectsIfWeak(pair, result);
}

/**
 * Refines the first of the contenders, which the user chose. It was not measured against every rival, so it is
 * never `confident`; nor is it `unplaced`, since the user wants to see it where it is.
 */
export function resultOfChoice(pair: ScanPair, [choice, ...others]: readonly Contender[]): PairResult {
  const hearing = new Hearing(pair).adaptedTo(choice.pose);
  const sets = targetSetsOf(pair);
  const claim = sets && hearClaim(hearing, sets, choice);
  const heard = claim ?? hear(hearing, choice, FINAL);
  if (claim && fixesRoll(claim.pairs) && !isContradicted(claim)) {
    const reason = `It fits here: ${claim.pairs.length} common targets hold the scan in every direction.`;
    return pairResult(hearing, { verdict: 'ambiguous', reason }, [heard, ...others], true);
  }
  const fault = findFault(hearing, heard, measureHold(hearing.forward, heard.pose, FINAL.samples), []);
  const fits = `It fits here: ${percent(hearing.overlap(heard.pose))} of the surface is shared and holds the scan in every direction.`;
  const reason =
    fault?.verdict === 'unplaced'
      ? 'The scans do not fit here. Move the scan closer to its place, or pick point pairs.'
      : (fault?.reason ?? fits);
  return pairResult(
    hearing,
    { verdict: 'ambiguous', reason },
    [heard, ...others],
    fault?.verdict !== 'unplaced',
  );
}
