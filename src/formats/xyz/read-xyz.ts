import type { Scan } from '../../cloud/scan.ts';
import type { Collector } from '../collector.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { BATCH_RECORDS, type Batch, createBatch } from '../point-block.ts';
import { counted, numbered, quoted, type ScanReading } from '../reading.ts';
import { tooFewPoints } from '../records.ts';
import { LineReader } from '../text/line-reader.ts';
import { NumberRow } from '../text/number-row.ts';
import { WORD } from '../text/spelled-number.ts';
import { fieldTargets } from '../text/text-records.ts';
import { detectLayout, type TableLayout } from './table-layout.ts';
import { isComment } from './table-sample.ts';

/** Reads XYZ, CSV, TXT and PTS. In PTS each count line starts a scan. */
export async function readXyz(reading: ScanReading): Promise<Scan[]> {
  return new TableReader(reading, await detectLayout(reading)).read();
}

/** Rows that are passed over or doubted, each kind reported once. */
const ODDITIES = {
  empty: (rows: string) => `left out ${rows} without coordinates`,
  words: (rows: string) => `skipped ${rows} of text among the points`,
  ragged: (rows: string) => `read ${rows} with more or fewer columns than the rest`,
};

function isLetter(byte: number): boolean {
  return byte >= 'A'.charCodeAt(0) && byte <= 'z'.charCodeAt(0);
}

class TableReader {
  private readonly lines: LineReader;
  private readonly row: NumberRow;
  private readonly batch: Batch;
  private readonly coordinates: number[];
  private readonly scans: Scan[] = [];
  private readonly oddities = new Map<keyof typeof ODDITIES, { count: number; first: string }>();
  private builder: Collector;
  private filled = 0;
  private emptyRows = 0;
  /** What the current scan's count line promises. */
  private declared?: number;

  constructor(
    private readonly reading: ScanReading,
    private readonly layout: TableLayout,
  ) {
    this.lines = new LineReader(reading);
    this.row = new NumberRow(layout.dialect);
    this.batch = createBatch(layout.roles.filter((role) => role !== 'skip'));
    this.coordinates = (['x', 'y', 'z'] as const).map((axis) => layout.roles.indexOf(axis));
    this.builder = this.collect();
  }

  async read(): Promise<Scan[]> {
    const { lines, row } = this;
    const { roles, firstLine, width } = this.layout;
    const channels = roles.map((role) => (role === 'skip' ? undefined : role));
    const targets = fieldTargets(this.batch, channels);
    const wanted = channels.map(Boolean);
    const [x, y, z] = this.coordinates;
    const needed = Math.max(x, y, z) + 1;
    await this.beginBatch();
    while (lines.next() || (await lines.nextAfterRead())) {
      if (lines.lineNumber < firstLine) continue;
      row.read(lines, wanted);
      const { values, count } = row;
      const complete = count >= needed && Number.isFinite(values[x] + values[y] + values[z]);
      if (
        !complete ||
        (values[0] === WORD && !isLetter(lines.bytes[lines.start]) && isComment(lines.text()))
      ) {
        this.takeOtherLine();
        continue;
      }
      if (width !== undefined && count !== width) {
        if (lines.unfinished && count < width && count <= wanted.lastIndexOf(true))
          throw lines.fault('is cut short');
        this.note('ragged');
      }
      for (const target of targets) {
        target.values[this.filled] = target.field < count ? values[target.field] : Number.NaN;
      }
      if (++this.filled < BATCH_RECORDS) continue;
      this.flush();
      await this.beginBatch();
    }
    this.finishScan();
    for (const [kind, { count, first }] of this.oddities) {
      this.reading.warn(`${ODDITIES[kind](counted(count, 'row'))}, first on ${first}`);
    }
    return numbered(this.scans);
  }

  private collect(): Collector {
    const grid = this.batch.row && this.batch.column ? {} : undefined;
    return this.reading.collect({ unit: this.layout.unit, grid });
  }

  private beginBatch(): Promise<void> {
    return this.lines.seek(this.builder.beginBatch(this.lines.mark));
  }

  private get rows(): number {
    return this.builder.records + this.filled + this.emptyRows;
  }

  private takeOtherLine(): void {
    const { lines, row } = this;
    const text = lines.text();
    if (row.count === 0 || isComment(text) || text === this.layout.headerText || /^[\s",;]*$/.test(text))
      return;
    const isCount = row.count === 1 && /^"?\d+"?[\s,;|]*$/.test(text);
    // A reader that has jumped into a scan has not seen its count.
    if (isCount && (this.reading.revisited || this.rows === (this.declared ?? 0))) {
      if (this.rows > 0) this.finishScan();
      this.declared = Number(text.replace(/\D/g, ''));
      lines.checkRoom(this.declared, 3);
      return;
    }
    if (isCount && this.declared !== undefined && this.rows < this.declared)
      throw tooFewPoints(this.declared, this.rows);
    const found = this.coordinates.map((column) => (column < row.count ? row.values[column] : undefined));
    const cells = row.texts(lines);
    const numbers = this.coordinates.filter((column) => /\d/.test(cells[column] ?? '')).length;
    const lacksSeparators = row.count === 1 && /^[-+]?\d.*\d$/.test(text);
    if (row.values[0] === WORD && numbers < 2 && !lacksSeparators) this.note('words');
    else if (found.includes(WORD)) throw lines.fault('has a coordinate that is not a number');
    else if (
      !found.includes(undefined) ||
      (!lines.unfinished && text.endsWith(this.layout.dialect.separator))
    ) {
      this.emptyRows++;
      this.note('empty');
    } else throw lines.fault(lines.unfinished ? 'is cut short' : 'has too few columns for x, y and z');
  }

  private note(kind: keyof typeof ODDITIES): void {
    const seen = this.oddities.get(kind);
    if (seen) seen.count++;
    else
      this.oddities.set(kind, {
        count: 1,
        first: `line ${this.lines.lineNumber}: ${quoted(this.lines.text())}`,
      });
  }

  private flush(): void {
    this.builder.append(this.batch, this.filled);
    this.filled = 0;
  }

  private finishScan(): void {
    const { declared, rows, reading } = this;
    this.flush();
    if (declared !== undefined && rows < declared) throw tooFewPoints(declared, rows);
    if (declared !== undefined && rows > declared) {
      reading.warn(`it declares ${counted(declared, 'point')} but holds ${rows}; all were read`);
    }
    const { emptyRecords } = this.builder;
    if (emptyRecords > 0)
      reading.warn(`left out ${counted(emptyRecords, 'row')} with impossibly large coordinates`);
    this.scans.push(this.builder.finish());
    checkLimit(this.scans.length, LIMITS.scansPerFile, 'scan');
    this.builder = this.collect();
    this.builder.beginBatch(this.lines.mark);
    this.emptyRows = 0;
  }
}
