import type { Pose } from '../../math/pose.ts';
import { fromStored, type ScanPair } from '../frames.ts';
import { drawIn } from '../judge/draw-in.ts';
import { Hearing } from '../judge/evidence.ts';
import { measureHold } from '../judge/hold.ts';
import { type Contender, FINAL, hear, propose } from '../judge/shortlist.ts';
import { findFault } from '../judge/verdict.ts';
import { percent } from '../judge/wording.ts';
import type { PairResult } from '../link.ts';
import { pairResult } from '../pair-result.ts';

/** Refines from a pose that the user set. */
export function snapPose(pair: ScanPair, transform: Pose): PairResult {
  return resultOfChoice(pair, [drawIn(new Hearing(pair), propose(fromStored(pair, transform), 'manual'))]);
}

/**
 * Refines the first of the contenders, which the user chose. It was not measured against every rival, so it is
 * never `confident`; nor is it `unplaced`, since the user wants to see it where it is.
 */
export function resultOfChoice(pair: ScanPair, [choice, ...others]: readonly Contender[]): PairResult {
  const hearing = new Hearing(pair).adaptedTo(choice.pose);
  const heard = hear(hearing, choice, FINAL);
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
