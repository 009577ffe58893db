import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { solveBlocks } from './block-equations.ts';
import { Random } from './random.ts';
import { indices } from './selection.ts';

test('steps and covariances equal those of the dense system', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 12 }), (seed, count) => {
      const random = new Random(seed);
      const filled = (rows, columns) =>
        new Matrix(indices(rows).map(() => indices(columns).map(() => random.between(-1, 1))));
      const sizes = indices(count).map(() => 1 + random.index(3));
      const unknownsOf = (blocks) =>
        blocks.flatMap((block) => indices(sizes[block]).map((index) => 3 * block + index));
      const meetings = indices(count).map((block) => [block, (block + 1 + random.index(count - 1)) % count]);
      const observations = [...indices(count).map((block) => [block]), ...meetings].map((blocks) => ({
        blocks,
        jacobian: filled(5, unknownsOf(blocks).length),
        residual: filled(5, 1),
        weight: Matrix.diag(indices(5).map(() => random.between(0.5, 2))),
      }));

      const all = unknownsOf(indices(count));
      const [normal, gradient] = [Matrix.zeros(all.length, all.length), Matrix.zeros(all.length, 1)];
      for (const { blocks, jacobian, residual, weight } of observations) {
        const wide = jacobian.mmul(
          new Matrix(unknownsOf(blocks).map((own) => all.map((other) => Number(own === other)))),
        );
        normal.add(wide.transpose().mmul(weight).mmul(wide));
        gradient.add(wide.transpose().mmul(weight).mmul(residual));
      }
      const solution = solveBlocks(sizes, observations);
      expect(
        Matrix.columnVector(solution.steps.flat()).add(inverse(normal).mmul(gradient)).norm(),
      ).toBeLessThan(1e-9);
      for (const blocks of meetings) {
        const places = unknownsOf(blocks).map((unknown) => all.indexOf(unknown));
        expect(
          solution.covariance(blocks).sub(inverse(normal).selection(places, places)).norm(),
        ).toBeLessThan(1e-9);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a block that nothing observes gives no solution', () => {
  expect(solveBlocks([2], [])).toBeNull();
});
