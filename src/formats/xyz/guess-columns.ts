import { quoted } from '../reading.ts';
import { WORD } from '../text/spelled-number.ts';
import type { ColumnRole } from './column-roles.ts';
import type { SampleRow } from './table-sample.ts';

export interface ColumnGuess {
  readonly roles: ColumnRole[];
  /** Why the guess must not be used without asking. */
  readonly doubt?: string;
  /** What the user should know about a guess that is safe to use. */
  readonly note?: string;
}

interface Column {
  readonly index: number;
  readonly values: readonly number[];
  /** Whether every value is written without decimals. */
  readonly counting: boolean;
}

/** No scanner has more rows or columns. */
const LARGEST_INDEX = 100_000;

/** Tells what the columns of a table without a header hold, from their values. */
export function guessColumns(sample: readonly SampleRow[], width: number, isPts: boolean): ColumnGuess {
  const returns = sample.filter((row) => row.values.slice(0, 3).some((value) => value !== 0));
  const rows = returns.length > 0 ? returns : sample;
  const roles = new Array<ColumnRole>(width).fill('skip');
  const columns = roles
    .map((_, index): Column => {
      const filled = rows.filter((row) => Number.isFinite(row.values[index]));
      const counting = filled.every((row) => /^\d+$/.test(row.cells[index]));
      return { index, values: filled.map((row) => row.values[index]), counting };
    })
    .filter((column) => column.values.length > rows.length / 2);
  const assign = (chosen: readonly Column[], names: readonly ColumnRole[]): void => {
    for (const [place, column] of chosen.slice(0, names.length).entries()) roles[column.index] = names[place];
  };

  const { skip, doubt, note } = leadingColumns(columns);
  assign(columns.slice(skip), ['x', 'y', 'z']);
  const rest = withoutNormals(columns.slice(skip + 3));
  const colors = findColors(rest, isPts);
  assign(colors, ['red', 'green', 'blue']);
  assign(
    rest.filter((column) => !colors.includes(column)),
    ['intensity'],
  );
  return { roles, note, doubt: doubtOfGaps(rows, roles) ?? doubt };
}

/** A coordinate that is missing or spelled in an unknown way must not let the next column slide into its place. */
function doubtOfGaps(rows: readonly SampleRow[], roles: readonly ColumnRole[]): string | undefined {
  const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => roles.indexOf(axis));
  if (z < 0) return 'no three columns hold numbers throughout';
  for (let column = 0; column < z; column++) {
    const unread = rows.filter(
      ({ values, cells }) => values[column] === WORD && /^\W?\d+[.,]\d+[^\d.,]*$/.test(cells[column]),
    );
    if (roles[column] === 'skip' && unread.length > rows.length / 4) {
      return `column ${column + 1} holds ${quoted(unread[0].cells[column])}, which is not a plain number`;
    }
  }
  return y - x === z - y ? undefined : 'a column without numbers stands between the first three with numbers';
}

/** How many columns of numbers stand before the coordinates. */
function leadingColumns(columns: readonly Column[]): { skip: number; doubt?: string; note?: string } {
  if (columns.length < 4) return { skip: 0 };
  const [first, second] = columns;
  const name = `column ${first.index + 1}`;
  const steps = first.values.slice(1).map((value, index) => value - first.values[index]);
  const measured = (from: number): number =>
    columns.slice(from, from + 3).filter((each) => !each.counting).length;
  const hasDecimals = columns.slice(1, 3).some(({ values }) => !values.every(Number.isInteger));
  // The x of a regular grid counts up too, but then y stands still.
  const countsUp = steps.length > 1 && steps.every((step) => step === 1) && new Set(second.values).size > 1;
  const numbering = { skip: 1, note: `${name} was taken as point numbers, and the next three as x, y and z` };
  if (!first.counting) {
    if (countsUp && hasDecimals && Number.isInteger(first.values[0])) return numbering;
    const isClock = first.values[0] > 1e8 && steps.every((step) => step >= 0);
    return isClock ? { skip: 1, doubt: `${name} could be a time or x` } : { skip: 0 };
  }
  if (second.counting && measured(2) === 3) {
    const small = [first, second].every(({ values }) => values.every((value) => value < LARGEST_INDEX));
    return small && !isNormal(columns.slice(3, 6))
      ? { skip: 2, note: 'the first two columns were taken as indices, and the next three as x, y and z' }
      : { skip: 0, doubt: 'the first two columns could be indices or x and y' };
  }
  const distinct = steps.length > 0 && new Set(first.values).size === first.values.length;
  if (countsUp || (distinct && hasDecimals && measured(1) === 3)) return numbering;
  const rises = steps.length > 1 && steps.every((step) => step > 0);
  return hasDecimals || rises ? { skip: 1, doubt: `${name} could be point numbers or x` } : { skip: 0 };
}

function triples(columns: readonly Column[]): Column[][] {
  return columns.slice(2).map((_, start) => columns.slice(start, start + 3));
}

function isNormal([a, b, c]: readonly Column[]): boolean {
  if (!c) return false;
  const unit = a.values.filter(
    (value, row) => Math.abs(Math.hypot(value, b.values[row], c.values[row]) - 1) < 0.02,
  );
  return unit.length > 0.8 * a.values.length;
}

function withoutNormals(columns: readonly Column[]): Column[] {
  const normals = triples(columns).find(isNormal);
  return columns.filter((column) => !normals?.includes(column));
}

function findColors(columns: readonly Column[], isPts: boolean): Column[] {
  const within = (top: number, whole: boolean): Column[][] =>
    triples(columns).filter((triple) =>
      triple.every(({ values }) =>
        values.every((value) => value >= 0 && value <= top && (!whole || value % 1 === 0)),
      ),
    );
  const candidates = [within(255, true), within(65_535, true), within(1, false)].find(
    (found) => found.length > 0,
  );
  if (!candidates) return [];
  // PTS puts intensity first. Elsewhere it stands on either side, and the colour channels are the most alike.
  if (isPts && columns.length === 4) return candidates[candidates.length - 1];
  const unlikeness = ([red, green, blue]: Column[]): number =>
    green.values.reduce(
      (sum, value, row) => sum + Math.abs(value - red.values[row]) + Math.abs(value - blue.values[row]),
      0,
    );
  return candidates.reduce((best, triple) => (unlikeness(triple) < unlikeness(best) ? triple : best));
}
