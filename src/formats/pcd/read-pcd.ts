import { InputError } from '../../cloud/input-error.ts';
import type { Scan } from '../../cloud/scan.ts';
import { cutShort, readExactly, viewOf } from '../byte-source.ts';
import type { Collector } from '../collector.ts';
import { channelsOfFields, hasCoordinates } from '../field-names.ts';
import { BATCH_RECORDS, type Batch, type Channel, createBatch } from '../point-block.ts';
import { counted, type Reading, type ScanReading } from '../reading.ts';
import { type BinaryField, decodeRecords, numberCells, recordChunks, SCALAR_BYTES } from '../records.ts';
import { gridOfSize } from '../scan-attributes.ts';
import { LineReader } from '../text/line-reader.ts';
import { textRecords } from '../text/text-records.ts';
import { expandLzf } from './lzf.ts';
import { type PcdField, type PcdHeader, readPcdHeader } from './pcd-header.ts';

type Field = PcdField & { readonly channel?: Channel };

export async function readPcd(reading: ScanReading): Promise<Scan[]> {
  const lines = new LineReader(reading);
  const header = await readPcdHeader(lines);
  const { size, viewpoint } = header;
  const channels = channelsOfFields(header.fields.map(({ name, count }) => (count > 0 ? name : '')));
  if (!hasCoordinates(channels)) throw new InputError('its PCD header has no fields x, y and z');

  // A packed colour travels in the red channel as a whole number until it is split.
  const packed = header.fields.findIndex(
    ({ name, type }) => /^rgba?$/i.test(name) && SCALAR_BYTES[type] === 4,
  );
  const fields = header.fields.map((field, index): Field => {
    return index === packed
      ? { ...field, type: 'uint32', channel: 'red' }
      : { ...field, channel: channels[index] };
  });
  const batch = createBatch([
    ...fields.flatMap(({ channel }) => channel ?? []),
    ...(packed >= 0 ? (['green', 'blue'] as const) : []),
    ...(size ? (['row', 'column'] as const) : []),
  ]);
  const builder = reading.collect({
    records: header.points,
    viewpoint,
    grid: size && gridOfSize(size.rows, size.columns),
    colorRange: packed >= 0 ? { low: 0, high: 255 } : undefined,
  });
  for await (const count of readRecords(reading, builder, lines, header, fields, batch)) {
    if (packed >= 0)
      splitColors(batch, count, header.encoding === 'ascii' && header.fields[packed].type === 'float32');
    if (size) numberCells(batch, builder.records, count, { columns: size.columns });
    builder.append(batch, count);
  }
  if (!size && builder.emptyRecords > 0) {
    reading.warn(`left out ${counted(builder.emptyRecords, 'point')} without coordinates`);
  }
  return [builder.finish()];
}

async function* readRecords(
  reading: Reading,
  collector: Collector,
  lines: LineReader,
  { encoding, points }: PcdHeader,
  fields: readonly Field[],
  batch: Batch,
): AsyncGenerator<number> {
  if (points === 0) return;
  const offset = lines.offsetAfterLine;
  // PCL leaves its padding fields, named "_", out of text and compressed data.
  const unpadded = fields.filter(({ name }) => name !== '_');
  if (encoding === 'ascii') {
    const columns = unpadded.flatMap(({ channel, count }) =>
      Array.from({ length: count }, (_, index) => (index === 0 ? channel : undefined)),
    );
    yield* textRecords(lines, collector, columns, batch, points);
    if (await lines.nextText())
      reading.warn(`ignored the lines after the ${counted(points, 'point')} it declares`);
  } else if (encoding === 'binary') {
    const layout = layOut(fields);
    for await (const { view, count } of recordChunks(
      reading,
      collector,
      offset,
      recordBytes(fields),
      points,
    )) {
      decodeRecords(view, layout, batch, { count });
      yield count;
    }
  } else {
    const sizes = viewOf(await readExactly(reading.source, offset, 8, 'its points'));
    const [packedBytes, size] = [sizes.getUint32(0, true), sizes.getUint32(4, true)];
    const stored = [unpadded, fields].find((candidate) => recordBytes(candidate) * points === size);
    if (!stored)
      throw cutShort(`its compressed data does not hold the ${counted(points, 'point')} it declares`);
    if (offset + 8 + packedBytes > reading.source.size)
      throw cutShort('it ends within its compressed points');
    const view = viewOf(await expandLzf(reading, offset + 8, packedBytes, size));
    const layout = layOut(stored, points);
    for (let first = 0; first < points; first += BATCH_RECORDS) {
      const count = Math.min(BATCH_RECORDS, points - first);
      if (collector.passOver(count)) continue;
      decodeRecords(view, layout, batch, { first, count });
      yield count;
    }
  }
}

function recordBytes(fields: readonly Field[]): number {
  return fields.reduce((sum, { type, count }) => sum + SCALAR_BYTES[type] * count, 0);
}

/** Record by record, or, given the number of points, field by field as in compressed data. */
function layOut(fields: readonly Field[], points?: number): BinaryField[] {
  return fields.flatMap((field, index) => {
    if (!field.channel) return [];
    const offset = recordBytes(fields.slice(0, index)) * (points ?? 1);
    return [
      { channel: field.channel, type: field.type, offset, stride: recordBytes(points ? [field] : fields) },
    ];
  });
}

/** Text holds either the whole number or the float that has the same bits. */
function splitColors({ red, green, blue }: Batch, count: number, saidToBeFloat: boolean): void {
  if (!red || !green || !blue) return;
  const float = new Float32Array(1);
  const bitsOfFloat = new Uint32Array(float.buffer);
  for (let record = 0; record < count; record++) {
    float[0] = red[record];
    // Some writers say float and give the whole number, which shows in its opaque alpha.
    const isWhole = saidToBeFloat
      ? red[record] >= 0xff000000 && red[record] < 2 ** 32
      : Number.isInteger(red[record]);
    const bits = isWhole ? red[record] : bitsOfFloat[0];
    red[record] = (bits >>> 16) & 255;
    green[record] = (bits >>> 8) & 255;
    blue[record] = bits & 255;
  }
}
