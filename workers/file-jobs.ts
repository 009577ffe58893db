import { InputError } from '../src/cloud/input-error.ts';
import { type ByteSource, blobSource } from '../src/formats/byte-source.ts';
import { EXPORT_FORMATS } from '../src/formats/export-formats.ts';
import { type ReadResult, readScans } from '../src/formats/read-scans.ts';
import type { ReadOptions } from '../src/formats/reading.ts';
import {
  type ByteSink,
  type WriteRequest,
  type WriteResult,
  writeScans,
} from '../src/formats/write-scans.ts';
import { AmbiguousColumns, type ColumnQuestion } from '../src/formats/xyz/column-roles.ts';
import type { Progress } from '../src/math/progress.ts';

export interface ReadInput {
  /** Under Node it may be a path, since a file's Blob cannot pass between threads there. */
  readonly file: Blob | string;
  readonly name: string;
  readonly options?: ReadOptions;
}

export interface ReadOutput extends ReadResult {
  /** Comes with no scans. Ask the user, then read again with `options.columns`. */
  readonly columnQuestion?: ColumnQuestion;
}

export interface WriteInput extends WriteRequest {
  /** A file that the user picked or, under Node, a path that is still free. Without one a Blob is returned. */
  readonly destination?: FileSystemFileHandle | string;
}

export interface WriteOutput extends WriteResult {
  readonly blob?: Blob;
}

/** The browser build drops this import, and Node's modules with it. */
async function nodeFiles(): Promise<typeof import('./node-files.ts')> {
  if (import.meta.env.SSR) return import('./node-files.ts');
  throw new Error('Only Node can open a file by its path.');
}

async function read({ file, name, options }: ReadInput, progress: Progress): Promise<ReadOutput> {
  const readFrom = (source: ByteSource): Promise<ReadResult> => readScans(source, options, progress);
  try {
    if (typeof file !== 'string') return await readFrom(blobSource(file, name));
    return await (await nodeFiles()).withFileSource(file, name, readFrom);
  } catch (error) {
    // An error would lose its preview on the way out of the worker.
    if (!(error instanceof AmbiguousColumns)) throw error;
    return { scans: [], warnings: [], columnQuestion: { message: error.message, ...error.preview } };
  }
}

async function write({ destination, ...request }: WriteInput, progress: Progress): Promise<WriteOutput> {
  const writeTo = (sink: ByteSink): Promise<WriteResult> => writeScans(request, sink, progress);
  if (typeof destination === 'string') return (await nodeFiles()).withFileSink(destination, writeTo);
  if (destination) return withHandleSink(destination, writeTo);
  // A browser can move Blobs out to disk, which it cannot do with arrays.
  const parts: Blob[] = [];
  const result = await writeTo((chunk) => parts.push(new Blob([chunk])));
  const type = EXPORT_FORMATS.find(({ id }) => id === request.format)?.mediaType;
  return { ...result, blob: new Blob(parts, { type }) };
}

/** The browser writes to a stand-in that replaces the file on close, so a cancelled job changes nothing. */
async function withHandleSink(
  handle: FileSystemFileHandle,
  use: (sink: ByteSink) => Promise<WriteResult>,
): Promise<WriteResult> {
  let stream: FileSystemWritableFileStream | undefined;
  try {
    stream = await handle.createWritable();
    const result = await use(stream.write.bind(stream));
    await stream.close();
    return result;
  } catch (error) {
    await stream?.abort().catch(() => {});
    if (!(error instanceof DOMException)) throw error;
    const cause = error.name === 'QuotaExceededError' ? 'there is no room for it' : error.message;
    throw new InputError(`${handle.name} could not be written: ${cause}`);
  }
}

export const fileJobs = { read, write };
