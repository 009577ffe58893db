import { CHUNK_POINTS } from '../cloud/whole-scan.ts';
import { type Vector3, ZERO } from '../math/vector.ts';

const ATTRIBUTES = ['intensity', 'red', 'green', 'blue', 'row', 'column'] as const;

export type Attribute = (typeof ATTRIBUTES)[number];
export type Channel = 'x' | 'y' | 'z' | Attribute;

/** Records as a reader decodes them, one array per channel. A record with x = NaN holds no point. */
export type Batch = Record<'x' | 'y' | 'z', Float64Array> & Partial<Record<Attribute, Float64Array>>;

/** Each batch becomes one chunk of its scan. */
export const BATCH_RECORDS = CHUNK_POINTS;

export function createBatch(channels: Iterable<Channel>, length = BATCH_RECORDS): Batch {
  const wanted = new Set<Channel>(['x', 'y', 'z', ...channels]);
  return Object.fromEntries([...wanted].map((channel) => [channel, new Float64Array(length)])) as Batch;
}

export interface Range {
  readonly low: number;
  readonly high: number;
}

export interface AttributeValues extends Range {
  readonly values: Uint8Array | Uint16Array | Float32Array;
  readonly whole: boolean;
}

/** The points of one batch, stored compactly until the scan's origin and value ranges are known. */
export interface PointBlock {
  readonly count: number;
  readonly origin: Vector3;
  /** A point at exactly 0, 0, 0 has x = NaN here, since only the whole scan tells if it is real. */
  readonly offsets: Float32Array | Float64Array;
  readonly zeros: number;
  /** Whether the file gave every coordinate in single precision. */
  readonly wasFloat32: boolean;
  readonly attributes: Partial<Record<Attribute, AttributeValues>>;
}

/** Larger coordinates are the "no data" values of raster programs, or damage. */
const LARGEST_COORDINATE = 1e15;

/** Within this distance of a block's origin, float32 is good to 4 millionths of a unit. */
const FLOAT32_REACH = 128;

export function packBlock(batch: Batch, records: number): PointBlock {
  const { x, y, z } = batch;
  const kept = new Uint32Array(records);
  let count = 0;
  let zeros = 0;
  let first: Vector3 | undefined;
  let reach = 0;
  let fitsFloat32 = true;
  for (let record = 0; record < records; record++) {
    const size = Math.abs(x[record]) + Math.abs(y[record]) + Math.abs(z[record]);
    if (!(size < LARGEST_COORDINATE)) continue;
    kept[count++] = record;
    if (size === 0) {
      zeros++;
      continue;
    }
    first ??= [x[record], y[record], z[record]];
    const away =
      Math.abs(x[record] - first[0]) + Math.abs(y[record] - first[1]) + Math.abs(z[record] - first[2]);
    if (away > reach) reach = away;
    fitsFloat32 &&= isFloat32(x[record]) && isFloat32(y[record]) && isFloat32(z[record]);
  }

  const origin = fitsFloat32 || !first || reach >= FLOAT32_REACH ? ZERO : first;
  const offsets = new (fitsFloat32 || reach < FLOAT32_REACH ? Float32Array : Float64Array)(3 * count);
  const [originX, originY, originZ] = origin;
  for (let point = 0; point < count; point++) {
    const record = kept[point];
    const isZero = x[record] === 0 && y[record] === 0 && z[record] === 0;
    offsets[3 * point] = isZero ? Number.NaN : x[record] - originX;
    offsets[3 * point + 1] = y[record] - originY;
    offsets[3 * point + 2] = z[record] - originZ;
  }

  const attributes: PointBlock['attributes'] = {};
  for (const attribute of ATTRIBUTES) {
    const values = batch[attribute];
    if (values) attributes[attribute] = packAttribute(values, kept.subarray(0, count));
  }
  return { count, origin, offsets, zeros, wasFloat32: fitsFloat32, attributes };
}

function isFloat32(value: number): boolean {
  return Math.fround(value) === value;
}

function packAttribute(source: Float64Array, kept: Uint32Array): AttributeValues {
  const floats = new Float32Array(kept.length);
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  let whole = true;
  for (let point = 0; point < kept.length; point++) {
    const value = Math.fround(source[kept[point]]);
    floats[point] = value;
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
    whole &&= Math.floor(value) === value;
  }
  const unsigned = whole && low >= 0 && high <= 0xffff;
  const values = unsigned ? (high <= 0xff ? new Uint8Array(floats) : new Uint16Array(floats)) : floats;
  return { values, low, high, whole };
}
