import { InputError } from '../cloud/input-error.ts';
import type { PointFile } from '../cloud/whole-scan.ts';
import { BlobWindow } from './blob-window.ts';

/** A file that is read piece by piece, so that it never sits in memory whole. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** By which any worker can open the file again, if it can. */
  readonly handle?: Omit<PointFile, 'content'>;
  /** Gives fewer bytes than asked for only at the end of the file. It may give them in `scratch`. */
  read(offset: number, length: number, scratch?: Uint8Array): Promise<Uint8Array>;
}

/** How much to read or write at a time. */
export const CHUNK_BYTES = 2 ** 20;

export const UNREADABLE = 'it can no longer be read; it may have been moved or changed, so add it again';

export function blobSource(blob: Blob, name: string): ByteSource {
  const pieces = new BlobWindow(blob);
  return {
    name,
    size: blob.size,
    handle: { file: blob, name },
    read: (offset, length, scratch) =>
      pieces.read(offset, length, scratch).catch(() => {
        throw new InputError(UNREADABLE);
      }),
  };
}

export type OpenFile = (file: PointFile) => ByteSource;

export const openBlob: OpenFile = ({ file, name }) => {
  if (typeof file === 'string') throw new Error('Only Node can open a file by its path.');
  return blobSource(file, name);
};

/** Exactly `length` bytes. `what` names them in the error for a file that ends too soon. */
export async function readExactly(
  source: ByteSource,
  offset: number,
  length: number,
  what: string,
  scratch?: Uint8Array,
): Promise<Uint8Array> {
  const inside = offset >= 0 && length >= 0 && offset + length <= source.size;
  const bytes = inside ? await source.read(offset, length, scratch) : undefined;
  if (bytes?.length !== length) throw cutShort(`it ends before the end of ${what}`);
  return bytes;
}

export function cutShort(evidence: string): InputError {
  return new InputError(`the file is cut short or damaged: ${evidence}; copy or export it again`);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Offsets in large files pass 2^32, but stay far below the 2^53 that a number holds. */
export function uint64At(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset, true));
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function textBytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
