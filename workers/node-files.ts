import { open, stat } from 'node:fs/promises';
import { InputError } from '../src/cloud/input-error.ts';
import type { ByteSource } from '../src/formats/byte-source.ts';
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
    const file = await open(path);
    const read = async (offset: number, length: number): Promise<Uint8Array> => {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, status.size - offset)));
      let filled = 0;
      while (filled < bytes.length) {
        const { bytesRead } = await file.read(bytes, filled, bytes.length - filled, offset + filled);
        if (bytesRead === 0) break;
        filled += bytesRead;
      }
      return bytes.subarray(0, filled);
    };
    return await use({ name, size: status.size, read }).finally(() => file.close());
  } catch (error) {
    throw fileError(name, error);
  }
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
