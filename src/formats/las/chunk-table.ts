import { type ByteSource, cutShort, readExactly, uint64At, viewOf } from '../byte-source.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { counted } from '../reading.ts';
import type { LasHeader } from './las-header.ts';
import { BitModel, RangeDecoder, SymbolModel } from './range-decoder.ts';

/** A run of points that was compressed by itself. */
export interface Chunk {
  readonly offset: number;
  readonly bytes: number;
  readonly points: number;
}

/** As a chunk size, this says that the table gives each chunk's points, as in COPC. */
const VARIABLE_SIZE = 0xffffffff;

/** No entry of the table takes more. */
const ENTRY_BYTES = 16;

export async function readChunkTable(
  source: ByteSource,
  header: LasHeader,
  chunkSize: number,
): Promise<Chunk[]> {
  const pointer = async (at: number): Promise<number> =>
    uint64At(viewOf(await readExactly(source, at, 8, 'its points')), 0);
  const start = header.pointOffset + 8;
  let tableOffset = await pointer(header.pointOffset);
  // A writer that cannot seek puts -1 first and the real offset in the file's last bytes.
  if (tableOffset >= 2 ** 63) tableOffset = await pointer(source.size - 8);
  if (tableOffset < start) throw cutShort('the program that wrote it did not finish');
  const count = viewOf(await readExactly(source, tableOffset, 8, 'its compressed points')).getUint32(4, true);
  checkLimit(count, LIMITS.lazChunks, 'chunk');

  const integers = new IntegerDecoder(await source.read(tableOffset + 8, ENTRY_BYTES * (count + 1)));
  const mismatch = cutShort(`its chunks do not hold the ${counted(header.count, 'point')} it declares`);
  const chunks: Chunk[] = [];
  let [offset, left, points, bytes] = [start, header.count, 0, 0];
  for (let index = 0; index < count && left > 0; index++) {
    points = chunkSize === VARIABLE_SIZE ? integers.next(points, 0) : Math.min(chunkSize, left);
    bytes = integers.next(bytes, 1);
    if (points > 0) chunks.push({ offset, bytes, points });
    offset += bytes;
    left -= points;
    if (offset > tableOffset) throw mismatch;
  }
  if (left !== 0) throw mismatch;
  return chunks;
}

/** LASzip codes a number as its difference from a prediction: first how many bits that has, then which. */
class IntegerDecoder {
  private readonly decoder: RangeDecoder;
  private readonly widths = [new SymbolModel(33), new SymbolModel(33)];
  private readonly zeroOrOne = new BitModel();
  /** By width; they hold the top eight bits at most. */
  private readonly tops = Array.from({ length: 32 }, (_, width) => new SymbolModel(2 ** Math.min(width, 8)));

  constructor(bytes: Uint8Array) {
    this.decoder = new RangeDecoder(bytes);
  }

  next(prediction: number, context: number): number {
    return (prediction + this.difference(this.decoder.symbol(this.widths[context]))) >>> 0;
  }

  private difference(width: number): number {
    if (width === 0) return this.decoder.bit(this.zeroOrOne);
    if (width === 32) return -(2 ** 31);
    let code = this.decoder.symbol(this.tops[width]);
    if (width > 8) code = code * 2 ** (width - 8) + this.decoder.rawBits(width - 8);
    return code >= 2 ** (width - 1) ? code + 1 : code + 1 - 2 ** width;
  }
}
