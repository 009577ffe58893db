import type { PreparedScan } from '../features/prepare-scan.ts';
import { compose, invert, type Pose } from '../math/pose.ts';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import { fromStored, type ScanPair } from './frames.ts';
import { drawIn } from './judge/draw-in.ts';
import { Hearing } from './judge/evidence.ts';
import { propose } from './judge/shortlist.ts';
import { type Outcome, Trial } from './judge/trial.ts';
import type { PairResult } from './link.ts';
import { MATCHERS, type MatcherName, STAGES } from './matchers/matchers.ts';
import type { Method } from './methods.ts';
import { pairResult, unplaced } from './pair-result.ts';

export { METHODS, type Method } from './methods.ts';

export interface RegisterOptions {
  readonly method: Method;
  /** Whether to finish with surface matching. */
  readonly refine: boolean;
  /** For `current`: source into target, in stored coordinates. The files' poses give the default. */
  readonly start?: Pose;
}

export const DEFAULT_OPTIONS: RegisterOptions = { method: 'auto', refine: true };

const LEAST_SURFELS = 30;
/** A confident pose that this many surfels hold needs no word from the slower matchers. */
const FIRM_HOLD = 200;
const THOROUGH_EFFORT = 3;

/** Finds where the source lies in the target, and says how sure that is. */
export function registerPair(
  source: PreparedScan,
  target: PreparedScan,
  { method, refine, start }: RegisterOptions = DEFAULT_OPTIONS,
  progress: Progress = ignoreProgress,
): PairResult {
  const pair = { source, target };
  const bare = [source, target].find(({ surfels }) => surfels.count < LEAST_SURFELS);
  if (bare) return unplaced(`${bare.scan.name} has too few distinct points to register.`);

  let outcome: Outcome | null;
  if (method === 'current')
    outcome = audit(pair, start ?? compose(invert(target.scan.pose), source.scan.pose), progress);
  else if (method === 'auto') outcome = search(pair, STAGES, 1, progress);
  else if (method === 'thorough')
    outcome = search(pair, [[...STAGES.flat(), 'thorough']], THOROUGH_EFFORT, progress);
  else outcome = searchAlone(pair, method, progress);

  if (!outcome) {
    const lack =
      method === 'auto' || method === 'current' || method === 'thorough'
        ? MATCHERS.features
        : MATCHERS[method];
    return unplaced(`These scans do not share ${lack.needs}. Try another method, or pick point pairs.`);
  }
  progress(0.8, 'Matching the surfaces');
  return pairResult(outcome.hearing, outcome, outcome.finalists, refine);
}

function search(pair: ScanPair, stages: typeof STAGES, effort: number, progress: Progress): Outcome | null {
  const trial = new Trial(pair, effort);
  const names = stages.flat();
  let outcome: Outcome | null = null;
  for (const stage of stages) {
    for (const name of stage) {
      progress(
        (0.8 * names.indexOf(name)) / names.length,
        `Searching by ${name === 'thorough' ? 'pairs of lines' : name}`,
      );
      trial.submit(name, MATCHERS[name].propose(pair.source, pair.target));
    }
    outcome = trial.decide();
    if (outcome?.verdict === 'confident' && outcome.hold.resisting >= FIRM_HOLD) break;
  }
  return outcome;
}

/** Only the matcher named may give the answer, but its pose must still stand up to the scene's symmetries. */
function searchAlone(pair: ScanPair, name: MatcherName, progress: Progress): Outcome | null {
  progress(0, `Searching by ${name}`);
  const trial = new Trial(pair);
  trial.submit(name, MATCHERS[name].propose(pair.source, pair.target));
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
