import { textBytes } from '../byte-source.ts';

export interface Encoding {
  readonly name: 'bytes' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';
  /** The length of the byte-order mark. */
  readonly skip: number;
}

const MARKS: readonly [Encoding['name'], readonly number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['bytes', [0xef, 0xbb, 0xbf]],
];

/** UTF-8 and the Windows code pages agree on digits and separators, so both pass as "bytes". */
export function detectEncoding(head: Uint8Array): Encoding {
  for (const [name, mark] of MARKS) {
    if (mark.every((byte, index) => head[index] === byte)) return { name, skip: mark.length };
  }
  // Without a mark, UTF-16 shows as a zero in every other byte.
  const start = head.subarray(0, 64);
  const zeros = [0, 1].map((side) => start.filter((byte, index) => index % 2 === side && byte === 0).length);
  if (zeros[0] === 0 && zeros[1] > 0.4 * start.length) return { name: 'utf-16le', skip: 0 };
  if (zeros[1] === 0 && zeros[0] > 0.4 * start.length) return { name: 'utf-16be', skip: 0 };
  return { name: 'bytes', skip: 0 };
}

/** Turns successive chunks, each a multiple of four bytes but the last, into UTF-8. */
export function transcoder({ name }: Encoding): (chunk: Uint8Array) => Uint8Array {
  if (name === 'bytes') return (chunk) => chunk;
  const decoder = new TextDecoder(name.endsWith('le') ? 'utf-16le' : 'utf-16be');
  // Characters past the first plane lose their upper half, which can only touch a title or a comment.
  const lowerHalves = (chunk: Uint8Array): Uint8Array =>
    chunk.filter((_, index) => index % 4 < 2 === name.endsWith('le'));
  return (chunk) =>
    textBytes(decoder.decode(name.startsWith('utf-32') ? lowerHalves(chunk) : chunk, { stream: true }));
}

const utf8 = new TextDecoder('utf-8');

/** Reads UTF-8, or Latin-1 where the bytes are not UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  return text.includes('\ufffd') ? Array.from(bytes, (byte) => String.fromCharCode(byte)).join('') : text;
}
