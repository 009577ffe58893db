// Files as jobs are handed them, in the browser and under Node.

import { InputError } from '../src/cloud/input-error.ts';
import { type ByteSource, blobSource, type OpenFile, openBlob } from '../src/formats/byte-source.ts';
import type { ByteSink } from '../src/formats/write-scans.ts';
import type { FromDownload, ToDownload } from './download-messages.ts';

export interface FileInput {
  /** Under Node it may be a path, since a file's Blob cannot pass between threads there. */
  readonly file: Blob | string;
  readonly name: string;
}

/** A download that has begun, and waits for its bytes. */
export interface DownloadChannel {
  readonly channelName: string;
  readonly name: string;
}

export interface FileOutput {
  /** A file or download of the browser's or, under Node, a path that is still free. Without one a Blob is returned. */
  readonly destination?: FileSystemFileHandle | DownloadChannel | string;
}

/** The browser build drops this import, and Node's modules with it. */
async function nodeFiles(): Promise<typeof import('./node-files.ts')> {
  if (import.meta.env.SSR) return import('./node-files.ts');
  throw new Error('Only Node can open a file by its path.');
}

export async function withSource<Result>(
  { file, name }: FileInput,
  use: (source: ByteSource) => Promise<Result>,
): Promise<Result> {
  if (typeof file !== 'string') return use(blobSource(file, name));
  return (await nodeFiles()).withFileSource(file, name, use);
}

/** For the points that a scan has left in its file. */
export const openAgain: OpenFile = (handle) => {
  const { file, name, stamp } = handle;
  if (typeof file !== 'string') return openBlob(handle);
  const read: ByteSource['read'] = async (offset, length, scratch) =>
    (await nodeFiles()).readAgain(file, stamp, offset, length, scratch);
  return { name, size: stamp?.size ?? 0, read };
};

export async function withSink<Result extends object>(
  { destination }: FileOutput,
  use: (sink: ByteSink) => Promise<Result>,
): Promise<Result & { readonly blob?: Blob }> {
  if (typeof destination === 'string') return (await nodeFiles()).withFileSink(destination, use);
  if (destination && 'channelName' in destination) return withDownloadSink(destination, use);
  if (destination) return withHandleSink(destination, use);
  // A browser can move Blobs out to disk, which it cannot do with arrays.
  const parts: Blob[] = [];
  const result = await use((chunk) => parts.push(new Blob([chunk])));
  return { ...result, blob: new Blob(parts) };
}

/** Enough that the writer need not wait for each answer. */
const PIECES_UNDER_WAY = 4;

async function withDownloadSink<Result>(
  { channelName, name }: DownloadChannel,
  use: (sink: ByteSink) => Promise<Result>,
): Promise<Result> {
  const channel = new BroadcastChannel(channelName);
  let [offset, underWay, isStopped] = [0, 0, false];
  let wake: (() => void) | undefined;
  channel.onmessage = ({ data }: MessageEvent<FromDownload>): void => {
    underWay--;
    isStopped ||= data === 'stopped';
    wake?.();
  };
  const untilAtMost = async (pieces: number): Promise<void> => {
    while (underWay > pieces && !isStopped) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    if (isStopped) throw new InputError(`${name} was not written: its download was stopped`);
  };
  try {
    const result = await use(async (bytes) => {
      await untilAtMost(PIECES_UNDER_WAY);
      channel.postMessage({ offset, bytes } satisfies ToDownload);
      offset += bytes.length;
      underWay++;
    });
    await untilAtMost(0);
    return result;
  } finally {
    channel.close();
  }
}

/** The browser writes to a stand-in that replaces the file on close, so a cancelled job changes nothing. */
export async function withHandleSink<Result>(
  handle: FileSystemFileHandle,
  use: (sink: ByteSink) => Promise<Result>,
): Promise<Result> {
  let stream: FileSystemWritableFileStream | undefined;
  try {
    stream = await handle.createWritable();
    const result = await use(stream.write.bind(stream));
    await stream.close();
    return result;
  } catch (error) {
    await stream?.abort().catch(() => {});
    if (!(error instanceof DOMException)) throw error;
    const cause = error.name === 'QuotaExceededError' ? NO_ROOM : error.message;
    throw new InputError(`${handle.name} could not be written: ${cause}`);
  }
}

const NO_ROOM = 'there is no room for it';

/** Also true of an error from a worker, which keeps only its name and message. */
export function isOutOfRoom(error: unknown): boolean {
  return error instanceof Error && (error.name === 'QuotaExceededError' || error.message.endsWith(NO_ROOM));
}
