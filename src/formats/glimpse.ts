// A first look at a large file: a few records from each of many places, which shows the whole scene at once.
import type { Scan } from '../cloud/scan.ts';
import type { ByteSource } from './byte-source.ts';
import type { ReadFormat } from './detect-format.ts';
import { READERS } from './readers.ts';
import type { ScanReading } from './reading.ts';
import { ScanBuilder } from './scan-builder.ts';

const PLACES = 64;

/** A smaller file is read whole about as soon. */
const LEAST_FILE_BYTES = 40e6;

/** A reader that asks for more is going through the file in order. */
const MOST_BYTES = 16e6;

const CANNOT_JUMP = new Error('This file can only be read in order.');

/** Only readers that must be told where a batch begins ask about that. */
class GlimpseBuilder extends ScanBuilder {
  override beginBatch(): undefined {
    throw CANNOT_JUMP;
  }
}

/** No scans where the file does not allow it. Whatever is wrong with the file is left for the full reading to tell. */
export async function glimpse(format: ReadFormat, full: ScanReading): Promise<Scan[]> {
  if (full.source.size < LEAST_FILE_BYTES || format === 'xyz' || format === 'ptx') return [];
  let bytes = 0;
  const read: ByteSource['read'] = async (offset, length, scratch) => {
    bytes += length;
    if (bytes > MOST_BYTES) throw CANNOT_JUMP;
    return full.source.read(offset, length, scratch);
  };
  const reading: ScanReading = {
    ...full,
    source: { ...full.source, read },
    places: PLACES,
    warn: () => {},
    reached: () => {},
    collect: (heading) => new GlimpseBuilder(reading, { ...heading, grid: undefined }),
  };
  return READERS[format](reading).catch(() => []);
}
