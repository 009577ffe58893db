import { Matrix } from 'ml-matrix';
import { CellTable } from '../../cloud/cell-table.ts';
import type { NormalEquations } from '../../math/normal-equations.ts';
import type { MotionBasis } from '../motion.ts';
import type { Observation } from './template.ts';

/** The side of a block, as a share of the scan's radius. */
const BLOCK = 1 / 6;

/**
 * The covariance of the pose: turn in radians, then shift. Neighbouring distances share their errors,
 * so the textbook sigma naught squared times the cofactors is too hopeful. To it is added the scatter of
 * the pulls that whole blocks of the overlap exert (a cluster-robust estimate), which sees shared errors.
 */
export function poseCovariance(
  equations: NormalEquations,
  basis: MotionBasis,
  observations: readonly Observation[],
  weights: readonly number[],
): number[][] | null {
  const cofactors = equations.inverse();
  if (!cofactors) return null;
  const blocks = new CellTable();
  const pulls: number[][] = [];
  observations.forEach(({ position, normal, distance }, index) => {
    const [x, y, z] = position.map((part) => Math.floor(part / (BLOCK * basis.lever)));
    const block = blocks.add(x, y, z);
    pulls[block] ??= [0, 0, 0, 0, 0, 0];
    const derivatives = basis.derivatives(position, ...normal);
    for (let parameter = 0; parameter < 6; parameter++)
      pulls[block][parameter] += weights[index] * distance * derivatives[parameter];
  });
  const shifts = new Matrix(pulls).mmul(cofactors);
  const covariance = shifts
    .transpose()
    .mmul(shifts)
    .add(Matrix.mul(cofactors, equations.sigmaNaught() ** 2));
  const units = Matrix.diag([1 / basis.lever, 1 / basis.lever, 1 / basis.lever, 1, 1, 1]);
  return units.mmul(covariance).mmul(units).to2DArray();
}
