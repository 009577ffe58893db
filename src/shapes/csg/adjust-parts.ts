import { Freedom, makeFeasible, minimizeUnder } from '../../math/constrained.ts';
import type { Patience } from '../../math/least-squares.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import type { Assembly, Placed } from './assembly.ts';
import type { Observations } from './observations.ts';

export interface Adjusted {
  readonly parts: Placed;
  readonly freedom: Freedom;
}

const MOST_ROUNDS = 25;
const ONE_ROUND: Patience = { iterations: 6, negligibleGain: 1e-3 };
/** A round that lowers the weighted squares by less than this has moved a small part of a standard deviation. */
const SETTLED = 0.1;
/** Points that change faces can keep a fit stirring for ever, so each later round may move a little more. */
const SETTLED_GROWTH = 1.5;

/** Assigns and weighs the observations, adjusts, and repeats. `feasible` is `start`, moved to meet the requirements. */
export function adjustParts(
  assembly: Assembly,
  observations: readonly Observations[],
  start: Placed,
  feasible = start,
): Adjusted {
  // The first round assigns where the parts stood, before the constraints pulled them off their points.
  let [assigned, parts] = [start, feasible];
  let equations = new NormalEquations(assembly.parameters);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const observers = observations.map((source) => source.assign(assigned));
    let before: number | undefined;
    const observe = (state: Placed, into: NormalEquations): void => {
      for (const observer of observers) observer(state, assembly.adderTo(into));
      before ??= into.squaredSum;
    };
    ({ state: parts, equations } = minimizeUnder({ ...assembly, observe }, parts, ONE_ROUND));
    assigned = parts;
    if (round > 0 && (before ?? 0) - equations.squaredSum < SETTLED * SETTLED_GROWTH ** round) break;
  }
  return { parts, freedom: new Freedom(equations, assembly.conditions(parts)) };
}

/** Takes a step, as far as the requirements allow. */
export function stepWithin(assembly: Assembly, parts: Placed, step: readonly number[]): Placed {
  return makeFeasible(assembly, assembly.move(parts, step)) ?? parts;
}
