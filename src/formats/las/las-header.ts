import { InputError } from '../../cloud/input-error.ts';
import { type Vector3, vectorAt } from '../../math/vector.ts';
import { type ByteSource, cutShort, readExactly, uint64At, viewOf } from '../byte-source.ts';
import { LIMITS } from '../limits.ts';
import type { Bounds } from '../placed-scan.ts';

/** Where the fields of the header lie, in bytes. Those from `firstExtendedRecord` on are new in 1.4. */
export const HEADER = {
  globalEncoding: 6,
  major: 24,
  minor: 25,
  software: 58,
  headerBytes: 94,
  pointOffset: 96,
  recordCount: 100,
  format: 104,
  recordBytes: 105,
  legacyCount: 107,
  scale: 131,
  offset: 155,
  bounds: 179,
  legacyEnd: 227,
  firstExtendedRecord: 235,
  extendedRecordCount: 243,
  count: 247,
  countByReturn: 255,
  end: 375,
} as const;

/** For each point format, the least size of a record and the place of its colour. */
export const POINT_FORMATS: readonly { bytes: number; color?: number }[] = [
  { bytes: 20 },
  { bytes: 28 },
  { bytes: 26, color: 20 },
  { bytes: 34, color: 28 },
  { bytes: 57 },
  { bytes: 63, color: 28 },
  { bytes: 30 },
  { bytes: 36, color: 30 },
  { bytes: 38, color: 30 },
  { bytes: 59 },
  { bytes: 67, color: 30 },
];

/** The variable-length records that we use, by number. */
export const RECORD = { geoKeys: 34_735, wkt: 2112, laszip: 22_204 } as const;

export const RECORD_HEADER_BYTES = 54;
const EXTENDED_RECORD_HEADER_BYTES = 60;
const LONGEST_USED_RECORD = 2 ** 16;

export interface LasHeader {
  readonly format: number;
  readonly compressed: boolean;
  readonly recordBytes: number;
  readonly pointOffset: number;
  readonly count: number;
  readonly scale: Vector3;
  readonly offset: Vector3;
  /** As declared; writers get them wrong. */
  readonly bounds: Bounds;
  readonly records: ReadonlyMap<number, Uint8Array>;
}

export async function readLasHeader(source: ByteSource): Promise<LasHeader> {
  const view = viewOf(await source.read(0, HEADER.end));
  if (view.byteLength < HEADER.legacyEnd) throw cutShort('it ends within its header');
  const [major, minor] = [view.getUint8(HEADER.major), view.getUint8(HEADER.minor)];
  if (major !== 1) throw new InputError(`it is LAS version ${major}.${minor}, which is not known`);
  const headerBytes = view.getUint16(HEADER.headerBytes, true);
  const pointOffset = view.getUint32(HEADER.pointOffset, true);
  if (headerBytes < HEADER.legacyEnd || pointOffset < headerBytes || pointOffset > source.size) {
    throw cutShort('its points do not start between its header and its end');
  }
  const format = view.getUint8(HEADER.format) & 0x3f;
  const recordBytes = view.getUint16(HEADER.recordBytes, true);
  if (!(recordBytes >= POINT_FORMATS[format]?.bytes)) {
    throw new InputError(`its point format ${format} with records of ${recordBytes} bytes is not known`);
  }
  const doubles = (start: number, step: number): Vector3 =>
    vectorAt(
      [0, 1, 2].map((axis) => view.getFloat64(start + step * axis, true)),
      0,
    );
  const [scale, offset] = [doubles(HEADER.scale, 8), doubles(HEADER.offset, 8)];
  if (
    !scale.every((factor, axis) => factor !== 0 && Math.abs(factor) < 1e5 && Math.abs(offset[axis]) < 1e14)
  ) {
    throw new InputError('its header has an impossible scale or offset');
  }

  const isExtended = minor >= 4 && headerBytes >= HEADER.end;
  const records = await readRecords(
    source,
    headerBytes,
    view.getUint32(HEADER.recordCount, true),
    pointOffset,
    false,
  );
  if (isExtended) {
    const count = view.getUint32(HEADER.extendedRecordCount, true);
    records.push(
      ...(await readRecords(source, uint64At(view, HEADER.firstExtendedRecord), count, source.size, true)),
    );
  }
  return {
    format,
    compressed: view.getUint8(HEADER.format) > 0x3f,
    recordBytes,
    pointOffset,
    count: (isExtended ? uint64At(view, HEADER.count) : 0) || view.getUint32(HEADER.legacyCount, true),
    scale,
    offset,
    bounds: { max: doubles(HEADER.bounds, 16), min: doubles(HEADER.bounds + 8, 16) },
    records: new Map(records),
  };
}

/** Stops at the first record that does not fit: miscounted records are common, and harm no point. */
async function readRecords(
  source: ByteSource,
  start: number,
  count: number,
  end: number,
  extended: boolean,
): Promise<[number, Uint8Array][]> {
  const headerBytes = extended ? EXTENDED_RECORD_HEADER_BYTES : RECORD_HEADER_BYTES;
  const records = new Map<number, Uint8Array>();
  let at = start;
  for (let left = Math.min(count, LIMITS.headerLines); left > 0 && at + headerBytes <= end; left--) {
    const header = await readExactly(source, at, headerBytes, 'its header');
    const owner = String.fromCharCode(...header.subarray(2, 18));
    const id = viewOf(header).getUint16(18, true);
    const length = extended ? uint64At(viewOf(header), 20) : viewOf(header).getUint16(20, true);
    at += headerBytes + length;
    const isUsed =
      /^(LASF_Projection|liblas|laszip encoded)/.test(owner) && Object.values<number>(RECORD).includes(id);
    if (isUsed && at <= end && length <= LONGEST_USED_RECORD)
      records.set(id, await source.read(at - length, length));
  }
  return [...records];
}
