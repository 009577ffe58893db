import { InputError } from '../../cloud/input-error.ts';
import type { Unit } from '../../cloud/units.ts';
import { channelsOfFields, hasCoordinates } from '../field-names.ts';
import { counted, quoted, type Reading } from '../reading.ts';
import type { Dialect } from '../text/number-row.ts';
import { AmbiguousColumns, type ColumnRole, columnsProblem } from './column-roles.ts';
import { type ColumnGuess, guessColumns } from './guess-columns.ts';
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

interface Header {
  readonly row: SampleRow;
  readonly roles: ColumnRole[];
  readonly unit?: Unit;
}

const PREVIEW_ROWS = 8;
const UNIT_SUFFIX = /\s*[[(]\s*([^\])]*?)\s*[\])]$|[_/ ](m|cm|mm|ft|usft|ftus)$/i;
const UNIT_NAMES: readonly [Unit, RegExp][] = [
  ['m', /^(m|met(er|re)s?)$/i],
  ['cm', /^cm$/i],
  ['mm', /^mm$/i],
  ['us-ft', /^(us.?(survey.?)?f(ee|oo)?t|ft.?us|sft)$/i],
  ['ft', /^f(ee|oo)?t$/i],
];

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

  const given = reading.options.columns;
  const { roles, doubt, note } = given
    ? checked(given, Math.max(...widths))
    : inferRoles(header, data, width, isPts);
  if (doubt) {
    const titles = header?.row ?? before.findLast((row) => row.cells.length === width);
    const preview = [...(titles ? [titles] : []), ...data.slice(0, PREVIEW_ROWS)].map((row) => row.cells);
    const guess = Array.from({ length: Math.max(...widths) }, (_, column) => roles[column] ?? 'skip');
    throw new AmbiguousColumns(`its columns are unclear: ${doubt}`, { rows: preview, guess });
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
  const belongs = ({ text, values }: SampleRow): boolean =>
    isComment(text) ||
    /^\d+[\s,;]*$/.test(text) ||
    (values.length === firstPoint.values.length &&
      (values.some(Number.isFinite) || values.every(Number.isNaN)));
  while (index > 0 && belongs(rows[index - 1])) index--;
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

/** The last line that names x, y and z before the points begin. */
function findHeader(rows: readonly SampleRow[], { separator }: Dialect): Header | undefined {
  const firstRun = rows.findIndex((row, index) => row.isData && (rows[index + 1]?.isData ?? true));
  let header: Header | undefined;
  for (const row of rows.slice(0, Math.max(firstRun, 0))) {
    if (row.values.some(Number.isFinite)) continue;
    const names = headerNames(row, separator);
    const channels = channelsOfFields(names.map((name) => name.replace(UNIT_SUFFIX, '')));
    if (!hasCoordinates(channels)) continue;
    const units = ['x', 'y', 'z'].map((axis) => {
      const [, bracketed, appended] = UNIT_SUFFIX.exec(names[channels.indexOf(axis as 'x')]) ?? [];
      return UNIT_NAMES.find(([, pattern]) => pattern.test(bracketed ?? appended ?? ''))?.[0];
    });
    const unit = units.every((each) => each === units[0]) ? units[0] : undefined;
    header = { row, roles: channels.map((channel) => channel ?? 'skip'), unit };
    if (!isComment(row.text)) break;
  }
  return header;
}

function headerNames(row: SampleRow, separator: Dialect['separator']): string[] {
  const text = row.text.replace(/^(#|\/\/|%|!|\*)+\s*((columns|fields)\s*[:=]?\s+)?/i, '');
  if (!separator.startsWith(' ') && row.cells.length >= 3) return [...row.cells];
  // The header need not share the separator of the rows.
  if (/[,;\t]/.test(text)) return text.split(/[,;\t]/).map((name) => name.replaceAll('"', '').trim());
  return (text.match(/"[^"]*"|\S+(\s+[[(][^\])]*[\])])?/g) ?? []).map((name) => name.replaceAll('"', ''));
}
