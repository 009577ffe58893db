import type { Scan } from '../../cloud/scan.ts';
import { METRES_PER_UNIT, type Unit } from '../../cloud/units.ts';
import { COLOR_CHANNELS } from '../decode-blocks.ts';
import { createBatch } from '../point-block.ts';
import { counted, type Reading, type ScanReading } from '../reading.ts';
import { type BinaryField, decodeRecords, recordChunks } from '../records.ts';
import { DEGREES_WARNING } from '../unit-warning.ts';
import { crsUnits } from './crs-units.ts';
import { type LasHeader, POINT_FORMATS, readLasHeader } from './las-header.ts';
import { lazRecords } from './laz-records.ts';

/** Reads LAS 1.0 to 1.4, LAZ and COPC. */
export async function readLas(reading: ScanReading): Promise<Scan[]> {
  const header = await readLasHeader(reading.source);
  const { unit, heightFactor } = chooseUnit(reading, header);
  const builder = reading.collect({ records: header.count, unit });
  if (header.count === 0) return [builder.finish()];

  const { color } = POINT_FORMATS[header.format];
  const layout: Omit<BinaryField, 'stride'>[] = [
    { channel: 'intensity', type: 'uint16', offset: 12 },
    ...(color
      ? COLOR_CHANNELS.map((channel, index) => ({
          channel,
          type: 'uint16' as const,
          offset: color + 2 * index,
        }))
      : []),
  ];
  const batch = createBatch(layout.map(({ channel }) => channel));
  const chunks = header.compressed
    ? lazRecords(reading, builder, header)
    : recordChunks(reading, builder, header.pointOffset, header.recordBytes, header.count);
  let strays = 0;
  for await (const { view, count } of chunks) {
    const stride = view.byteLength / count;
    const outside = [batch.x, batch.y, batch.z].map((values, axis) =>
      decodeAxis(view, header, axis, values.subarray(0, count), axis === 2 ? heightFactor : 1),
    );
    strays += Math.max(...outside);
    decodeRecords(
      view,
      layout.map((field) => ({ ...field, stride })),
      batch,
      { count },
    );
    builder.append(batch, count);
  }
  // LAZ has no checksum, and one wrong byte scatters the rest of a chunk. With all outside, the bounds are wrong.
  if (header.compressed && strays > 0 && strays < header.count) {
    reading.warn(`it has ${counted(strays, 'point')} far outside the bounds it declares, and may be damaged`);
  }
  return [builder.finish()];
}

/** Fills `values` with one coordinate, and counts those far outside the declared bounds. */
function decodeAxis(
  view: DataView,
  header: LasHeader,
  axis: number,
  values: Float64Array,
  factor: number,
): number {
  const [scale, offset] = [header.scale[axis], header.offset[axis]];
  const [min, max] = [header.bounds.min[axis], header.bounds.max[axis]];
  const margin = 0.1 * (max - min) + Math.abs(scale);
  const stride = view.byteLength / values.length;
  let outside = 0;
  for (let record = 0; record < values.length; record++) {
    const value = view.getInt32(record * stride + 4 * axis, true) * scale + offset;
    if (value < min - margin || value > max + margin) outside++;
    values[record] = value * factor;
  }
  return outside;
}

function chooseUnit(reading: Reading, header: LasHeader): { unit?: Unit; heightFactor: number } {
  const { horizontal, vertical } = crsUnits(header);
  if (horizontal === 'degree') reading.warn(DEGREES_WARNING);
  if (horizontal === 'other') reading.warn('its coordinate system has a unit that Tiepoint does not know');
  const unit = horizontal === 'degree' || horizontal === 'other' ? undefined : horizontal;
  const factor =
    unit && vertical && vertical !== 'other' ? METRES_PER_UNIT[vertical] / METRES_PER_UNIT[unit] : 1;
  // The two feet differ by two millionths, and files mix their names freely.
  if (Math.abs(factor - 1) < 1e-5) return { unit, heightFactor: 1 };
  const { asStored } = reading.options;
  reading.warn(
    `its heights are in ${vertical} but x and y in ${unit}${asStored ? '' : '; the heights were converted'}`,
  );
  return { unit, heightFactor: asStored ? 1 : factor };
}
