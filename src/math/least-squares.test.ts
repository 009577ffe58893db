import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minimize } from './least-squares.ts';
import { NormalEquations } from './normal-equations.ts';
import { Random } from './random.ts';

function linearSystem(seed, truth, noise = 0) {
  const random = new Random(seed);
  const equations = new NormalEquations(truth.length);
  for (let row = 0; row < 40; row++) {
    const derivatives = truth.map(() => random.gaussian());
    const value = derivatives.reduce((total, part, index) => total + part * truth[index], 0);
    equations.add(derivatives, noise * random.gaussian() - value);
  }
  return equations;
}

test('both solvers recover the parameters of an exact linear system', () => {
  const parameters = fc.array(fc.double({ min: -5, max: 5, noNaN: true }), { minLength: 1, maxLength: 7 });
  fc.assert(
    fc.property(fc.nat(), parameters, (seed, truth) => {
      const equations = linearSystem(seed, truth);
      for (const step of [equations.solve(), equations.solveFirm(truth.map(() => 0))]) {
        for (const [index, value] of truth.entries()) expect(step[index]).toBeCloseTo(value, 8);
      }
    }),
    { seed: 1 },
  );
});

test('an undetermined combination stays put and has no covariance', () => {
  const equations = new NormalEquations(2);
  equations.add([1, 1], -4);
  equations.add([2, 2], -8);
  expect(equations.solve().map((part) => Number(part.toFixed(9)))).toEqual([2, 2]);
  expect(equations.inverse()).toBeNull();
});

test('the cofactors predict the scatter of the solution', () => {
  const squaredScores = Array.from({ length: 400 }, (_, seed) => {
    const equations = linearSystem(seed, [1, 2, 3], 0.1);
    return (equations.solve()[0] - 1) ** 2 / (0.01 * equations.inverse().get(0, 0));
  });
  expect(squaredScores.reduce((total, score) => total + score) / 400).toBeCloseTo(1, 0.5);
});

test("Levenberg-Marquardt follows Rosenbrock's valley to its end", () => {
  const { state } = minimize(
    {
      parameters: 2,
      observe([x, y], equations) {
        equations.add([-20 * x, 10], 10 * (y - x * x));
        equations.add([-1, 0], 1 - x);
      },
      move: ([x, y], step) => [x + step[0], y + step[1]],
    },
    [-1.2, 1],
  );
  expect(state[0]).toBeCloseTo(1, 6);
  expect(state[1]).toBeCloseTo(1, 6);
});
