import { type ByteSource, blobSource } from '../src/formats/byte-source.ts';
import { type ReadResult, readScans } from '../src/formats/read-scans.ts';
import type { ReadOptions } from '../src/formats/reading.ts';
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

export const fileJobs = { read };
