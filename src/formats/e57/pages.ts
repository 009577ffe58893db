import { InputError } from '../../cloud/input-error.ts';
import { type ByteSource, readExactly, viewOf } from '../byte-source.ts';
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

const PAGES_AT_A_TIME = 256;

/** Cuts logical bytes into pages with checksums, and fills the last page with zeros. */
export async function* paged(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const pages = new Uint8Array(PAGES_AT_A_TIME * PAGE_BYTES);
  let end = 0;
  for await (const chunk of chunks) {
    for (let taken = 0; taken < chunk.length; ) {
      const part = chunk.subarray(taken, taken + PAYLOAD_BYTES - (end % PAGE_BYTES));
      pages.set(part, end);
      taken += part.length;
      end += part.length;
      if (end % PAGE_BYTES === PAYLOAD_BYTES) end += PAGE_BYTES - PAYLOAD_BYTES;
      if (end < pages.length) continue;
      yield sealed(pages);
      end = 0;
    }
  }
  if (end > 0) yield sealed(pages.fill(0, end).subarray(0, Math.ceil(end / PAGE_BYTES) * PAGE_BYTES));
}

/** Gives whole pages their checksums. */
export function sealed(pages: Uint8Array): Uint8Array {
  const view = viewOf(pages);
  for (let start = 0; start < pages.length; start += PAGE_BYTES)
    view.setUint32(start + PAYLOAD_BYTES, crc32c(view, start, start + PAYLOAD_BYTES));
  return pages;
}
