import { NormalEquations } from './normal-equations.ts';

/** A non-linear least-squares problem over any kind of state, such as a circle or a pose. */
export interface Problem<State> {
  readonly parameters: number;
  /** Adds every observation, linearised at `state`. */
  observe(state: State, equations: NormalEquations): void;
  move(state: State, step: readonly number[]): State;
  /** Stands in for `equations.solve`, as where constraints limit the step. */
  solve?(state: State, equations: NormalEquations, damping: number): number[];
}

export interface Solution<State> {
  readonly state: State;
  /** Linearised at the solution: the source of its sigma naught and covariance. */
  readonly equations: NormalEquations;
}

export interface Patience {
  /** The most steps to take; those refused for raising the sum of squares do not count. */
  readonly iterations: number;
  /** A step that promises less than this share of the sum of squares is the last. */
  readonly negligibleGain: number;
}

const TO_CONVERGENCE: Patience = { iterations: 60, negligibleGain: 1e-12 };
const MOST_REFUSALS = 20;
const ROUNDING = 1e-16;

/** Levenberg-Marquardt. For a robust fit, call it again with weights from the last residuals. */
export function minimize<State>(
  problem: Problem<State>,
  start: State,
  { iterations, negligibleGain }: Patience = TO_CONVERGENCE,
): Solution<State> {
  const linearize = (state: State): Solution<State> => {
    const equations = new NormalEquations(problem.parameters);
    problem.observe(state, equations);
    return { state, equations };
  };
  let current = linearize(start);
  let damping = 1e-6 * current.equations.weightSum;
  for (let taken = 0, refused = 0; taken < iterations && refused < MOST_REFUSALS; ) {
    const { gradient, squaredSum } = current.equations;
    const step =
      problem.solve?.(current.state, current.equations, damping) ?? current.equations.solve(damping);
    const promised = step.reduce((total, change, index) => total - change * gradient[index], 0);
    if (!(promised > ROUNDING * squaredSum)) break;
    const trial = linearize(problem.move(current.state, step));
    const gain = squaredSum - trial.equations.squaredSum;
    if (gain > 0) current = trial;
    if (promised <= negligibleGain * squaredSum) break;
    damping *= gain > 0 ? 0.1 : 10;
    taken += gain > 0 ? 1 : 0;
    refused = gain > 0 ? 0 : refused + 1;
  }
  return current;
}
