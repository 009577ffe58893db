// Some chunks of a scan, read again from the file that it came from by that format's own reader.
import { InputError } from '../cloud/input-error.ts';
import type { Scan } from '../cloud/scan.ts';
import { plainArray } from '../cloud/scan-sample.ts';
import type { FileRecords, Mark } from '../cloud/whole-scan.ts';
import { type ByteSource, UNREADABLE } from './byte-source.ts';
import type { Collector } from './collector.ts';
import { decodeBlocks, type Points } from './decode-blocks.ts';
import { detectFormat } from './detect-format.ts';
import { BATCH_RECORDS, type Batch, packBlock } from './point-block.ts';
import { READERS } from './readers.ts';
import type { ReadOptions } from './reading.ts';

class Revisit implements Collector {
  records = 0;
  readonly emptyRecords = 0;
  private delivered = 0;
  private hasBegun = false;

  constructor(
    /** Of the wanted chunks, in rising order: the first record, then the mark. */
    private readonly places: readonly Mark[],
    private readonly deliver: (batch: Batch, records: number) => void,
  ) {}

  get isDone(): boolean {
    return this.delivered === this.places.length;
  }

  private get nextWanted(): number {
    return this.places[this.delivered]?.[0] ?? Number.POSITIVE_INFINITY;
  }

  beginBatch(): Mark | undefined {
    if (this.isDone || (this.hasBegun && this.records === this.nextWanted)) return undefined;
    this.hasBegun = true;
    this.records = this.nextWanted;
    return this.places[this.delivered].slice(1);
  }

  passOver(count: number): boolean {
    const isUnwanted = this.records + count <= this.nextWanted;
    if (isUnwanted) this.records += count;
    return isUnwanted;
  }

  append(batch: Batch, records: number): void {
    if (records > 0 && this.records === this.nextWanted) {
      this.deliver(batch, records);
      this.delivered++;
    }
    this.records += records;
  }

  /** Stops the reader before the next scan. By now everything must have been delivered. */
  finish(): Scan {
    throw new InputError(UNREADABLE);
  }
}

/** The points of each of `chunks`, which rise, out of `chunkCount`. The reader keeps just ahead of the caller. */
export async function* revisit(
  source: ByteSource,
  { columns, asStored, start, places, decoding }: FileRecords,
  chunkCount: number,
  chunks: readonly number[],
): AsyncGenerator<Points> {
  const { readable, writable } = new TransformStream<Points, Points>();
  const queue = writable.getWriter();
  const width = places.length / chunkCount;
  const offsets = new Float32Array(3 * BATCH_RECORDS);
  const collector = new Revisit(
    chunks.map((chunk) => [...places.subarray(chunk * width, (chunk + 1) * width)]),
    (batch, records) =>
      void queue
        .write(decodeBlocks([packBlock(batch, records, offsets)], decoding, plainArray))
        .catch(() => {}),
  );
  // Readers push their batches and cannot be told to wait, but each of them waits for the file.
  const read: ByteSource['read'] = async (offset, length, scratch) => {
    if (collector.isDone) throw new Error('No more is wanted.');
    await queue.ready;
    return source.read(offset, length, scratch);
  };
  const reading = {
    source: { ...source, read },
    options: { columns: columns as ReadOptions['columns'], asStored },
    stem: '',
    warn: (): void => {},
    reached: (): void => {},
    collect: (): Collector => collector,
    revisited: start,
  };
  const stopped = READERS[await detectFormat(source)](reading).then(() => collector.finish());
  stopped.catch((error) => (collector.isDone ? undefined : queue.abort(error)));
  const arrivals = readable.getReader();
  for (const _ of chunks) yield (await arrivals.read()).value as Points;
}
