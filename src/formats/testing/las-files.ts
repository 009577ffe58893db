import { joinBytes } from '../byte-source.ts';
import { SymbolModel } from '../las/range-decoder.ts';
import { bytesOf, packed, padded } from './packed.ts';
import { differenceCoder, RangeEncoder } from './range-encoder.ts';

export interface LasLayout {
  format: number;
  recordBytes: number;
  colorAt?: number;
  /** Of a layered chunk. */
  layers?: number;
}

/** The stored x, y, z and intensity of point number `n`: a rough line that climbs. */
const stored = (n: number) => [
  10 * n + ((n * n) % 97),
  (n % 100) * 50 - ((n * n) % 31),
  ((n * n) % 13) - 2000,
  (51 * n) % 256,
];

export function lasPoint(n: number) {
  const [x, y, z, intensity] = stored(n);
  return {
    position: [500_000 + x / 1000, 6_700_000 + y / 100, z / 1000],
    intensity: intensity / 255,
    color: [n % 256, 20, 30],
  };
}

export function lasRecord(n: number, { recordBytes, colorAt }: LasLayout) {
  const [x, y, z, intensity] = stored(n);
  const bytes = new Uint8Array(Math.max(recordBytes, 15));
  const firstOfOneReturn = 9;
  bytes.set(
    packed([
      ['Int32', x, y, z],
      ['Uint16', intensity],
      ['Uint8', firstOfOneReturn],
    ]),
  );
  if (colorAt) bytes.set(packed([['Uint16', ...lasPoint(n).color]]), colorAt);
  return bytes;
}

/** A LAS 1.2 header with one variable-length record, laid out apart from our writer. */
export function lasHeader(
  { format, recordBytes }: LasLayout,
  count: number,
  owner: string,
  id: number,
  body: Uint8Array,
) {
  const record = bytesOf(
    '\0\0',
    padded(owner, 16),
    packed([['Uint16', id, body.length]]),
    padded('', 32),
    body,
  );
  const fields = packed([
    ['Uint16', 227],
    ['Uint32', 227 + record.length, 1],
    ['Uint8', format],
    ['Uint16', recordBytes],
    ['Uint32', count, 0, 0, 0, 0, 0],
    ['Float64', 0.001, 0.01, 0.001, 500_000, 6_700_000, 0],
    ['Float64', 500_001 + count / 100, 500_000, 6_700_050, 6_699_999, -1.9, -2],
  ]);
  return bytesOf(padded('LASF', 24), Uint8Array.of(1, 2), padded('', 68), fields, record);
}

/** Chunks of these sizes, which vary as in COPC unless `chunkSize` is given. Only format 0 can have sizes above 1. */
export function lazFile(layout: LasLayout, sizes: number[], chunkSize = 0xffffffff) {
  const encoder = new RangeEncoder();
  const code = differenceCoder(encoder);
  let [count, lastBytes] = [0, 0];
  const chunks = sizes.map((size, index) => {
    const rest = layout.layers
      ? packed([['Uint32', 1, ...new Array(layout.layers).fill(0)]])
      : compress(count, size);
    const chunk = bytesOf(lasRecord(count, layout), rest);
    if (chunkSize === 0xffffffff) code(size - (sizes[index - 1] ?? 0), 0);
    code(chunk.length - lastBytes, 1);
    [count, lastBytes] = [count + size, chunk.length];
    return chunk;
  });
  const version = layout.layers ? 3 : 2;
  const compression = packed([
    ['Uint16', version, 0, 0x0202, 0],
    ['Uint32', 0, chunkSize],
    ['BigInt64', -1, -1],
    ['Uint16', 1, ...(layout.layers ? [10, 30] : [6, 20]), version],
  ]);
  const header = lasHeader(
    { ...layout, format: layout.format + 128 },
    count,
    'laszip encoded',
    22_204,
    compression,
  );
  const data = joinBytes(chunks);
  const pointer = packed([['BigUint64', header.length + 8 + data.length]]);
  return bytesOf(header, pointer, data, packed([['Uint32', 0, sizes.length]]), encoder.finish());
}

/** The points after a chunk's first, as LASzip codes single returns of which only position and intensity change. */
function compress(first: number, count: number) {
  const encoder = new RangeEncoder();
  const changes = new SymbolModel(64);
  const [codeX, codeY, codeZ, codeIntensity] = [32, 32, 32, 16].map((bits) => differenceCoder(encoder, bits));
  const [predictX, predictY] = [runningMedian(), runningMedian()];
  const context = (width: number, most: number) => 1 + Math.min(width & ~1, most);
  let last = [...stored(first).slice(0, 2), 0, 0];
  for (let n = first + 1; n < first + count; n++) {
    const [x, y, z, intensity] = stored(n).map((value, index) => value - last[index]);
    encoder.symbol(changes, intensity === 0 ? 0 : 16);
    if (intensity !== 0) codeIntensity(intensity);
    const widthX = codeX(x - predictX(x), 1);
    const widthY = codeY(y - predictY(y), context(widthX, 20));
    codeZ(z, context((widthX + widthY) >> 1, 18));
    last = stored(n);
  }
  return encoder.finish();
}

/** Gives the middle of five values, then takes the new one in place of the largest or the smallest. */
function runningMedian() {
  let values = [0, 0, 0, 0, 0];
  let dropLargest = true;
  return (value: number) => {
    const middle = values[2];
    values = [...(dropLargest ? values.slice(0, 4) : values.slice(1)), value].sort((a, b) => a - b);
    dropLargest = dropLargest ? value < middle : value <= middle;
    return middle;
  };
}
