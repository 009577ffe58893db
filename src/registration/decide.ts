// Which matchers propose for each method, and in what order the judge hears them.
import { compose, invert, type Pose } from '../math/pose.ts';
import type { Progress } from '../math/progress.ts';
import { fromStored, type ScanPair } from './frames.ts';
import { drawIn } from './judge/draw-in.ts';
import { Hearing } from './judge/evidence.ts';
import { propose } from './judge/shortlist.ts';
import { type Outcome, Trial } from './judge/trial.ts';
import { MATCHERS, type MatcherName, STAGES } from './matchers/matchers.ts';
import type { Method, RegisterOptions } from './methods.ts';
import { FIRM_HOLD } from './pair-result.ts';
import { targetSetsOf } from './targets/target-pairs.ts';
import { type Decision, describeTooFewInCommon, TargetTrial } from './targets/target-trial.ts';

const THOROUGH_EFFORT = 3;

/** Null if no matcher had a pose to propose. */
export function decide(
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

export function describeFailure(pair: ScanPair, method: Method): string {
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
      const runaway = name === 'axes' && stages === STAGES ? trial.decideIfRunaway() : null;
      if (runaway && runaway.hold.resisting >= FIRM_HOLD) return runaway;
    }
    outcome = trial.decide();
    if (outcome?.verdict === 'confident' ? outcome.hold.resisting >= FIRM_HOLD : quick) break;
  }
  return outcome;
}

/** Only the matcher named may give the answer, but its pose must still stand up to the scene's symmetries. */
export function searchAlone(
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
