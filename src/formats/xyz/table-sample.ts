import { LIMITS } from '../limits.ts';
import type { Reading } from '../reading.ts';

import { LineReader } from '../text/line-reader.ts';
import { type Dialect, type Line, NumberRow } from '../text/number-row.ts';
import { WORD } from '../text/spelled-number.ts';

/** One of the first lines of a table, split into fields. */
export interface SampleRow {
  readonly lineNumber: number;
  readonly text: string;
  readonly cells: readonly string[];
  readonly values: readonly number[];
  /** Whether it is no comment and holds at least three numbers. */
  readonly isData: boolean;
}

export interface TableSample {
  readonly dialect: Dialect;
  readonly rows: readonly SampleRow[];
}

interface SampleLine extends Line {
  readonly lineNumber: number;
  readonly text: string;
}

const TAB = 9;
const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 2 ** 19;

/** A spreadsheet's #N/A or #REF! is a cell of a row, not the start of a comment. */
export function isComment(text: string): boolean {
  return /^"?(#(?!N\/A|[A-Z/0]{3,6}[!?])|\/\/|%|!)/.test(text);
}

/** The first lines, split in the way that makes most of them rows of numbers. */
export async function sampleTable(reading: Reading): Promise<TableSample> {
  const reader = new LineReader({ ...reading, reached: () => {} });
  const lines: SampleLine[] = [];
  const likelyData: SampleLine[] = [];
  for (
    let bytes = 0, telling = 0;
    telling < SAMPLE_ROWS && lines.length < LIMITS.headerLines && bytes < SAMPLE_BYTES;
  ) {
    const text = await reader.nextText();
    if (text === undefined) break;
    const line = {
      bytes: reader.bytes,
      start: reader.start,
      end: reader.end,
      lineNumber: reader.lineNumber,
      text,
    };
    lines.push(line);
    bytes += text.length;
    if (isComment(text) || !/\d\D+\d+\D+\d/.test(text)) continue;
    likelyData.push(line);
    // A scan that starts in the sky starts with missing returns, which tell nothing about the columns.
    if (!/^(0([.,]0+)?[\s,;]+){3}/.test(text)) telling++;
  }
  const trials = dialects(likelyData).map((dialect) => ({
    dialect,
    score: score(split(likelyData, dialect)),
  }));
  const { dialect } = trials.reduce((best, trial) => (trial.score > best.score ? trial : best));
  return { dialect, rows: split(lines, dialect) };
}

/** The dialects worth trying, the one to prefer in a tie first. */
function dialects(lines: readonly SampleLine[]): Dialect[] {
  const texts = lines.map(({ text }) => text);
  const rowsWith = (pattern: RegExp): number => texts.filter((text) => pattern.test(text)).length;
  const commas = rowsWith(/\d,\d/) > rowsWith(/\d\.\d+(?![\d,.])/) / 2 && rowsWith(/\d,\d{3}\.\d/) === 0;
  const decimalMark = commas ? ',' : '.';
  const candidates: Dialect[] = [
    { separator: ' ', decimalMark },
    { separator: ';', decimalMark },
    { separator: '|', decimalMark },
    { separator: ',', decimalMark: commas && rowsWith(/"[^",]*\d,\d+"/) > texts.length / 2 ? ',' : '.' },
  ];
  // Tabs keep empty cells and names with blanks apart, unless they only serve to line up the numbers.
  const tabs = ({ bytes, start, end }: Line): number =>
    bytes.subarray(start, end).filter((byte) => byte === TAB).length;
  const tabCounts = new Set(lines.slice(lines.length >> 1).map(tabs));
  const linedUp = tabCounts.size > 1 && rowsWith(/\t\t/) > 0;
  if (rowsWith(/\t/) > 0 && !linedUp) candidates.unshift({ separator: '\t', decimalMark });
  const mixesSeparators =
    Math.min(rowsWith(/\d\s+-?\d/), rowsWith(/^-?\d+\.\d+[\s,]+-?\d+\.\d/)) > texts.length / 2;
  if (mixesSeparators) candidates.push({ separator: ' ,', decimalMark: '.' });
  return candidates;
}

function split(lines: readonly SampleLine[], dialect: Dialect): SampleRow[] {
  const row = new NumberRow(dialect);
  return lines.map((line) => {
    row.read(line);
    const values = Array.from(row.values.subarray(0, row.count));
    const isData = !isComment(line.text) && values.filter(Number.isFinite).length >= 3;
    return { lineNumber: line.lineNumber, text: line.text, cells: row.texts(line), values, isData };
  });
}

/** The rows of numbers count; among equals, the split that leaves fewer words wins. */
function score(rows: readonly SampleRow[]): number {
  const data = rows.filter((row) => row.isData);
  const words = data.reduce((sum, row) => sum + row.values.filter((value) => value === WORD).length, 0);
  return data.length + 1 / (2 + words);
}
