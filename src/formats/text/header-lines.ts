import { InputError } from '../../cloud/input-error.ts';
import { cutShort } from '../byte-source.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { quoted } from '../reading.ts';
import type { LineReader } from './line-reader.ts';

/** The words of each header line, up to and including the line whose first word is `last`. */
export async function readHeaderLines(lines: LineReader, last: string): Promise<string[][]> {
  const header: string[][] = [];
  while (header.at(-1)?.[0] !== last) {
    const text = await lines.nextText();
    if (text === undefined) throw cutShort(`its header has no ${quoted(last)} line`);
    const [keyword, ...words] = text.split(/\s+/);
    header.push([keyword.toLowerCase(), ...words]);
    checkLimit(header.length, LIMITS.headerLines, 'header line');
  }
  return header;
}

export function parseCount(word: string | undefined, what: string): number {
  if (/^\d{1,15}$/.test(word ?? '')) return Number(word);
  throw new InputError(`${what} should be a whole number, not ${quoted(word ?? '')}`);
}
