import type { Scan } from '../src/cloud/scan.ts';
import { ScanFiller } from '../src/cloud/scan-sample.ts';
import type { Preview } from '../src/formats/holding.ts';
import { type ReadResult, readScans } from '../src/formats/read-scans.ts';
import type { ReadOptions } from '../src/formats/reading.ts';
import { type WriteRequest, type WriteResult, writeScans } from '../src/formats/write-scans.ts';
import { AmbiguousColumns, type ColumnQuestion } from '../src/formats/xyz/column-roles.ts';
import type { Progress } from '../src/math/progress.ts';
import { type FileInput, type FileOutput, openAgain, withSink, withSource } from './file-access.ts';
import { projectJobs } from './project-jobs.ts';

export interface ReadInput extends FileInput {
  readonly options?: ReadOptions;
  /** The name of a BroadcastChannel on which to post a `PreviewMessage` now and then. */
  readonly previewChannel?: string;
}

export interface PreviewMessage {
  /** The scan's place in its file. */
  readonly scanNumber: number;
  /** Of what has been read of it so far. */
  readonly sample: Scan;
}

export interface ReadOutput extends ReadResult {
  /** Comes with no scans. Ask the user, then read again with `options.columns`. */
  readonly columnQuestion?: ColumnQuestion;
}

export interface WriteInput extends WriteRequest, FileOutput {
  /** Writes a ZIP archive with a file for each scan. */
  readonly bundled?: boolean;
}

export interface WriteOutput extends WriteResult {
  readonly blob?: Blob;
}

async function read(input: ReadInput, progress: Progress): Promise<ReadOutput> {
  const channel = input.previewChannel ? new BroadcastChannel(input.previewChannel) : undefined;
  const preview: Preview | undefined =
    channel &&
    ((scanNumber, shared) => {
      // Shared memory cannot be broadcast.
      const sample = new ScanFiller(shared, shared.count);
      sample.add(shared);
      channel.postMessage({ scanNumber, sample: sample.scan } satisfies PreviewMessage);
    });
  try {
    return await withSource(input, (source) => readScans(source, input.options, progress, preview));
  } catch (error) {
    // An error would lose its preview on the way out of the worker.
    if (!(error instanceof AmbiguousColumns)) throw error;
    return { scans: [], warnings: [], columnQuestion: { message: error.message, ...error.preview } };
  } finally {
    channel?.close();
  }
}

async function write(input: WriteInput, progress: Progress): Promise<WriteOutput> {
  const writer = input.bundled ? (await import('../src/formats/write-bundle.ts')).writeBundle : writeScans;
  return withSink(input, (sink) => writer(input, sink, progress, openAgain));
}

export const fileJobs = { read, write, ...projectJobs };
