import { CHUNK_POINTS } from '../../cloud/whole-scan.ts';
import type { Progress } from '../../math/progress.ts';
import { midpoint, subtract } from '../../math/vector.ts';
import { textBytes, viewOf } from '../byte-source.ts';
import {
  type Bounds,
  colorOf,
  mergedAttributes,
  placedBounds,
  placedRuns,
  type StreamedScan,
  totalPoints,
} from '../placed-scan.ts';
import { writeCounter } from '../writing.ts';
import { HEADER, POINT_FORMATS, RECORD, RECORD_HEADER_BYTES } from './las-header.ts';

/** The project frame has no known datum, but its unit is worth stating. */
const SYSTEM =
  'LOCAL_CS["Tiepoint project",LOCAL_DATUM["Unknown",32767],UNIT["metre",1],AXIS["X",EAST],AXIS["Y",NORTH]]';
const SYSTEM_IS_WKT = 16;
const FIRST_OF_ONE_RETURN = 0x11;
const FINEST_SCALE_POWER = -5;

interface Quantisation {
  readonly scale: number;
  readonly offset: readonly number[];
}

/** One LAS 1.4 cloud in the project frame. Each point's source id is its scan's number. */
export async function* writeLas(
  scans: readonly StreamedScan[],
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  const format = mergedAttributes(scans).color ? 7 : 6;
  const bounds = await placedBounds(scans);
  const offset = midpoint(bounds.min, bounds.max).map(Math.round);
  const reach = Math.max(...subtract(bounds.max, bounds.min)) / 2 + 1;
  const scale = Number(`1e${Math.max(FINEST_SCALE_POWER, Math.ceil(Math.log10(reach / 2 ** 31)))}`);
  yield header(format, totalPoints(scans), bounds, { scale, offset });

  const { bytes: stride, color } = POINT_FORMATS[format];
  const written = writeCounter(totalPoints(scans), progress);
  const room = new Uint8Array(CHUNK_POINTS * stride);
  for await (const { scan, scanIndex, count, coordinates } of placedRuns(scans)) {
    const bytes = room.subarray(0, count * stride).fill(0);
    const view = viewOf(bytes);
    for (let point = 0, at = 0; point < count; point++, at += stride) {
      for (let axis = 0; axis < 3; axis++) {
        view.setInt32(
          at + 4 * axis,
          Math.round((coordinates[3 * point + axis] - offset[axis]) / scale),
          true,
        );
        if (color) view.setUint16(at + color + 2 * axis, 257 * colorOf(scan, point, axis), true);
      }
      if (scan.intensities) view.setUint16(at + 12, Math.round(65_535 * scan.intensities[point]), true);
      view.setUint8(at + 14, FIRST_OF_ONE_RETURN);
      view.setUint16(at + 20, scanIndex + 1, true);
    }
    yield bytes;
    written(count);
  }
}

/** The header, and the record with the coordinate system. */
function header(format: number, count: number, bounds: Bounds, { scale, offset }: Quantisation): Uint8Array {
  const system = textBytes(`${SYSTEM}\0`);
  const bytes = new Uint8Array(HEADER.end + RECORD_HEADER_BYTES + system.length);
  const view = viewOf(bytes);
  bytes.set(textBytes('LASF'));
  view.setUint16(HEADER.globalEncoding, SYSTEM_IS_WKT, true);
  bytes.set([1, 4], HEADER.major);
  bytes.set(textBytes('Tiepoint'), HEADER.software);
  view.setUint16(HEADER.headerBytes, HEADER.end, true);
  view.setUint32(HEADER.pointOffset, bytes.length, true);
  view.setUint32(HEADER.recordCount, 1, true);
  view.setUint8(HEADER.format, format);
  view.setUint16(HEADER.recordBytes, POINT_FORMATS[format].bytes, true);
  view.setBigUint64(HEADER.count, BigInt(count), true);
  view.setBigUint64(HEADER.countByReturn, BigInt(count), true);
  for (let axis = 0; axis < 3; axis++) {
    const asStored = (value: number): number =>
      Math.round((value - offset[axis]) / scale) * scale + offset[axis];
    view.setFloat64(HEADER.scale + 8 * axis, scale, true);
    view.setFloat64(HEADER.offset + 8 * axis, offset[axis], true);
    view.setFloat64(HEADER.bounds + 16 * axis, asStored(bounds.max[axis]), true);
    view.setFloat64(HEADER.bounds + 16 * axis + 8, asStored(bounds.min[axis]), true);
  }
  bytes.set(textBytes('LASF_Projection'), HEADER.end + 2);
  view.setUint16(HEADER.end + 18, RECORD.wkt, true);
  view.setUint16(HEADER.end + 20, system.length, true);
  bytes.set(system, HEADER.end + RECORD_HEADER_BYTES);
  return bytes;
}
