import { expect, it } from 'vitest';
import { shortestStep } from './active-set.ts';
import { Freedom, makeFeasible, minimizeUnder, smallestConflict } from './constrained.ts';
import { Random } from './random.ts';
import { indices } from './selection.ts';
import { combination, innerProduct } from './span.ts';

it('the shortest step meets the Karush-Kuhn-Tucker conditions', () => {
  for (const seed of indices(100)) {
    const random = new Random(seed);
    const draw = () => indices(5).map(() => random.gaussian());
    const inside = draw();
    const conditions = indices(12).map((index) => {
      const [slopes, equality] = [draw(), index < seed % 3];
      return { slopes, equality, value: (equality ? 0 : random.next()) - innerProduct(slopes, inside) };
    });
    const { step, multipliers } = shortestStep(conditions, 5);
    const values = conditions.map(({ value, slopes }) => value + innerProduct(slopes, step));
    conditions.forEach(({ equality }, index) => {
      expect(
        equality ? -Math.abs(values[index]) : Math.min(values[index], multipliers[index]),
      ).toBeGreaterThan(-1e-8);
      expect(values[index] * multipliers[index]).toBeCloseTo(0, 7);
    });
    if (seed % 3 > 0) continue;
    const pushed = combination(
      conditions.map(({ slopes }) => slopes),
      multipliers,
      5,
    );
    for (const axis of indices(5)) expect(step[axis]).toBeCloseTo(pushed[axis], 7);
  }
});

/** A point, measured in x and y but not z, that must lie within the unit circle. */
const inDisc = (measured) => ({
  parameters: 3,
  move: (state, step) => state.map((value, axis) => value + step[axis]),
  observe(state, equations) {
    equations.add([1, 0, 0], state[0] - measured[0]);
    equations.add([0, 1, 0], state[1] - measured[1]);
  },
  conditions: ([x, y]) => [{ value: 1 - x * x - y * y, slopes: [-2 * x, -2 * y, 0], equality: false }],
});

it.each([
  ['binds', [0.9, 1.2], [0.6, 0.8], 0.64],
  ['is released', [0.3, 0.4], [0.3, 0.4], 1],
])('a curved inequality %s', (_, measured, expected, cofactor) => {
  const problem = inDisc(measured);
  const { state, equations } = minimizeUnder(problem, makeFeasible(problem, [2, -1, 7]));
  expect(state).toEqual([...expected, 7].map((value) => expect.closeTo(value, 4)));
  const freedom = new Freedom(equations, problem.conditions(state));
  expect(freedom.cofactorOf(0)).toBeCloseTo(cofactor, 3);
  expect(freedom.cofactorOf(2)).toBeNull();
  expect(freedom.undetermined()).toHaveLength(1);
});

it('a conflict is cut down to what it needs', () => {
  const canHold = (items) => ![2, 9, 10].every((item) => items.includes(item));
  expect(smallestConflict(indices(20), canHold)).toEqual([2, 9, 10]);
});
