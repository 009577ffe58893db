import { InputError } from '../../cloud/input-error.ts';
import { CHUNK_BYTES, cutShort, viewOf } from '../byte-source.ts';
import type { Collector } from '../collector.ts';
import { BATCH_RECORDS, type Batch, type Channel } from '../point-block.ts';
import { quoted, type Reading } from '../reading.ts';
import { decodeRecords, recordChunks, SCALAR_BYTES, scalarAt } from '../records.ts';
import type { LineReader } from '../text/line-reader.ts';
import { BlankSeparatedRow, fieldTargets, textRecords } from '../text/text-records.ts';
import type { PlyElement, PlyHeader } from './ply-header.ts';

type Channels = readonly (Channel | undefined)[];

/** Takes one value per property: of a list its first entry, or NaN if it is empty. */
type Visitor = (values: Float64Array, record: number) => void;

/** Walks the elements after a PLY header. Each must be read or skipped, in the header's order. */
export class PlyBody {
  private offset: number;
  private readonly littleEndian: boolean;

  constructor(
    private readonly reading: Reading,
    private readonly lines: LineReader,
    private readonly header: PlyHeader,
  ) {
    this.offset = lines.offsetAfterLine;
    this.littleEndian = header.encoding === 'binary_little_endian';
  }

  /** Calls `take` each time the batch is filled. */
  async read(
    element: PlyElement,
    channels: Channels,
    batch: Batch,
    collector: Collector,
    take: (count: number) => void,
  ): Promise<void> {
    const stride = fixedBytes(element);
    if (stride === undefined) {
      const targets = fieldTargets(batch, channels);
      await this.visit(element, (row, record) => {
        const slot = record % BATCH_RECORDS;
        for (const { field, values } of targets) values[slot] = row[field];
        if (slot === BATCH_RECORDS - 1 || record === element.count - 1) take(slot + 1);
      });
    } else if (this.header.encoding === 'ascii') {
      for await (const count of textRecords(this.lines, collector, channels, batch, element.count))
        take(count);
    } else {
      let offset = 0;
      const fields = element.properties.flatMap(({ type }, index) => {
        const channel = channels[index];
        offset += SCALAR_BYTES[type];
        return channel ? [{ channel, type, offset: offset - SCALAR_BYTES[type], stride }] : [];
      });
      for await (const { view, count } of recordChunks(
        this.reading,
        collector,
        this.offset,
        stride,
        element.count,
      )) {
        decodeRecords(view, fields, batch, { count, littleEndian: this.littleEndian });
        take(count);
      }
      this.offset += stride * element.count;
    }
  }

  async skip(element: PlyElement): Promise<void> {
    const stride = fixedBytes(element);
    if (stride === 0) return;
    if (this.header.encoding === 'ascii' || stride === undefined) return this.visit(element, () => {});
    this.offset += stride * element.count;
    if (this.offset > this.reading.source.size) throw endsWithin(element);
  }

  /** The slow way, record by record, which also copes with lists. */
  async visit(element: PlyElement, visitor: Visitor): Promise<void> {
    if (element.properties.length === 0) return;
    if (element.count > this.reading.source.size) throw endsWithin(element);
    await (this.header.encoding === 'ascii'
      ? this.visitText(element, visitor)
      : this.visitBinary(element, visitor));
  }

  private async visitText(element: PlyElement, visitor: Visitor): Promise<void> {
    const values = new Float64Array(element.properties.length);
    const reader = new BlankSeparatedRow();
    for (let record = 0; record < element.count; record++) {
      if (!this.lines.next() && !(await this.lines.nextAfterRead())) throw endsWithin(element);
      const row = reader.read(this.lines, values.length);
      let field = 0;
      for (const [index, { lengthType }] of element.properties.entries()) {
        const length = lengthType ? row.values[field++] : 1;
        values[index] = length > 0 ? row.values[field] : Number.NaN;
        field += length;
      }
      if (!(field <= row.count)) throw this.lines.fault('holds fewer numbers than the header promises');
      visitor(values, record);
    }
  }

  private async visitBinary(element: PlyElement, visitor: Visitor): Promise<void> {
    const values = new Float64Array(element.properties.length);
    for (let record = 0; record < element.count; ) {
      const view = viewOf(await this.reading.source.read(this.offset, CHUNK_BYTES));
      let used = 0;
      for (; record < element.count; record++) {
        const end = this.decodeRecord(view, used, element, values);
        if (end === undefined) break;
        visitor(values, record);
        used = end;
      }
      if (used === 0) throw endsWithin(element);
      this.offset += used;
      this.reading.reached(this.offset);
    }
  }

  /** Gives the offset after the record, or undefined if the view does not hold all of it. */
  private decodeRecord(
    view: DataView,
    start: number,
    element: PlyElement,
    values: Float64Array,
  ): number | undefined {
    let at = start;
    for (const [index, { type, lengthType }] of element.properties.entries()) {
      let length = 1;
      if (lengthType) {
        if (at + SCALAR_BYTES[lengthType] > view.byteLength) return undefined;
        length = scalarAt(view, at, lengthType, this.littleEndian);
        if (!Number.isInteger(length) || length < 0)
          throw new InputError('a list in it has an impossible length');
        at += SCALAR_BYTES[lengthType];
      }
      if (at + length * SCALAR_BYTES[type] > view.byteLength) return undefined;
      values[index] = length > 0 ? scalarAt(view, at, type, this.littleEndian) : Number.NaN;
      at += length * SCALAR_BYTES[type];
    }
    return at;
  }
}

/** The size of a binary record, unless it holds a list. */
function fixedBytes({ properties }: PlyElement): number | undefined {
  if (properties.some((property) => property.lengthType)) return undefined;
  return properties.reduce((sum, property) => sum + SCALAR_BYTES[property.type], 0);
}

function endsWithin(element: PlyElement): Error {
  return cutShort(`it ends within its element ${quoted(element.name)}`);
}
