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

/** The records of the batch in hand that hold a point. One array serves all, since fresh memory is slow. */
const kept = new Uint32Array(BATCH_RECORDS);

/** Offsets in single precision are put into `room`, if it is given. It must have three entries for each record. */
export function packBlock(batch: Batch, records: number, room?: Float32Array): PointBlock {
  const singles = room ?? new Float32Array(3 * records);
  const points = packSingles(batch, records, singles) ?? packDoubles(batch, records, singles);
  const attributes: PointBlock['attributes'] = {};
  for (const attribute of ATTRIBUTES) {
    const values = batch[attribute];
    if (values) attributes[attribute] = packAttribute(values, points.count);
  }
  return { ...points, attributes };
}

type PackedPoints = Omit<PointBlock, 'attributes'>;

/**
 * Where the hot loops leave their figures. Each loop is a function with nothing after it, because the engine
 * compiles a long loop during its first run, and throws that away on meeting code that it has not seen.
 */
const tally = { zeros: 0, low: 0, high: 0 };

function packSingles(batch: Batch, records: number, offsets: Float32Array): PackedPoints | undefined {
  tally.zeros = 0;
  const count = copySingles(batch, records, offsets);
  if (count < 0) return undefined;
  return {
    count,
    origin: ZERO,
    offsets: offsets.subarray(0, 3 * count),
    zeros: tally.zeros,
    wasFloat32: true,
  };
}

/** Gives the number of points, or -1 at the first coordinate that single precision does not hold exactly. */
function copySingles({ x, y, z }: Batch, records: number, offsets: Float32Array): number {
  let count = 0;
  for (let record = 0; record < records; record++) {
    const ownX = x[record];
    const ownY = y[record];
    const ownZ = z[record];
    const size = Math.abs(ownX) + Math.abs(ownY) + Math.abs(ownZ);
    if (!(size < LARGEST_COORDINATE)) continue;
    offsets[3 * count] = ownX;
    offsets[3 * count + 1] = ownY;
    offsets[3 * count + 2] = ownZ;
    if (offsets[3 * count] !== ownX || offsets[3 * count + 1] !== ownY || offsets[3 * count + 2] !== ownZ)
      return -1;
    if (size === 0) {
      offsets[3 * count] = Number.NaN;
      tally.zeros++;
    }
    kept[count++] = record;
  }
  return count;
}

function packDoubles({ x, y, z }: Batch, records: number, singles: Float32Array): PackedPoints {
  let count = 0;
  let zeros = 0;
  let first = -1;
  let reach = 0;
  for (let record = 0; record < records; record++) {
    const size = Math.abs(x[record]) + Math.abs(y[record]) + Math.abs(z[record]);
    if (!(size < LARGEST_COORDINATE)) continue;
    kept[count++] = record;
    if (size === 0) {
      zeros++;
      continue;
    }
    if (first < 0) first = record;
    const away =
      Math.abs(x[record] - x[first]) + Math.abs(y[record] - y[first]) + Math.abs(z[record] - z[first]);
    if (away > reach) reach = away;
  }

  const isNear = reach < FLOAT32_REACH;
  const origin: Vector3 = isNear ? [x[first], y[first], z[first]] : ZERO;
  const offsets = isNear ? singles.subarray(0, 3 * count) : new Float64Array(3 * count);
  const [originX, originY, originZ] = origin;
  for (let point = 0; point < count; point++) {
    const record = kept[point];
    const isZero = x[record] === 0 && y[record] === 0 && z[record] === 0;
    offsets[3 * point] = isZero ? Number.NaN : x[record] - originX;
    offsets[3 * point + 1] = y[record] - originY;
    offsets[3 * point + 2] = z[record] - originZ;
  }
  return { count, origin, offsets, zeros, wasFloat32: false };
}

const words = new Uint16Array(BATCH_RECORDS);

function packAttribute(source: Float64Array, count: number): AttributeValues {
  Object.assign(tally, { low: 0xffff, high: 0 });
  if (count > 0 && copyWords(source, count)) {
    const { low, high } = tally;
    const values = high <= 0xff ? new Uint8Array(words.subarray(0, count)) : words.slice(0, count);
    return { values, low, high, whole: true };
  }
  const values = new Float32Array(count);
  const packed = { values, low: Number.POSITIVE_INFINITY, high: Number.NEGATIVE_INFINITY, whole: true };
  copyFloats(source, packed);
  return packed;
}

/** Gives up at the first value that is not a whole number of 16 bits. */
function copyWords(source: Float64Array, count: number): boolean {
  for (let point = 0; point < count; point++) {
    const value = source[kept[point]];
    const word = value & 0xffff;
    if (word !== value) return false;
    words[point] = word;
    if (word < tally.low) tally.low = word;
    if (word > tally.high) tally.high = word;
  }
  return true;
}

function copyFloats(
  source: Float64Array,
  packed: { values: Float32Array; low: number; high: number; whole: boolean },
): void {
  const { values } = packed;
  for (let point = 0; point < values.length; point++) {
    const value = Math.fround(source[kept[point]]);
    values[point] = value;
    if (!Number.isFinite(value)) continue;
    if (value < packed.low) packed.low = value;
    if (value > packed.high) packed.high = value;
    if (packed.whole && Math.floor(value) !== value) packed.whole = false;
  }
}
