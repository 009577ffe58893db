import { InputError } from '../../cloud/input-error.ts';
import { quoted } from '../reading.ts';
import { SCALAR_BYTES, type ScalarType } from '../records.ts';
import { parseCount, readHeaderLines } from '../text/header-lines.ts';
import type { LineReader } from '../text/line-reader.ts';

export interface PlyProperty {
  readonly name: string;
  readonly type: ScalarType;
  /** For a list, the type of its length. */
  readonly lengthType?: ScalarType;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

export interface PlyHeader {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly elements: readonly PlyElement[];
  /** The numbers after the first word of each comment and obj_info line, by that word. */
  readonly notes: ReadonlyMap<string, readonly number[]>;
}

const TYPE_NAMES = new Map<string, ScalarType>([
  ['char', 'int8'],
  ['uchar', 'uint8'],
  ['short', 'int16'],
  ['ushort', 'uint16'],
  ['int', 'int32'],
  ['uint', 'uint32'],
  ['float', 'float32'],
  ['double', 'float64'],
]);

export async function readPlyHeader(lines: LineReader): Promise<PlyHeader> {
  const elements: PlyElement[] = [];
  const notes = new Map<string, number[]>();
  let format = '';
  for (const [keyword, ...words] of await readHeaderLines(lines, 'end_header')) {
    if (keyword === 'format') format = words[0] ?? '';
    else if (keyword === 'obj_info' || keyword === 'comment') notes.set(words[0], words.slice(1).map(Number));
    else if (keyword === 'element') {
      const count = parseCount(words[1], `the count of element ${quoted(words[0] ?? '')}`);
      elements.push({ name: words[0].toLowerCase(), count, properties: [] });
    } else if (keyword === 'property') elements.at(-1)?.properties.push(parseProperty(words));
  }
  const encoding = ENCODINGS.find((name) => name === format.toLowerCase());
  if (!encoding) throw new InputError(`its PLY header names the unknown format ${quoted(format)}`);
  return { encoding, elements, notes };
}

function parseProperty(words: string[]): PlyProperty {
  if (words[0] !== 'list') return { name: words.slice(1).join(' '), type: parseType(words[0]) };
  return { name: words.slice(3).join(' '), type: parseType(words[2]), lengthType: parseType(words[1]) };
}

function parseType(word = ''): ScalarType {
  const name = TYPE_NAMES.get(word.toLowerCase()) ?? word.toLowerCase();
  if (Object.hasOwn(SCALAR_BYTES, name)) return name as ScalarType;
  throw new InputError(`its PLY header names the unknown type ${quoted(word)}`);
}
