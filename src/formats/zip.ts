// ZIP archives on byte streams, past 4 GB too. We write them without compression, which points barely gain from.
import { type FileEntry, Reader, ZipReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { InputError, isInputError } from '../cloud/input-error.ts';
import { type ByteSource, CHUNK_BYTES, cutShort, readExactly, viewOf } from './byte-source.ts';
import { checkLimit, LIMITS } from './limits.ts';
import { quoted } from './reading.ts';
import type { ByteSink } from './write-scans.ts';

export interface NewZipEntry {
  readonly name: string;
  write(sink: ByteSink): Promise<unknown>;
}

export interface ZipEntry {
  readonly size: number;
  /** Hands over exactly `size` bytes in order, each run with its offset, and then checks their checksum. */
  read(take: (bytes: Uint8Array, offset: number) => void): Promise<void>;
  /** Where its bytes lie in the archive, unless they are compressed. */
  locate(): Promise<{ source: ByteSource; offset: number } | undefined>;
}

/** Gives the number of bytes written. */
export async function writeZip(entries: readonly NewZipEntry[], date: Date, sink: ByteSink): Promise<number> {
  let bytes = 0;
  const output = new WritableStream<Uint8Array<ArrayBuffer>>({
    async write(chunk): Promise<void> {
      bytes += chunk.length;
      await sink(chunk);
    },
  });
  const options = { level: 0, useWebWorkers: false, lastModDate: date, extendedTimestamp: false };
  const zip = new ZipWriter(output, options);
  for (const { name, write } of entries) {
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    const writer = writable.getWriter();
    const filled = write((chunk) => writer.write(chunk)).then(
      () => writer.close(),
      (error) => writer.abort(error),
    );
    await Promise.all([zip.add(name, readable), filled]);
  }
  await zip.close();
  return bytes;
}

class SourceReader extends Reader<ByteSource> {
  constructor(private readonly source: ByteSource) {
    super(source);
    this.size = source.size;
  }

  /** Only the directory is read in one piece, at whatever length the archive claims for it. */
  override async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    const available = offset < 0 ? 0 : Math.max(0, Math.min(length, this.size - offset));
    checkLimit(available, LIMITS.zipDirectoryBytes, 'directory byte');
    return this.source.read(offset, available);
  }

  override createReadable(range?: Parameters<Reader<ByteSource>['createReadable']>[0]): ReadableStream {
    return super.createReadable({ ...range, chunkSize: CHUNK_BYTES });
  }
}

/** The archive's files by name. One that would swell far past its own size is refused before any is read. */
export async function openZip(source: ByteSource): Promise<Map<string, ZipEntry>> {
  const zip = new ZipReader(new SourceReader(source), { useWebWorkers: false, checkCrc32: true });
  const entries = new Map<string, ZipEntry>();
  let [count, claimed] = [0, 0];
  try {
    for await (const entry of zip.getEntriesGenerator()) {
      checkLimit(++count, LIMITS.zipEntries, 'packed file');
      if (entry.directory) continue;
      claimed += entry.uncompressedSize;
      entries.set(entry.filename, {
        size: entry.uncompressedSize,
        read: (take) => readEntry(entry, take),
        locate: () => locateEntry(source, entry),
      });
    }
  } catch (error) {
    throw isInputError(error) ? error : cutShort('its list of contents cannot be read');
  }
  if (claimed > CHUNK_BYTES + LIMITS.zipExpansion * source.size) {
    throw new InputError(`it would unpack to more than ${LIMITS.zipExpansion} times its size`);
  }
  return entries;
}

/** An entry's own header ends with the lengths of its name and its extra field, which the data follows. */
const LOCAL_HEADER_BYTES = 30;

async function locateEntry(
  source: ByteSource,
  { compressionMethod, offset }: FileEntry,
): ReturnType<ZipEntry['locate']> {
  if (compressionMethod !== 0) return undefined;
  const lengths = viewOf(await readExactly(source, offset + LOCAL_HEADER_BYTES - 4, 4, 'a packed file'));
  return {
    source,
    offset: offset + LOCAL_HEADER_BYTES + lengths.getUint16(0, true) + lengths.getUint16(2, true),
  };
}

async function readEntry(entry: FileEntry, take: Parameters<ZipEntry['read']>[0]): Promise<void> {
  const damaged = cutShort(`${quoted(entry.filename)} in it does not match its size or checksum`);
  let offset = 0;
  const output = new WritableStream<Uint8Array>({
    write(bytes): void {
      if (offset + bytes.length > entry.uncompressedSize) throw damaged;
      take(bytes, offset);
      offset += bytes.length;
    },
  });
  await entry.getData(output).catch((error) => {
    throw isInputError(error) ? error : damaged;
  });
  if (offset !== entry.uncompressedSize) throw damaged;
}
