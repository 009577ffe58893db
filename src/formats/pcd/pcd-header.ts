import { InputError } from '../../cloud/input-error.ts';
import type { Vector3 } from '../../math/vector.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { quoted } from '../reading.ts';
import { SCALAR_BYTES, type ScalarType } from '../records.ts';
import { parseCount, readHeaderLines } from '../text/header-lines.ts';
import type { LineReader } from '../text/line-reader.ts';

export interface PcdField {
  readonly name: string;
  readonly type: ScalarType;
  /** The number of values it holds for each point. */
  readonly count: number;
}

const ENCODINGS = ['ascii', 'binary', 'binary_compressed'] as const;

export interface PcdHeader {
  readonly fields: readonly PcdField[];
  readonly points: number;
  /** Present if the cloud is organised. */
  readonly size?: { readonly rows: number; readonly columns: number };
  readonly viewpoint?: Vector3;
  readonly encoding: (typeof ENCODINGS)[number];
}

const KINDS = new Map([
  ['F', 'float'],
  ['I', 'int'],
  ['U', 'uint'],
]);

export async function readPcdHeader(lines: LineReader): Promise<PcdHeader> {
  const entries = new Map(
    (await readHeaderLines(lines, 'data')).map(([keyword, ...words]) => [keyword, words]),
  );
  const word = (keyword: string, index = 0): string | undefined => entries.get(keyword)?.[index];
  const count = (keyword: string): number => parseCount(word(keyword), keyword.toUpperCase());

  // Early versions say COLUMNS, and leave out the sizes, types and counts.
  const fields = (entries.get('fields') ?? entries.get('columns') ?? []).map((name, index): PcdField => {
    const [kind, size] = [word('type', index) ?? 'F', word('size', index) ?? '4'];
    const type = `${KINDS.get(kind.toUpperCase())}${8 * Number(size)}`;
    if (!Object.hasOwn(SCALAR_BYTES, type)) {
      throw new InputError(`its field ${quoted(name)} has the unknown type ${quoted(kind + size)}`);
    }
    return { name, type: type as ScalarType, count: parseCount(word('count', index) ?? '1', 'COUNT') };
  });
  const values = fields.reduce((sum, field) => sum + field.count, 0);
  checkLimit(values, LIMITS.columns, 'column');

  const encoding = ENCODINGS.find((name) => name === word('data')?.toLowerCase());
  if (!encoding)
    throw new InputError(`its PCD header names the unknown encoding ${quoted(word('data') ?? '')}`);
  const rows = entries.has('height') ? count('height') : 1;
  const points = entries.has('points') ? count('points') : count('width') * rows;
  const organised = rows > 1 && entries.has('width') && count('width') * rows === points;
  const [x, y, z] = (entries.get('viewpoint') ?? []).map(Number);
  return {
    fields,
    points,
    size: organised ? { rows, columns: points / rows } : undefined,
    viewpoint: [x, y, z].every(Number.isFinite) ? [x, y, z] : undefined,
    encoding,
  };
}
