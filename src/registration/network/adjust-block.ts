import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { type BlockObservation, solveBlocks } from '../../math/block-equations.ts';
import { compose, shift, turnAbout } from '../../math/pose.ts';
import { sum } from '../../math/statistics.ts';
import { vectorAt, ZERO } from '../../math/vector.ts';
import { type Body, positionOf, type Tie } from './ties.ts';

/** What the rest of the block says of one tie. */
export interface TieCheck {
  /** How many of its residuals the other ties check, from 0 to all. */
  readonly redundancy: number;
  /** Its residuals if it had no say itself, and how far the block's chi square would fall then. */
  readonly misclosure: readonly number[];
  readonly gain: number;
  /** Its own part of the chi square, and what a square metre of unexplained variance would add to that. */
  readonly chiSquare: number;
  readonly sensitivity: number;
}

export interface Block {
  readonly bodies: readonly Body[];
  /** Of a body's turn and shift, or a point's shift; null for the datum. */
  covarianceOf(body: number): Matrix | null;
  check(tie: Tie): TieCheck;
}

const MOST_ITERATIONS = 10;
/** In radians and metres. What is left after such a step is of its square. */
const NEGLIGIBLE_STEP = 1e-5;
/** A direction of a tie counts as checked if the others determine this share of it. */
const LEAST_REDUNDANCY = 1e-5;

/**
 * Block adjustment by independent models: the poses and tie points that fit all ties best, each tie weighted
 * by its covariance widened by `unexplainedOf` it. Null if the ties leave a body loose.
 */
export function adjustBlock(
  start: readonly Body[],
  ties: readonly Tie[],
  unexplainedOf: (tie: Tie) => number,
): Block | null {
  const roots = ties.map(
    (tie) =>
      new CholeskyDecomposition(
        Matrix.diag(tie.looseness.map((part) => part * unexplainedOf(tie) ** 2)).add(tie.covariance),
      ),
  );
  const weights = roots.map((root, index) => root.solve(Matrix.eye(ties[index].looseness.length)));
  let bodies = start;
  for (let iteration = 1; ; iteration++) {
    const observations = ties.map((tie, index) => observe(tie, bodies, weights[index]));
    const solution = solveBlocks(
      bodies.map(({ freedom }) => freedom),
      observations,
    );
    if (!solution) return null;
    bodies = bodies.map((body, index) => moved(body, solution.steps[index]));
    const settled = solution.steps.every((step) => step.every((part) => Math.abs(part) < NEGLIGIBLE_STEP));
    if (!settled && iteration < MOST_ITERATIONS) continue;
    const checks = new Map<Tie, TieCheck>();
    return {
      bodies,
      covarianceOf: (body) => (bodies[body].freedom > 0 ? solution.covariance([body]) : null),
      check(tie): TieCheck {
        const known = checks.get(tie);
        if (known) return known;
        const index = ties.indexOf(tie);
        const { jacobian, residual } = observe(tie, bodies, weights[index]);
        const explained = jacobian.mmul(solution.covariance(tie.bodies)).mmul(jacobian.transpose());
        const check = checkTie(tie, roots[index].lowerTriangularMatrix, weights[index], residual, explained);
        checks.set(tie, check);
        return check;
      },
    };
  }
}

function observe(tie: Tie, bodies: readonly Body[], weight: Matrix): BlockObservation {
  const own = tie.bodies.map((body) => bodies[body]);
  const rows = tie.linearize(own);
  return {
    blocks: tie.bodies,
    jacobian: new Matrix(
      rows.map(({ derivatives }) =>
        own.flatMap(({ freedom }, index) => derivatives[index].slice(6 - freedom)),
      ),
    ),
    residual: Matrix.columnVector(rows.map(({ residual }) => residual)),
    weight,
  };
}

function moved(body: Body, step: readonly number[]): Body {
  if (body.freedom === 0) return body;
  const [turn, move] =
    body.freedom === 6 ? [vectorAt(step, 0), vectorAt(step, 1)] : [ZERO, vectorAt(step, 0)];
  return { ...body, pose: compose(shift(move), compose(turnAbout(positionOf(body), turn), body.pose)) };
}

/** Baarda's test of a group of observations. `root` is the Cholesky factor of the tie's covariance. */
function checkTie(tie: Tie, root: Matrix, weight: Matrix, residual: Matrix, explained: Matrix): TieCheck {
  const whitener = root.transpose().mmul(weight);
  const whitened = whitener.mmul(residual);
  const shares = Matrix.eye(root.rows).sub(whitener.mmul(explained).mmul(whitener.transpose()));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(shares, {
    assumeSymmetric: true,
  });
  const enlarged = eigenvectorMatrix.transpose().mmul(whitened);
  for (const [mode, share] of realEigenvalues.entries())
    enlarged.set(mode, 0, share > LEAST_REDUNDANCY ? enlarged.get(mode, 0) / share : 0);
  const leftOut = eigenvectorMatrix.mmul(enlarged);
  const exposure = whitener.transpose().mmul(shares).mmul(whitener).diag();
  return {
    redundancy: sum(realEigenvalues.filter((share) => share > LEAST_REDUNDANCY)),
    misclosure: root.mmul(leftOut).to1DArray(),
    gain: whitened.dot(leftOut),
    chiSquare: whitened.dot(whitened),
    sensitivity: sum(tie.looseness.map((part, index) => part * exposure[index])),
  };
}
