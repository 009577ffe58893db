import { Matrix } from 'ml-matrix';
import { EnvelopeMatrix } from './envelope-matrix.ts';
import { best, indices } from './selection.ts';

/** Some residuals that depend on a few blocks of the unknowns. */
export interface BlockObservation {
  readonly blocks: readonly number[];
  /** A row for each residual, and a column for each unknown of those blocks in turn. */
  readonly jacobian: Matrix;
  /** A column. */
  readonly residual: Matrix;
  readonly weight: Matrix;
}

export interface BlockSolution {
  /** For each block, the change that minimises the residuals. */
  readonly steps: readonly number[][];
  /** The joint covariance of one block, or of the blocks of one observation. */
  covariance(blocks: readonly number[]): Matrix;
}

/**
 * The sparse counterpart of `NormalEquations`, for many poses and points that each meet only a few others.
 * Null if the observations leave something undetermined.
 */
export function solveBlocks(
  sizes: readonly number[],
  observations: readonly BlockObservation[],
): BlockSolution | null {
  const neighbours = sizes.map(() => new Set<number>());
  for (const { blocks } of observations)
    for (const block of blocks) for (const other of blocks) neighbours[block].add(other);
  const order = narrowOrder(neighbours);
  const starts: number[] = [];
  const firsts: number[] = [];
  for (const block of order) {
    starts[block] = firsts.length;
    const first = Math.min(
      starts[block],
      ...[...neighbours[block]].map((other) => starts[other] ?? starts[block]),
    );
    firsts.push(...indices(sizes[block]).map(() => first));
  }
  const unknownsOf = (blocks: readonly number[]): number[] =>
    blocks.flatMap((block) => indices(sizes[block]).map((index) => starts[block] + index));

  const normal = new EnvelopeMatrix(firsts);
  const rightSide = new Float64Array(firsts.length);
  for (const { blocks, jacobian, residual, weight } of observations) {
    const unknowns = unknownsOf(blocks);
    const weighted = weight.mmul(jacobian);
    for (const [first, row] of unknowns.entries()) {
      for (let part = 0; part < weighted.rows; part++) {
        const factor = weighted.get(part, first);
        rightSide[row] -= factor * residual.get(part, 0);
        for (let second = 0; second < unknowns.length; second++)
          if (unknowns[second] <= row) normal.add(row, unknowns[second], factor * jacobian.get(part, second));
      }
    }
  }
  if (!normal.factor()) return null;
  const step = normal.solve(rightSide);
  let inverse: EnvelopeMatrix | undefined;
  return {
    steps: sizes.map((_, block) => unknownsOf([block]).map((unknown) => step[unknown])),
    covariance(blocks): Matrix {
      inverse ??= normal.inverseWithinEnvelope();
      const entries = inverse;
      const unknowns = unknownsOf(blocks);
      return new Matrix(unknowns.map((row) => unknowns.map((column) => entries.get(row, column))));
    },
  };
}

/** The reverse Cuthill-McKee order, which keeps blocks that meet close together and so the envelope narrow. */
function narrowOrder(neighbours: readonly ReadonlySet<number>[]): number[] {
  const loneliestFirst = (blocks: number[]): number[] => best(blocks, (block) => -neighbours[block].size);
  const order = new Set<number>();
  for (const seed of loneliestFirst(indices(neighbours.length))) {
    if (order.has(seed)) continue;
    const reached = new Set([seed]);
    for (const block of reached)
      for (const other of loneliestFirst([...neighbours[block]])) reached.add(other);
    for (const block of reached) order.add(block);
  }
  return [...order].reverse();
}
