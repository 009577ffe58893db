import { InputError } from '../../cloud/input-error.ts';
import { indices } from '../../math/selection.ts';
import type { SampleRow } from '../xyz/table-sample.ts';
import { COORDINATES, type Column, type Role } from './control-titles.ts';

/** In any unit, a column of numbers no larger than this holds standard deviations and no codes. */
const LARGEST_SIGMA = 0.1;

export function isWhole(cell: string | undefined): boolean {
  return /^[+-]?\d+$/.test(cell ?? '');
}

export function couldBeSigma(value: number): boolean {
  return value > 0 && value <= LARGEST_SIGMA;
}

/** Without titles: a name, three numbers, and perhaps a standard deviation. The name may also come last. */
export function guessControlColumns(data: readonly SampleRow[]): Column[] {
  const width = Math.max(...data.map(({ cells }) => cells.length));
  const mostly = (test: (row: SampleRow) => boolean): boolean => data.filter(test).length > data.length / 2;
  const isNumeric = (column: number): boolean => mostly(({ values }) => Number.isFinite(values[column]));
  const areWhole = (column: number): boolean => mostly(({ cells }) => isWhole(cells[column]));
  const areSigmas = (column: number): boolean =>
    data.some(({ values }) => couldBeSigma(values[column])) &&
    data.every(({ values, cells }) => !cells[column] || couldBeSigma(values[column]));
  /** Whether a column of numbers that three more follow holds point numbers or codes. */
  const areLabels = (column: number): boolean =>
    column === 0
      ? areWhole(0) || !(areSigmas(3) || areWhole(3))
      : areWhole(column) && !areSigmas(column + 3) && ![1, 2, 3].some((step) => areWhole(column + step));

  let east = indices(width).findIndex((column) => indices(3).every((step) => isNumeric(column + step)));
  if (east < 0)
    throw new InputError(
      'its columns are unclear; add a first row of titles, such as name,east,north,height',
    );
  while (isNumeric(east + 3) && areLabels(east)) east++;
  const roles = indices(width).map((column): Role => COORDINATES[column - east] ?? 'other');
  if (areSigmas(east + 3)) roles[east + 3] = 'sigma';
  const name = roles.indexOf('other');
  if (name >= 0) roles[name] = 'name';
  return roles.map((role) => ({ role }));
}
