import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../src/cloud/input-error.ts';
import type { PointFile } from '../src/cloud/whole-scan.ts';
import { type ByteSource, UNREADABLE } from '../src/formats/byte-source.ts';
import type { ByteSink } from '../src/formats/write-scans.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large for this disk',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program is using it',
};

/** Turns a refusal of the file system into an InputError about `name`; other errors pass unchanged. */
export function fileError(name: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code && syscall
    ? new InputError(`${name}: ${CAUSES[code] ?? `${syscall} failed with ${code}`}`)
    : error;
}

export async function withFileSource<Result>(
  path: string,
  name: string,
  use: (source: ByteSource) => Promise<Result>,
): Promise<Result> {
  try {
    const status = await stat(path);
    if (!status.isFile()) {
      throw new InputError(
        `${name}: it is ${status.isDirectory() ? 'a folder' : 'a pipe or device'}, not a file`,
      );
    }
    const descriptor = openSync(path, 'r');
    const { size, mtimeMs: modified } = status;
    const read: ByteSource['read'] = async (offset, length, scratch) =>
      readAt(descriptor, size, offset, length, scratch);
    const handle = { file: resolve(path), name, stamp: { size, modified } };
    return await use({ name, size, handle, read }).finally(() => closeSync(descriptor));
  } catch (error) {
    throw fileError(name, error);
  }
}

/** Keeps nothing open between reads, so a caller may stop at any time. */
export function readAgain(
  path: string,
  stamp: PointFile['stamp'],
  offset: number,
  length: number,
  scratch?: Uint8Array,
): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const { size, mtimeMs } = fstatSync(descriptor);
    if (size === stamp?.size && mtimeMs === stamp.modified)
      return readAt(descriptor, size, offset, length, scratch);
    throw new InputError(UNREADABLE);
  } catch {
    throw new InputError(UNREADABLE);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The thread has nothing else to do, and a turn through Node's thread pool takes longer than a cached read. */
function readAt(
  descriptor: number,
  size: number,
  offset: number,
  length: number,
  scratch?: Uint8Array,
): Uint8Array {
  const wanted = Math.max(0, Math.min(length, size - offset));
  const bytes = scratch && scratch.length >= wanted ? scratch.subarray(0, wanted) : new Uint8Array(wanted);
  let filled = 0;
  while (filled < bytes.length) {
    const count = readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

/** Fills a new file, and returns once its bytes are on the disk. */
export async function withFileSink<Result>(
  path: string,
  use: (sink: ByteSink) => Promise<Result>,
): Promise<Result> {
  try {
    const file = await open(path, 'wx');
    try {
      const result = await use((chunk) => file.writeFile(chunk));
      await file.sync();
      return result;
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError(path, error);
  }
}
