import type { Collector } from '../collector.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { BATCH_RECORDS, type Batch, type Channel } from '../point-block.ts';
import { tooFewPoints } from '../records.ts';
import type { LineReader } from './line-reader.ts';
import { NumberRow } from './number-row.ts';

/** Reads blank-separated numbers. Programs run under some locales write them with decimal commas. */
export class BlankSeparatedRow {
  private row = new NumberRow({ separator: ' ', decimalMark: '.' });
  private other?: NumberRow;

  /** The current line, which must hold at least `count` numbers. */
  read(lines: LineReader, count: number): NumberRow {
    for (let tries = 0; tries < 2; tries++) {
      this.row.read(lines);
      if (this.row.hasNumbers(Math.max(count, this.row.count))) return this.row;
      this.other ??= new NumberRow({ separator: ' ', decimalMark: ',' });
      [this.row, this.other] = [this.other, this.row];
    }
    // Neither mark reads every field, so words after the numbers that we need are let pass.
    if (this.row.hasNumbers(count)) return this.row;
    throw lines.fault(lines.unfinished ? 'is cut short' : `should hold ${count} numbers`);
  }
}

/** Pairs each array of the batch with the number of the field that fills it. */
export function fieldTargets(
  batch: Batch,
  channels: readonly (Channel | undefined)[],
): { field: number; values: Float64Array }[] {
  return channels.flatMap((channel, field) => {
    const values = channel && batch[channel];
    return values ? [{ field, values }] : [];
  });
}

/** Reads the next `total` lines, whose fields hold `channels`, and yields each batch for the caller to append. */
export async function* textRecords(
  lines: LineReader,
  collector: Collector,
  channels: readonly (Channel | undefined)[],
  batch: Batch,
  total: number,
): AsyncGenerator<number> {
  checkLimit(channels.length, LIMITS.columns, 'column');
  lines.checkRoom(total, channels.length);
  const reader = new BlankSeparatedRow();
  const targets = fieldTargets(batch, channels);
  while (collector.records < total) {
    await lines.seek(collector.beginBatch(lines.mark));
    const first = collector.records;
    const count = Math.min(BATCH_RECORDS, total - first);
    for (let record = 0; record < count; record++) {
      if (!lines.next() && !(await lines.nextAfterRead())) throw tooFewPoints(total, first + record);
      const row = reader.read(lines, channels.length);
      for (const { field, values } of targets) values[record] = row.values[field];
    }
    yield count;
  }
}
