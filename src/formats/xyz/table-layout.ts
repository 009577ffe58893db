import { InputError } from '../../cloud/input-error.ts';
import type { Unit } from '../../cloud/units.ts';
import { channelsOfFields } from '../field-names.ts';
import { counted, quoted, type Reading } from '../reading.ts';
import type { Dialect } from '../text/number-row.ts';
import { AmbiguousColumns, type ColumnRole, columnsProblem } from './column-roles.ts';
import { type ColumnGuess, guessColumns } from './guess-columns.ts';
import { findHeader, type Header } from './table-header.ts';
import { isComment, type SampleRow, sampleTable } from './table-sample.ts';

export interface TableLayout {
  readonly dialect: Dialect;
  readonly roles: readonly ColumnRole[];
  /** Lines before this one are titles, headers and the like. */
  readonly firstLine: number;
  /** The number of fields in a row, if the rows agree on it. */
  readonly width?: number;
  /** The header row, which files that were joined repeat. */
  readonly headerText?: string;
  readonly unit?: Unit;
}

const PREVIEW_ROWS = 8;

/** Works out from its first lines how a table of points is laid out. */
export async function detectLayout(reading: Reading): Promise<TableLayout> {
  const { dialect, rows } = await sampleTable(reading);
  const header = findHeader(rows, dialect);
  const data = rows.filter((row) => row.isData && row.lineNumber > (header?.row.lineNumber ?? 0));
  if (data.length === 0) {
    const last = rows.at(-1);
    const example = last ? `; line ${last.lineNumber} reads ${quoted(last.text)}` : '';
    throw new InputError(`it holds no rows with three numbers for x, y and z${example}`);
  }
  const widths = data.map((row) => row.cells.length);
  const width = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  const before = rows.filter((row) => row.lineNumber < data[0].lineNumber);
  const isPts = /\.pts$/i.test(reading.source.name) || /^\d+$/.test(before.at(-1)?.text ?? '');

  const titles = header?.row ?? before.findLast((row) => row.cells.length === width);
  const given = reading.options.columns;
  const { roles, doubt, note } = given
    ? checked(given, Math.max(...widths))
    : inferRoles(header, data, width, isPts);
  const question = doubt ?? (given || header ? undefined : doubtOfTitles(titles));
  if (question) {
    const preview = [...(titles ? [titles] : []), ...data.slice(0, PREVIEW_ROWS)].map((row) => row.cells);
    const guess = Array.from({ length: Math.max(...widths) }, (_, column) => roles[column] ?? 'skip');
    throw new AmbiguousColumns(`its columns are unclear: ${question}`, { rows: preview, guess });
  }
  if (note) reading.warn(note);

  const coordinates = ['x', 'y', 'z'].map((axis) => roles.indexOf(axis as ColumnRole));
  const isPoint = (row: SampleRow): boolean =>
    coordinates.every((column) => Number.isFinite(row.values[column]));
  const firstLine = header ? header.row.lineNumber + 1 : firstDataLine(rows, data.find(isPoint) ?? data[0]);
  const numeric = rows.filter((row) => row.lineNumber < firstLine && row.isData);
  if (numeric.length > 0) {
    reading.warn(
      `took ${counted(numeric.length, 'line')} above the points as a title: ${quoted(numeric[0].text)}`,
    );
  }
  const regular = widths.filter((each) => each === width).length > 0.9 * widths.length;
  return {
    dialect,
    roles,
    firstLine,
    width: regular ? width : undefined,
    headerText: header?.row.text,
    unit: header?.unit,
  };
}

/** Steps back from the first point over a count line and damaged rows, which must not pass as titles. */
function firstDataLine(rows: readonly SampleRow[], firstPoint: SampleRow): number {
  let index = rows.indexOf(firstPoint);
  const belongs = ({ text, values, cells }: SampleRow): boolean =>
    isComment(text) ||
    /^\d+[\s,;]*$/.test(text) ||
    (values.length === firstPoint.values.length &&
      (values.some(Number.isFinite) ||
        values.every(Number.isNaN) ||
        cells.every((cell) => /\d[.,]\d/.test(cell))));
  const isGridSize = ({ text }: SampleRow): boolean => /^\d+\s*x\s*\d+$/i.test(text);
  while (index > 0 && belongs(rows[index - 1]) && !isGridSize(rows[index - 1])) index--;
  return rows[index].lineNumber;
}

function checked(roles: readonly ColumnRole[], width: number): ColumnGuess {
  const problem = columnsProblem(roles);
  if (problem) throw new InputError(`the columns given cannot be used: ${problem}`);
  const needed = roles.findLastIndex((role) => role !== 'skip') + 1;
  if (needed > width) throw new InputError(`${needed} columns were named, but its rows have ${width}`);
  return { roles: [...roles] };
}

function inferRoles(
  header: Header | undefined,
  data: SampleRow[],
  width: number,
  isPts: boolean,
): ColumnGuess {
  const guess = guessColumns(data, width, isPts);
  const allWhole = data.every((row) => row.cells.every((cell) => /^-?\d+$/.test(cell)));
  const splitDecimals = allWhole && data[0].text.includes(',') && width > (header?.roles.length ?? 5);
  if (splitDecimals && (header || data.some((row) => row.cells.some((cell) => /^(-0|0\d+)$/.test(cell))))) {
    throw new InputError(
      'commas seem to be both its separator and its decimal mark; save it with semicolons or decimal points',
    );
  }
  if (!header) return guess;
  const { roles } = header;
  const last = Math.max(...['x', 'y', 'z'].map((axis) => roles.indexOf(axis as ColumnRole)));
  const fits = roles.length === width || (roles.length > width && last < width && last === 2);
  if (fits) return { roles };
  // A name with a blank in it, or a column without a name, shifts the header against the rows.
  const order = roles.filter((role) => role === 'x' || role === 'y' || role === 'z').join('');
  if (order === 'xyz') return guess;
  return {
    ...guess,
    doubt: `the header names ${counted(roles.length, 'column')} but the rows have ${width}`,
  };
}

/** A header that names angles, or x and y without z, is evidence against the first three columns. */
function doubtOfTitles(titles: SampleRow | undefined): string | undefined {
  if (!titles) return undefined;
  const channels = channelsOfFields(titles.cells);
  if (titles.cells.some((name) => /^\W*(azimuth|zenith|theta|phi|hz)\b/i.test(name)))
    return 'the header names angles, not x, y and z';
  return channels.includes('x') && channels.includes('y') ? 'the header names x and y, but no z' : undefined;
}
