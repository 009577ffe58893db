import { NormalEquations } from './normal-equations.ts';

/** A non-linear least-squares problem over any kind of state, such as a circle or a pose. */
export interface Problem<State> {
  readonly parameters: number;
  /** Adds every observation, linearised at `state`. */
  observe(state: State, equations: NormalEquations): void;
  move(state: State, step: readonly number[]): State;
}

export interface Solution<State> {
  readonly state: State;
  /** Linearised at the solution: the source of its sigma naught and covariance. */
  readonly equations: NormalEquations;
}

export interface Patience {
  readonly iterations: number;
  /** A step that changes the sum of squares by less than this share of it is the last. */
  readonly negligibleGain: number;
}

const TO_CONVERGENCE: Patience = { iterations: 60, negligibleGain: 1e-12 };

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
  for (let iteration = 0; iteration < iterations; iteration++) {
    const trial = linearize(problem.move(current.state, current.equations.solve(damping)));
    const gain = current.equations.squaredSum - trial.equations.squaredSum;
    if (gain > 0) current = trial;
    if (Math.abs(gain) <= negligibleGain * current.equations.squaredSum) break;
    damping *= gain > 0 ? 0.1 : 10;
  }
  return current;
}
