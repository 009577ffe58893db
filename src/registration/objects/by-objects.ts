// Where the scans' objects enter the registration of a pair.
import type { Pose } from '../../math/pose.ts';
import { fromStored, isSameAnswer, resolutionOf, type ScanPair } from '../frames.ts';
import { Hearing } from '../judge/evidence.ts';
import { measureHold } from '../judge/hold.ts';
import { FINAL } from '../judge/shortlist.ts';
import { Trial } from '../judge/trial.ts';
import type { PairResult } from '../link.ts';
import { findLayouts, searchOf } from '../matchers/objects/objects-matcher.ts';
import { candidateOf, FIRM_HOLD, pairResult } from '../pair-result.ts';
import type { Decision } from '../targets/target-trial.ts';
import { isWeaklyHeld, joinObjects } from './join-objects.ts';
import {
  countRound,
  hearLayout,
  isHeld,
  isRuledOut,
  ruleOnObjects,
  USUAL_CONFLICT,
} from './object-ruling.ts';

/** How far a pose set by hand may be off, in surfels and radians. The nearer reach is tried first. */
const SNAP_REACHES = [
  { shift: 1, turn: 0.01 },
  { shift: 6, turn: 0.08 },
];

/** The result of a ruling by objects. Surfaces that would slide on their own are not matched. */
export function resultByObjects({ hearing, finalists, ...ruling }: Decision, refine: boolean): PairResult {
  const hold = measureHold(hearing.forward, finalists[0].pose, FINAL.samples);
  const result = pairResult(hearing, { ...ruling, hold }, finalists, refine && hold.resisting >= FIRM_HOLD);
  return refine ? joinObjects(hearing.pair, result) : result;
}

/** The last stage of the automatic search. `earlier` stands unless the objects give a confident pose or the only
 * credible one, but gains their best guess as a rival. */
export function searchByObjects(pair: ScanPair, earlier: PairResult, refine: boolean): PairResult {
  const search = searchOf(pair);
  const layouts = findLayouts(pair, search);
  const others = earlier.candidates.map(({ transform, method }) => ({
    pose: fromStored(pair, transform),
    method,
  }));
  // Targets that are sure of a pose may have been overruled only by the surfaces.
  const isOpen = (pose: Pose): boolean =>
    (earlier.targets?.needed ?? 0) < 3 || isSameAnswer(pair, pose, others[0].pose);
  const ruling = ruleOnObjects(pair, search, layouts, others);
  if (ruling?.verdict === 'confident' && isOpen(ruling.finalists[0].pose))
    return resultByObjects(ruling, refine);

  const fresh = layouts.filter(({ pose }) => !others.some((other) => isSameAnswer(pair, pose, other.pose)));
  const trial = new Trial(pair);
  for (const { pose, method } of others) trial.submit(method, [pose]);
  trial.submit(
    'objects',
    fresh.map(({ pose }) => pose),
  );
  const outcome = fresh.length > 0 ? trial.decide() : null;
  // A pose that was in doubt among all its rivals gains nothing by meeting only some of them again.
  const isNew = outcome && !others.some(({ pose }) => isSameAnswer(pair, pose, outcome.finalists[0].pose));
  if (isNew && outcome.verdict === 'confident' && isOpen(outcome.finalists[0].pose))
    return pairResult(outcome.hearing, outcome, outcome.finalists, refine);
  if (!ruling) return earlier;
  const [guess] = ruling.finalists;
  const isContradicted = earlier.verdict === 'unplaced' || earlier.candidates[0].conflict > USUAL_CONFLICT;
  if (isContradicted && isOpen(guess.pose)) return resultByObjects(ruling, refine);
  if (others.some(({ pose }) => isSameAnswer(pair, pose, guess.pose))) return earlier;
  return {
    ...earlier,
    candidates: earlier.candidates.toSpliced(1, 0, candidateOf(ruling.hearing, guess, guess.method)),
  };
}

export function withObjectsIfWeak(pair: ScanPair, result: PairResult): PairResult {
  return isWeaklyHeld(result) ? joinObjects(pair, result) : result;
}

/** Draws a scan onto the round objects near their partners. Null unless they hold it, and nothing contradicts them. */
export function snapOntoObjects(pair: ScanPair, start: Pose): PairResult | null {
  const search = searchOf(pair);
  const hearing = new Hearing(pair);
  for (const { shift, turn } of SNAP_REACHES) {
    const play = { centre: pair.source.centre, shift: shift * resolutionOf(pair), turn };
    const layout = search.refine(search.layoutAt(start, play));
    if (countRound(layout) < 3 || !isHeld(pair, layout.matches, layout.pose)) continue;
    const claim = hearLayout(hearing, layout, 'manual');
    if (isRuledOut(claim)) continue;
    const reason = `It fits here: ${countRound(layout)} pipes and vessels agree and hold the scan in every direction.`;
    return resultByObjects({ verdict: 'ambiguous', reason, hearing, finalists: [claim] }, true);
  }
  return null;
}
