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

/** Tells what the columns of a table without a header hold, from their values. */
export function guessColumns(rows: readonly SampleRow[], width: number, isPts: boolean): ColumnGuess {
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
  return { roles, note, doubt: columns.length < 3 ? 'no three columns hold numbers throughout' : doubt };
}

/** How many columns of numbers stand before the coordinates. */
function leadingColumns(columns: readonly Column[]): { skip: number; doubt?: string; note?: string } {
  if (columns.length < 4) return { skip: 0 };
  const [first, second] = columns;
  const name = `column ${first.index + 1}`;
  const steps = first.values.slice(1).map((value, index) => value - first.values[index]);
  const measured = (from: number): number =>
    columns.slice(from, from + 3).filter((each) => !each.counting).length;
  if (!first.counting) {
    const isClock = first.values[0] > 1e8 && steps.every((step) => step >= 0);
    if (isClock) return { skip: 1, doubt: `${name} could be a time or x` };
  } else if (second.counting && columns.length >= 5 && measured(2) === 3) {
    return { skip: 2, note: 'the first two columns were taken as indices, and the next three as x, y and z' };
  } else {
    const hasDecimals = columns.slice(1, 3).some(({ values }) => !values.every(Number.isInteger));
    const distinct = steps.length > 0 && new Set(first.values).size === first.values.length;
    const countsUp = steps.length > 1 && steps.every((step) => step === 1);
    if (countsUp || (distinct && hasDecimals && measured(1) === 3)) {
      return { skip: 1, note: `${name} was taken as point numbers, and the next three as x, y and z` };
    }
    const rises = steps.length > 1 && steps.every((step) => step > 0);
    if (hasDecimals || rises) return { skip: 1, doubt: `${name} could be point numbers or x` };
  }
  return { skip: 0 };
}

function triples(columns: readonly Column[]): Column[][] {
  return columns.slice(2).map((_, start) => columns.slice(start, start + 3));
}

function withoutNormals(columns: readonly Column[]): Column[] {
  const normals = triples(columns).find(([a, b, c]) => {
    const unit = a.values.filter(
      (value, row) => Math.abs(Math.hypot(value, b.values[row], c.values[row]) - 1) < 0.02,
    );
    return unit.length > 0.8 * a.values.length;
  });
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
