import { InputError } from '../../cloud/input-error.ts';
import { type ByteSource, joinBytes, readExactly, viewOf } from '../byte-source.ts';
import { crc32c } from './crc32c.ts';

/** An E57 file is a run of pages, each ending in a checksum. Logical offsets leave the checksums out. */
export const PAGE_BYTES = 1024;
const PAYLOAD_BYTES = 1020;

export const FILE_HEADER_BYTES = 48;
export const SECTION_HEADER_BYTES = 32;

export function logicalOffset(physical: number): number {
  return physical - 4 * Math.floor(physical / PAGE_BYTES);
}

export function physicalOffset(logical: number): number {
  return logical + 4 * Math.floor(logical / PAYLOAD_BYTES);
}

export function pagesFor(logicalLength: number): number {
  return Math.ceil(logicalLength / PAYLOAD_BYTES);
}

/** Reads at a logical offset, and checks every page that it touches. The bytes may come in `scratch`. */
export async function readLogical(
  source: ByteSource,
  offset: number,
  length: number,
  what: string,
  scratch?: Uint8Array,
): Promise<Uint8Array> {
  const firstPage = Math.floor(offset / PAYLOAD_BYTES);
  const pages = pagesFor(offset + length) - firstPage;
  const physical = await readExactly(source, firstPage * PAGE_BYTES, pages * PAGE_BYTES, what, scratch);
  const view = viewOf(physical);
  const logical = scratch && scratch.length >= physical.length ? scratch : new Uint8Array(physical.length);
  if (logical.buffer !== physical.buffer) logical.set(physical);
  for (let page = 0; page < pages; page++) {
    const start = page * PAGE_BYTES;
    if (crc32c(view, start, start + PAYLOAD_BYTES) !== view.getUint32(start + PAYLOAD_BYTES)) {
      throw new InputError(
        `the file is damaged: the checksum of the page at byte ${(firstPage + page) * PAGE_BYTES} is wrong`,
      );
    }
    logical.copyWithin(page * PAYLOAD_BYTES, start, start + PAYLOAD_BYTES);
  }
  const skipped = offset - firstPage * PAYLOAD_BYTES;
  return logical.subarray(skipped, skipped + length);
}

/** Cuts logical bytes into pages with checksums, and fills the last page with zeros. */
export async function* paged(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let pending: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunks) {
    pending = joinBytes([pending, chunk]);
    const whole = pending.length - (pending.length % PAYLOAD_BYTES);
    if (whole > 0) yield withChecksums(pending.subarray(0, whole));
    pending = pending.subarray(whole);
  }
  if (pending.length > 0) yield withChecksums(pending);
}

export function withChecksums(logical: Uint8Array): Uint8Array {
  const physical = new Uint8Array(pagesFor(logical.length) * PAGE_BYTES);
  const view = viewOf(physical);
  for (let from = 0, to = 0; from < logical.length; from += PAYLOAD_BYTES, to += PAGE_BYTES) {
    physical.set(logical.subarray(from, from + PAYLOAD_BYTES), to);
    view.setUint32(to + PAYLOAD_BYTES, crc32c(view, to, to + PAYLOAD_BYTES));
  }
  return physical;
}
