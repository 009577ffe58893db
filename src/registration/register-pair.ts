import { compose, invert, type Pose } from '../math/pose.ts';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import { fromStored, type ScanPair } from './frames.ts';
import { drawIn } from './judge/draw-in.ts';
import { Hearing } from './judge/evidence.ts';
import { propose } from './judge/shortlist.ts';
import { type Outcome, Trial } from './judge/trial.ts';
import type { PairResult } from './link.ts';
import { MATCHERS, type MatcherName, STAGES } from './matchers/matchers.ts';
import { findLayouts, searchOf } from './matchers/objects/objects-matcher.ts';
import type { Method } from './methods.ts';
import { resultByObjects, searchByObjects, withObjectsIfWeak } from './objects/by-objects.ts';
import { isWeaklyHeld } from './objects/join-objects.ts';
import { ruleOnObjects } from './objects/object-ruling.ts';
import { FIRM_HOLD, pairResult, unplaced } from './pair-result.ts';
import { targetSetsOf } from './targets/target-pairs.ts';
import {
  type Decision,
  describeLackOfTargets,
  describeTooFewInCommon,
  TargetTrial,
} from './targets/target-trial.ts';

export { METHODS, type Method } from './methods.ts';

export interface RegisterOptions {
  readonly method: Method;
  /** Whether to finish with surface matching. */
  readonly refine: boolean;
  /** For `current`: source into target, in stored coordinates. The files' poses give the default. */
  readonly start?: Pose;
  /**
   * For `auto`: gives up, unrefined, if the first stage leaves a doubt. A confident result is the same either way,
   * and any other says nothing final of the pair.
   */
  readonly quick?: boolean;
}

export const DEFAULT_OPTIONS: RegisterOptions = { method: 'auto', refine: true };

const LEAST_SURFELS = 30;
const THOROUGH_EFFORT = 3;

/** Finds where the source lies in the target, and says how sure that is. */
export function registerPair(
  pair: ScanPair,
  options: RegisterOptions = DEFAULT_OPTIONS,
  progress: Progress = ignoreProgress,
): PairResult {
  const result = beginPair(pair, options, progress);
  return wantsObjects(result, options) ? finishPair(pair, result, options) : result;
}

/** Whether what `beginPair` gave is worth the seconds that finding the scans' objects takes. */
export function wantsObjects(result: PairResult, { method }: RegisterOptions): boolean {
  if (method === 'auto' || method === 'thorough')
    return result.verdict !== 'confident' || isWeaklyHeld(result);
  return (method === 'objects' || method === 'current') && isWeaklyHeld(result);
}

/** Lets the objects settle a doubt, or hold a direction that the surfaces hardly do. */
export function finishPair(
  pair: ScanPair,
  begun: PairResult,
  { method, refine }: RegisterOptions,
): PairResult {
  const searches = begun.verdict !== 'confident' && (method === 'auto' || method === 'thorough');
  const isBare = [pair.source, pair.target].some(({ surfels }) => surfels.count < LEAST_SURFELS);
  return withObjectsIfWeak(pair, searches && !isBare ? searchByObjects(pair, begun, refine) : begun);
}

/** The first half of `registerPair`. Only the method `objects` needs the scans' objects for it. */
export function beginPair(
  pair: ScanPair,
  options: RegisterOptions,
  progress: Progress = ignoreProgress,
): PairResult {
  const { method, refine, quick } = options;
  const bare = [pair.source, pair.target].find(({ surfels }) => surfels.count < LEAST_SURFELS);
  if (bare) return unplaced(`${bare.scan.name} has too few distinct points to register.`);

  const lack = method === 'spheres' && describeLackOfTargets(pair);
  if (lack) return unplaced(lack);

  if (method === 'objects') return registerByObjects(pair, refine, progress);
  const decision = decide(pair, options, progress);
  if (!decision) return unplaced(describeFailure(pair, method));
  progress(0.8, 'Matching the surfaces');
  const isFinal = !quick || decision.verdict === 'confident';
  return pairResult(decision.hearing, decision, decision.finalists, refine && isFinal);
}

/** Round objects that are sure of a pose need no surface. Otherwise the judge hears the poses, as any matcher's. */
function registerByObjects(pair: ScanPair, refine: boolean, progress: Progress): PairResult {
  progress(0, 'Searching by objects');
  const search = searchOf(pair);
  const layouts = findLayouts(pair, search);
  const ruling = ruleOnObjects(pair, search, layouts, []);
  if (ruling?.verdict === 'confident') return resultByObjects(ruling, refine);
  const outcome = searchAlone(
    pair,
    'objects',
    layouts.map(({ pose }) => pose),
    progress,
  );
  if (ruling && outcome?.verdict !== 'confident') return resultByObjects(ruling, refine);
  if (!outcome) return unplaced(describeFailure(pair, 'objects'));
  progress(0.8, 'Matching the surfaces');
  return pairResult(outcome.hearing, outcome, outcome.finalists, refine);
}

function decide(
  pair: ScanPair,
  { method, start, quick }: RegisterOptions,
  progress: Progress,
): Decision | null {
  if (method === 'current')
    return audit(pair, start ?? compose(invert(pair.target.scan.pose), pair.source.scan.pose), progress);
  if (method !== 'auto' && method !== 'thorough' && method !== 'spheres') {
    progress(0, `Searching by ${method}`);
    return searchAlone(pair, method, MATCHERS[method].propose(pair.source, pair.target), progress);
  }

  const sets = targetSetsOf(pair);
  if (sets) progress(0, 'Matching the targets');
  const targets = sets && new TargetTrial(pair, sets);
  const alone = method !== 'thorough' && targets?.decideAlone();
  if (alone) return alone;
  // With few targets in common, the scene's axes supply the rivals that they must beat.
  const stages: typeof STAGES = {
    auto: STAGES,
    thorough: [[...STAGES.flat(), 'thorough' as const]],
    spheres: [['spheres' as const, 'axes' as const]],
  }[method];
  const outcome = search(pair, stages, method === 'thorough' ? THOROUGH_EFFORT : 1, progress, quick);
  if (quick && outcome?.verdict !== 'confident') return outcome;
  return targets?.decideWith(outcome) ?? (method === 'spheres' ? null : outcome);
}

function describeFailure(pair: ScanPair, method: Method): string {
  const sets = targetSetsOf(pair);
  if (method === 'spheres' && sets) return describeTooFewInCommon(sets);
  const { needs } =
    method === 'auto' || method === 'current' || method === 'thorough' ? MATCHERS.features : MATCHERS[method];
  return `These scans do not share ${needs}. Try another method, or pick point pairs.`;
}

function search(
  pair: ScanPair,
  stages: typeof STAGES,
  effort: number,
  progress: Progress,
  quick = false,
): Outcome | null {
  const trial = new Trial(pair, effort);
  const names = stages.flat();
  let outcome: Outcome | null = null;
  for (const stage of stages) {
    for (const name of stage) {
      if (name === 'spheres' && !targetSetsOf(pair)) continue;
      progress(
        (0.8 * names.indexOf(name)) / names.length,
        `Searching by ${name === 'thorough' ? 'pairs of lines' : name}`,
      );
      trial.submit(name, MATCHERS[name].propose(pair.source, pair.target));
    }
    outcome = trial.decide();
    if (outcome?.verdict === 'confident' ? outcome.hold.resisting >= FIRM_HOLD : quick) break;
  }
  return outcome;
}

/** Only the matcher named may give the answer, but its pose must still stand up to the scene's symmetries. */
function searchAlone(
  pair: ScanPair,
  name: MatcherName,
  poses: readonly Pose[],
  progress: Progress,
): Outcome | null {
  const trial = new Trial(pair);
  trial.submit(name, poses);
  const outcome = trial.decide();
  if (outcome?.verdict !== 'confident' || name === 'axes') return outcome;
  progress(0.5, 'Looking for rivals');
  trial.submit('axes', MATCHERS.axes.propose(pair.source, pair.target));
  return trial.decide(outcome.finalists[0]);
}

/** Keeps to the pose given, and looks at others only to say whether it can be trusted. */
function audit(pair: ScanPair, transform: Pose, progress: Progress): Outcome | null {
  progress(0, 'Checking the given pose');
  const given = drawIn(new Hearing(pair), propose(fromStored(pair, transform), 'current'));
  const trial = new Trial(pair);
  trial.submit('axes', MATCHERS.axes.propose(pair.source, pair.target));
  return trial.decide(given);
}
