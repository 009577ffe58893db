// A list of control points, as a total station, a spreadsheet or a person writes it.
import { InputError } from '../../cloud/input-error.ts';
import { METRES_PER_UNIT, type Unit } from '../../cloud/units.ts';
import { distance, type Vector3, vectorAt } from '../../math/vector.ts';
import type { ByteSource } from '../byte-source.ts';
import { counted, namingFile, quoted, type Reading } from '../reading.ts';
import { LineReader } from '../text/line-reader.ts';
import { type Dialect, NumberRow } from '../text/number-row.ts';
import { unitNamed } from '../text/title-unit.ts';
import { isComment, type SampleRow, sampleTable } from '../xyz/table-sample.ts';
import { COORDINATES, type Column, columnsOfTitles } from './control-titles.ts';
import { couldBeSigma, guessControlColumns, isWhole } from './guess-control-columns.ts';

/** In metres. */
export interface ControlRecord {
  readonly name: string;
  /** East, north, height; without titles, in the order of the file. */
  readonly position: Vector3;
  /** Null where the file does not say. */
  readonly sigma: number | null;
  readonly isCheck: boolean | null;
}

export interface ControlFile {
  readonly points: readonly ControlRecord[];
  /** The unit that the file names, if it does. */
  readonly unit: Unit | undefined;
  /** Each begins with the file's name. Every line that could be a point and was not taken is among them. */
  readonly warnings: readonly string[];
}

const MOST_LINES = 5000;
/** Metres. A larger standard deviation was meant in millimetres, and a larger coordinate is on no grid. */
const LARGEST_SIGMA = 0.5;
const LARGEST_COORDINATE = 1e8;
const CHECK = /^(check|chk|verification|validation|kontroll)[\s_-]*(point|pt|punkt)?$/i;
const CONTROL = /^(control|ctrl|gcp|fixed|fix|pass|fest)[\s_-]*(point|pt|punkt)?$/i;
const SUMMARY = /^(total|sum|summe|mean|average)s?:?$/i;
const YES = /^(1|x|y|yes|true|ja|wahr)$/i;
const NO = /^(0|n|no|false|nein|falsch|)$/i;

/** `fallback` is the unit of a file that names none. */
export async function readControl(source: ByteSource, fallback: Unit = 'm'): Promise<ControlFile> {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(`${source.name}: ${message}`);
  const reading: Reading = { source, options: {}, stem: '', warn, reached: () => {} };
  try {
    const { dialect } = await sampleTable(reading);
    return { ...interpret(await readRows(reading, dialect), dialect, fallback, warn), warnings };
  } catch (error) {
    throw namingFile(source.name, error);
  }
}

async function readRows(reading: Reading, dialect: Dialect): Promise<SampleRow[]> {
  const [lines, fields] = [new LineReader(reading), new NumberRow(dialect)];
  const rows: SampleRow[] = [];
  let foreignLine = 0;
  for (let text = await lines.nextText(); text !== undefined; text = await lines.nextText()) {
    if (text.includes('\0')) throw new InputError('it is not a text file; save the list as CSV');
    fields.read(lines);
    const values = Array.from(fields.values.subarray(0, fields.count));
    const cells = fields
      .texts(lines)
      .map((cell) => cell.replaceAll('""', '"').replace(/[\p{Cc}\u200b\ufeff]/gu, ''));
    const isData = !isComment(text) && values.filter(Number.isFinite).length >= 3;
    if (isData && !isUtf8(lines)) foreignLine ||= lines.lineNumber;
    if (cells.some(Boolean)) rows.push({ lineNumber: lines.lineNumber, text, cells, values, isData });
    if (rows.length > MOST_LINES)
      throw new InputError(`it has more than ${counted(MOST_LINES, 'line')}, too many for control points`);
  }
  if (foreignLine > 0)
    reading.warn(
      `line ${foreignLine} is not UTF-8 and was read as Latin-1; if names look wrong, save it as UTF-8`,
    );
  return rows;
}

function isUtf8({ bytes, start, end }: LineReader): boolean {
  return !new TextDecoder().decode(bytes.subarray(start, end)).includes('\ufffd');
}

function interpret(
  rows: readonly SampleRow[],
  { separator }: Dialect,
  fallback: Unit,
  warn: Reading['warn'],
): Omit<ControlFile, 'warnings'> {
  const byBlanks = separator.startsWith(' ');
  const lastData = rows.findLastIndex(({ isData }) => isData);
  const headers = rows.slice(0, lastData < 0 ? undefined : lastData).flatMap((row) => {
    const columns = columnsOfTitles(row, byBlanks);
    return columns ? [{ row, columns }] : [];
  });
  const header = headers.find(({ row }) => !isComment(row.text)) ?? headers.at(0);
  const isNameFirst = !header || header.columns[0].role === 'name';
  const body = rows
    .filter(({ text }) => text !== header?.row.text)
    .map((row) => (byBlanks && isNameFirst ? withWholeName(row) : row));
  const data = body.filter(({ isData }) => isData);
  if (data.length === 0)
    throw new InputError('it holds no rows with three numbers for east, north and height');
  if (separator === ',' && data.every((row) => hasSplitDecimals(row, header?.columns)))
    throw new InputError(
      'commas seem to be both its separator and its decimal mark; save it with semicolons',
    );

  const columns = header?.columns ?? guessControlColumns(data);
  const unit = unitOf(columns, body);
  const points = new Map<string, { point: ControlRecord; lineNumber: number }>();
  for (const row of body) {
    const isTitle = row.lineNumber < (header?.row ?? data[0]).lineNumber;
    const point = readPoint(row, columns, unit ?? fallback, header !== undefined, warn);
    if (typeof point === 'string') {
      const couldBePoint = row.values.filter(Number.isFinite).length >= 2;
      if (!isComment(row.text) && (couldBePoint || !isTitle))
        warn(`line ${row.lineNumber} is left out, as ${point}: ${quoted(row.text)}`);
    } else if (isComment(row.text) || (isTitle && header)) {
      const cause = isComment(row.text) ? 'is a comment' : 'stands above the titles';
      warn(`line ${row.lineNumber} is left out, as it ${cause}: ${quoted(row.text)}`);
    } else {
      const earlier = points.get(point.name);
      const twice = `lines ${earlier?.lineNumber} and ${row.lineNumber} both give ${quoted(point.name)}`;
      if (!earlier) points.set(point.name, { point, lineNumber: row.lineNumber });
      else if (distance(earlier.point.position, point.position) === 0) warn(`${twice}; the first is used`);
      else throw new InputError(`${twice}, at different places; rename or remove one`);
    }
  }
  if (points.size === 0)
    throw new InputError(
      `its rows do not match its titles; line ${data[0].lineNumber} reads ${quoted(data[0].text)}`,
    );
  return { points: [...points.values()].map(({ point }) => point), unit };
}

/** Between blanks, a name such as "CP 1" falls into two cells. */
function withWholeName(row: SampleRow): SampleRow {
  const { cells, values } = row;
  const hasDecimals = (column: number): boolean => Number.isFinite(values[column]) && !isWhole(cells[column]);
  const east = cells.findIndex((_, column) => [0, 1, 2].every((step) => hasDecimals(column + step)));
  if (east < 2 || (couldBeSigma(values[east + 2]) && isWhole(cells[east - 1]))) return row;
  if (Number.isFinite(values[0])) return row;
  const name = cells.slice(0, east).join(' ');
  return { ...row, cells: [name, ...cells.slice(east)], values: [values[0], ...values.slice(east)] };
}

function hasSplitDecimals({ cells, values }: SampleRow, columns: readonly Column[] | undefined): boolean {
  const numbers = cells.filter((_, column) => Number.isFinite(values[column]));
  return numbers.every(isWhole) && (columns ? cells.length > columns.length + 1 : numbers.length >= 6);
}

/** From the coordinates' titles, or from a line such as "Units: US survey feet". */
function unitOf(columns: readonly Column[], rows: readonly SampleRow[]): Unit | undefined {
  const titled = columns
    .filter(({ role }) => COORDINATES.some((name) => name === role))
    .map(({ unit }) => unit);
  const stated = rows
    .filter(({ isData }) => !isData)
    .map(({ text }) => unitNamed(/\bunits?\b[\s:=,;"]+([a-z][a-z .-]*[a-z]|m\b)/i.exec(text)?.[1] ?? ''));
  return [...titled, ...stated].find(Boolean);
}

/** The point, or why the row is none. */
function readPoint(
  row: SampleRow,
  columns: readonly Column[],
  unit: Unit,
  isTitled: boolean,
  warn: Reading['warn'],
): ControlRecord | string {
  const { cells, values, lineNumber } = row;
  const columnOf = (wanted: Column['role']): number => columns.findIndex(({ role }) => role === wanted);
  const metresIn = (column: number): number => values[column] * METRES_PER_UNIT[columns[column].unit ?? unit];
  const position = COORDINATES.map((role) => metresIn(columnOf(role)));
  const lacking = COORDINATES.find((_, axis) => !(Math.abs(position[axis]) < LARGEST_COORDINATE));
  if (lacking) return `it has no readable ${lacking} coordinate`;
  const isShifted = columns.at(-1)?.role !== 'other' && Number.isFinite(values[columns.length]);
  if (isTitled && isShifted) return 'it has more numbers than there are titles';

  const name = cells[columnOf('name')] || `Line ${lineNumber}`;
  if (SUMMARY.test(name)) return 'it sums up the others';
  const sigmas = columns.flatMap(({ role }, column) => {
    if (role !== 'sigma' || Number.isNaN(values[column] ?? Number.NaN)) return [];
    const sigma = metresIn(column);
    if (isComment(row.text) || (sigma >= 0 && sigma < LARGEST_SIGMA)) return [sigma];
    const advice = `give it in ${columns[column].unit ?? unit}, or title the column "sigma (mm)"`;
    throw new InputError(`line ${lineNumber} has the standard deviation ${quoted(cells[column])}; ${advice}`);
  });
  const isCheck = isCheckIn(cells, columns);
  const unread = columns.findIndex(
    ({ role }, column) => ['kind', 'check', 'control'].includes(role) && cells[column],
  );
  if (isCheck === null && unread >= 0 && !isComment(row.text))
    warn(
      `line ${lineNumber} says ${quoted(cells[unread])} and not "control" or "check", so ${name} is control`,
    );
  return {
    name,
    position: vectorAt(position, 0),
    sigma: sigmas.length > 0 ? Math.max(...sigmas) : null,
    isCheck,
  };
}

/** The words count in any column but the name's, since field codes and descriptions carry them too. */
function isCheckIn(cells: readonly string[], columns: readonly Column[]): boolean | null {
  const words = cells
    .filter((_, column) => columns[column]?.role !== 'name')
    .map((cell) => cell.normalize('NFKC').replace(/\.$/, ''));
  if (words.some((word) => CHECK.test(word))) return true;
  const answers = columns.flatMap(({ role }, column) => {
    const cell = cells[column] ?? '';
    const isAnswer = (role === 'check' || role === 'control') && (YES.test(cell) || NO.test(cell));
    return isAnswer ? [YES.test(cell) === (role === 'check')] : [];
  });
  return answers.at(0) ?? (words.some((word) => CONTROL.test(word)) ? false : null);
}
