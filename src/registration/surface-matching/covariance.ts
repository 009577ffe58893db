import { Matrix } from 'ml-matrix';
import { CellTable } from '../../cloud/cell-table.ts';
import type { NormalEquations } from '../../math/normal-equations.ts';
import { cross, subtract, type Vector3, ZERO } from '../../math/vector.ts';
import { PARAMETERS } from './matching-settings.ts';
import type { Observations } from './observations.ts';
import type { Parameters } from './parameters.ts';

/** The side of a block, as a share of the scan's radius. */
const BLOCK = 1 / 6;

/**
 * The covariance of the seven parameters, in their own units; zero for those that are fixed. Neighbouring
 * distances share their errors, so the textbook sigma naught squared times the cofactors is too hopeful. To
 * it is added the scatter of the pulls that whole blocks of the overlap exert (a cluster-robust estimate),
 * which sees shared errors.
 */
export function parameterCovariance(
  equations: NormalEquations,
  parameters: Parameters,
  observations: Observations,
  sigmaNaught: number,
): Matrix | null {
  const { unknowns } = parameters;
  if (unknowns.length === 0) return Matrix.zeros(PARAMETERS.length, PARAMETERS.length);
  const cofactors = equations.inverse();
  if (!cofactors) return null;
  const { positions, distances, weights } = observations;
  const side = BLOCK * parameters.lever;
  const blocks = new CellTable();
  const pulls: number[][] = [];
  for (let index = 0; index < observations.count; index++) {
    const block = blocks.add(
      Math.floor(positions[3 * index] / side),
      Math.floor(positions[3 * index + 1] / side),
      Math.floor(positions[3 * index + 2] / side),
    );
    pulls[block] ??= unknowns.map(() => 0);
    const derivatives = parameters.derivatives(observations, index);
    for (let unknown = 0; unknown < unknowns.length; unknown++)
      pulls[block][unknown] += weights[index] * distances[index] * derivatives[unknown];
  }
  const shifts = new Matrix(pulls).mmul(cofactors);
  const covariance = shifts
    .transpose()
    .mmul(shifts)
    .add(Matrix.mul(cofactors, sigmaNaught ** 2));
  const toParameters = new Matrix(
    unknowns.map((unknown) =>
      PARAMETERS.map((_, parameter) => Number(parameter === unknown) / parameters.lengthPerUnit(parameter)),
    ),
  );
  return toParameters.transpose().mmul(covariance).mmul(toParameters);
}

/** The rigid part of that covariance along the target's axes: a turn about `pivot`, then a shift. */
export function motionCovariance(covariance: Matrix, { axes, pose }: Parameters, pivot: Vector3): number[][] {
  const arm = subtract(pivot, pose.translation);
  const effects = new Matrix([
    ...axes.map((axis) => [...axis, ...cross(axis, arm)]),
    ...axes.map((axis) => [...ZERO, ...axis]),
    [...ZERO, ...ZERO],
  ]);
  return effects.transpose().mmul(covariance).mmul(effects).to2DArray();
}
