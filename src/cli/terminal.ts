import type { Progress } from '../math/progress.ts';

const CLEAR_LINE = '\r\x1b[K';
const BAR_CELLS = 20;

/** Names come from files, and must not be able to steer the terminal or break a line. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

/** Shows a progress bar on one line of standard error, if that is a terminal. */
export function progressLine(subject: string): Progress {
  return (fraction, stage) => {
    if (!process.stderr.isTTY) return;
    const share = Math.min(1, Math.max(0, fraction));
    const bar = '#'.repeat(Math.round(BAR_CELLS * share)).padEnd(BAR_CELLS, '-');
    const percent = `${Math.round(100 * share)}%`.padStart(4);
    const line = printable(`[${bar}] ${percent} ${stage}: ${subject}`);
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  };
}

/** One line on standard error. */
export function printNote(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function printWarning(message: string): void {
  printNote(`warning: ${message}`);
}

export function printJson(document: unknown): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(document, null, 2)}\n`);
}

/** Columns that hold only numbers are set flush right. */
export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const table = [header, ...rows].map((row) => row.map(printable));
  const columns = header.map((_, column) => ({
    width: Math.max(...table.map((row) => row[column].length)),
    numeric: rows.every((row) => /^[-+\d.,%]*$/.test(row[column])),
  }));
  clearProgress();
  for (const row of table) {
    const cells = columns.map(({ width, numeric }, column) =>
      row[column][numeric ? 'padStart' : 'padEnd'](width),
    );
    process.stdout.write(`${cells.join('  ').trimEnd()}\n`);
  }
}
