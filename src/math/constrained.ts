// Least squares under equalities and inequalities (Rabbani 7.2.1). Each step obeys the linearised conditions
// and is then brought back onto the true ones, so every state that is compared is feasible.
import { type Condition, MET, shortestStep, violationOf } from './active-set.ts';
import { minimize, type Patience, type Problem, type Solution } from './least-squares.ts';
import { type Mode, type NormalEquations, UNDETERMINED } from './normal-equations.ts';
import { combination, complementOf, DEPENDENT, innerProduct, normOf } from './span.ts';

export interface Feasibility<State> extends Pick<Problem<State>, 'parameters' | 'move'> {
  conditions(state: State): readonly Condition[];
}

/** Relative to the stiffest mode. It lets conditions move modes that no observation holds, at next to no cost. */
const LEAST_STIFFNESS = 1e-9;
/** In standard deviations: an inequality binds if it holds the solution back by more than this. */
const LEAST_RESTRAINT = 0.02;
const RESTORING: Patience = { iterations: 60, negligibleGain: 1e-6 };

function areMet(conditions: readonly Condition[]): boolean {
  return conditions.every(({ value, equality }) => violationOf(value, equality) <= MET);
}

/** A state near `start` that meets the conditions, or null if there is none to be found. */
export function makeFeasible<State>(problem: Feasibility<State>, start: State): State | null {
  if (areMet(problem.conditions(start))) return start;
  const { state } = minimize<State>(
    {
      parameters: problem.parameters,
      move: problem.move,
      observe(current, equations): void {
        const conditions = problem.conditions(current);
        if (areMet(conditions)) return;
        for (const condition of conditions) {
          if (condition.equality || !(condition.value > MET))
            equations.addFrom(0, condition.slopes, condition.value, 1);
        }
      },
      solve: (_, equations, damping) => [
        ...equations.solveFirm(new Array(equations.size).fill(damping + UNDETERMINED)),
      ],
    },
    start,
    RESTORING,
  );
  return areMet(problem.conditions(state)) ? state : null;
}

/** The damped step under the conditions, and by how many standard deviations each holds it back. */
function constrainedStep(
  equations: NormalEquations,
  conditions: readonly Condition[],
  damping: number,
): { step: number[]; restraints: number[] } {
  const { size, gradient } = equations;
  const modes = equations.modes();
  const stiffest = modes[size - 1].stiffness || 1;
  // In these directions the sum of squares is a sphere about the free step.
  const directions = modes.map(({ stiffness, direction }) => {
    const root = Math.sqrt(Math.max(stiffness + damping, LEAST_STIFFNESS * stiffest));
    return direction.map((part) => part / root);
  });
  const free = directions.map((direction, index) =>
    modes[index].stiffness > UNDETERMINED * stiffest ? -innerProduct(direction, gradient) : 0,
  );
  const whitened = conditions.map(({ value, slopes, equality }) => {
    const along = directions.map((direction) => innerProduct(direction, slopes));
    return { value: value + innerProduct(along, free), slopes: along, equality };
  });
  const { step, multipliers } = shortestStep(whitened, size);
  return {
    step: [
      ...combination(
        directions,
        step.map((part, index) => part + free[index]),
        size,
      ),
    ],
    restraints: whitened.map(({ slopes }, index) => multipliers[index] * normOf(slopes)),
  };
}

/** `start` is feasible, and so is the solution. */
export function minimizeUnder<State>(
  problem: Problem<State> & Feasibility<State>,
  start: State,
  patience?: Patience,
): Solution<State> {
  return minimize(
    {
      ...problem,
      move: (state, step) => makeFeasible(problem, problem.move(state, step)) ?? state,
      solve: (state, equations, damping) =>
        constrainedStep(equations, problem.conditions(state), damping).step,
    },
    start,
    patience,
  );
}

/** The uncertainty that is left at a solution, where the binding inequalities count as equalities (Rabbani 7.7). */
export class Freedom {
  /** For each condition, whether it is an equality or holds the solution back. */
  readonly binding: readonly boolean[];
  readonly reduced: NormalEquations;
  private readonly basis: Float64Array[];
  private readonly modes: Mode[];

  /** The equations' weights are one over the variances. */
  constructor(
    private readonly equations: NormalEquations,
    conditions: readonly Condition[],
  ) {
    const { restraints } = constrainedStep(equations, conditions, 0);
    this.binding = conditions.map(({ equality }, index) => equality || restraints[index] > LEAST_RESTRAINT);
    const held = conditions.filter((_, index) => this.binding[index]).map(({ slopes }) => slopes);
    this.basis = complementOf(held, equations.size);
    this.reduced = equations.along(this.basis);
    this.modes = this.basis.length > 0 ? this.reduced.modes() : [];
  }

  /** 0 if the conditions fix the parameter, and null if nothing does. */
  cofactorOf(parameter: number): number | null {
    const shares = this.basis.map((direction) => direction[parameter]);
    return normOf(shares) < DEPENDENT ? 0 : this.reduced.cofactorOf(shares, this.modes);
  }

  /** The changes of the parameters that neither an observation nor a condition notices. */
  undetermined(): Float64Array[] {
    const stiffest = this.modes.at(-1)?.stiffness ?? 0;
    return this.modes
      .filter(({ stiffness }) => !(stiffness > UNDETERMINED * stiffest))
      .map(({ direction }) => combination(this.basis, direction, this.equations.size));
  }
}

/** Items that cannot hold together with `given`, none of which can be spared (Junker's QuickXplain). */
export function smallestConflict<Item>(
  items: readonly Item[],
  canHold: (items: readonly Item[]) => boolean,
  given: readonly Item[] = [],
): Item[] {
  if (!canHold(given)) return [];
  if (items.length <= 1) return [...items];
  const [early, late] = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  const fromLate = smallestConflict(late, canHold, [...given, ...early]);
  return [...smallestConflict(early, canHold, [...given, ...fromLate]), ...fromLate];
}
