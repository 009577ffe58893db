import { ignoreProgress, type Progress } from '../math/progress.ts';
import { decide, describeFailure, searchAlone } from './decide.ts';
import type { ScanPair } from './frames.ts';
import type { PairResult } from './link.ts';
import { findLayouts, searchOf } from './matchers/objects/objects-matcher.ts';
import type { RegisterOptions } from './methods.ts';
import { resultByObjects, searchByObjects, withObjectsIfWeak } from './objects/by-objects.ts';
import { isWeaklyHeld } from './objects/join-objects.ts';
import { ruleOnObjects } from './objects/object-ruling.ts';
import { pairResult, unplaced } from './pair-result.ts';
import { describeLackOfTargets } from './targets/target-trial.ts';

export const DEFAULT_OPTIONS: RegisterOptions = { method: 'auto', refine: true };

const LEAST_SURFELS = 30;

/** Finds where the source lies in the target, and says how sure that is. */
export function registerPair(
  pair: ScanPair,
  options: RegisterOptions = DEFAULT_OPTIONS,
  progress: Progress = ignoreProgress,
): PairResult {
  const result = beginPair(pair, options, progress);
  return wantsObjects(result, options) ? finishPair(pair, result, options) : result;
}

/**
 * The matchers propose, the judge rules, and surface matching refines the winner. Only the method `objects` needs
 * the scans' objects for this half.
 */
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
