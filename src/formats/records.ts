import { CHUNK_BYTES, cutShort, readExactly, viewOf } from './byte-source.ts';
import type { Collector } from './collector.ts';
import { checkLimit, LIMITS } from './limits.ts';
import { BATCH_RECORDS, type Batch, type Channel } from './point-block.ts';
import { counted, type Reading } from './reading.ts';

export const SCALAR_BYTES = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float32: 4,
  float64: 8,
} as const;

export type ScalarType = keyof typeof SCALAR_BYTES;

/** Where one channel's values lie in a run of binary records. */
export interface BinaryField {
  readonly channel: Channel;
  readonly type: ScalarType;
  readonly offset: number;
  readonly stride: number;
}

export function scalarAt(view: DataView, offset: number, type: ScalarType, littleEndian: boolean): number {
  switch (type) {
    case 'float32':
      return view.getFloat32(offset, littleEndian);
    case 'float64':
      return view.getFloat64(offset, littleEndian);
    case 'uint8':
      return view.getUint8(offset);
    case 'int32':
      return view.getInt32(offset, littleEndian);
    case 'uint16':
      return view.getUint16(offset, littleEndian);
    case 'int8':
      return view.getInt8(offset);
    case 'int16':
      return view.getInt16(offset, littleEndian);
    case 'uint32':
      return view.getUint32(offset, littleEndian);
    case 'int64':
      return Number(view.getBigInt64(offset, littleEndian));
    case 'uint64':
      return Number(view.getBigUint64(offset, littleEndian));
  }
}

/** Fills the batch with `count` records of `view`, from record number `first` on. */
export function decodeRecords(
  view: DataView,
  fields: readonly BinaryField[],
  batch: Batch,
  { first = 0, count, littleEndian = true }: { first?: number; count: number; littleEndian?: boolean },
): void {
  for (const { channel, type, offset, stride } of fields) {
    const values = batch[channel];
    if (!values) continue;
    const start = offset + first * stride;
    // A loop of its own for each of the commonest types runs several times faster from a cold start.
    if (type === 'float32' && littleEndian) decodeSingles(view, start, stride, values, count);
    else if (type === 'float64' && littleEndian) decodeDoubles(view, start, stride, values, count);
    else {
      for (let record = 0; record < count; record++)
        values[record] = scalarAt(view, start + record * stride, type, littleEndian);
    }
  }
}

export function decodeSingles(
  view: DataView,
  start: number,
  stride: number,
  values: Float64Array,
  count: number,
): void {
  for (let record = 0; record < count; record++)
    values[record] = view.getFloat32(start + record * stride, true);
}

export function decodeDoubles(
  view: DataView,
  start: number,
  stride: number,
  values: Float64Array,
  count: number,
): void {
  for (let record = 0; record < count; record++)
    values[record] = view.getFloat64(start + record * stride, true);
}

/** At each place of a glimpse: about a line of a scan. */
const GLIMPSED_RECORDS = 2048;

/** Reads `total` records of `stride` bytes, at most a batch at a time. Each view is valid until the next. */
export async function* recordChunks(
  reading: Reading,
  collector: Collector,
  offset: number,
  stride: number,
  total: number,
): AsyncGenerator<{ view: DataView; count: number }> {
  checkLimit(stride, LIMITS.recordBytes, 'byte');
  const room = Math.max(0, Math.floor((reading.source.size - offset) / stride));
  if (total > room) throw tooFewPoints(total, room);
  const { places } = reading;
  const perChunk = Math.min(places ? GLIMPSED_RECORDS : BATCH_RECORDS, Math.ceil(CHUNK_BYTES / stride));
  const step = Math.max(perChunk, places ? Math.ceil(total / places) : 0);
  const scratch = new Uint8Array(Math.min(total, perChunk) * stride);
  for (let first = 0; first < total; first += step) {
    const count = Math.min(perChunk, total - first);
    if (collector.passOver(count)) continue;
    const start = offset + first * stride;
    reading.reached(start);
    yield {
      view: viewOf(await readExactly(reading.source, start, count * stride, 'its points', scratch)),
      count,
    };
  }
}

export function impossibleCount(declared: number): Error {
  return cutShort(`it declares ${counted(declared, 'point')}, more than its size can hold`);
}

export function tooFewPoints(declared: number, found: number): Error {
  return cutShort(`it declares ${counted(declared, 'point')} but holds ${found.toLocaleString('en-US')}`);
}

/** Gives the batch the rows and columns of records that fill a grid in order, from record `first` on. */
export function numberCells(
  batch: Batch,
  first: number,
  count: number,
  order: { columns: number } | { rows: number },
): void {
  const [fast, slow, period] =
    'columns' in order ? [batch.column, batch.row, order.columns] : [batch.row, batch.column, order.rows];
  if (!fast || !slow) return;
  for (let record = 0; record < count; ) {
    const line = Math.floor((first + record) / period);
    const start = line * period - first;
    const end = Math.min(count, start + period);
    slow.fill(line, record, end);
    for (; record < end; record++) fast[record] = record - start;
  }
}
