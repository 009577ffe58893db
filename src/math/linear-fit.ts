import { NormalEquations } from './normal-equations.ts';

/** Too weak to bend a determined fit; it holds at zero what the rows leave open. */
const RIDGE = 1e-13;

/** The coefficients that best give each row's last entry from its others. */
export function fitLinear(rows: readonly (readonly number[])[]): Float64Array {
  const size = rows[0].length - 1;
  const equations = new NormalEquations(size);
  const priors = new Array<number>(size).fill(Number.MIN_VALUE);
  for (const row of rows) {
    equations.add(row, -row[size]);
    for (let column = 0; column < size; column++) priors[column] += RIDGE * row[column] ** 2;
  }
  return equations.solveFirm(priors);
}
