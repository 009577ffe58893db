import { z } from 'zod';
import { InputError, isInputError } from '../../cloud/input-error.ts';
import type { ByteSource } from '../../formats/byte-source.ts';
import { SHAPE_KINDS } from '../shape.ts';
import { CATALOGUE } from './catalogue.ts';
import { checkKind } from './check-kind.ts';
import { kindSchema } from './kind-schema.ts';
import type { PartKind } from './part.ts';

/** In bytes. */
const LARGEST_CATALOGUE = 2 ** 20;

const fileSchema = z.strictObject(
  { kinds: z.array(kindSchema).min(1).max(200) },
  'expected { "kinds": [ ... ] } and nothing else',
);
/** `tiepoint fit --shape` has a meaning for these already. */
const RESERVED = [...SHAPE_KINDS, 'best', 'part'];

function parseJson(text: string, fileName: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(`${fileName}: it is not JSON (${(error as Error).message})`);
  }
}

/** The kinds in a catalogue file, whose ids must be new beside those `known`. */
export function readCatalogue(
  text: string,
  fileName: string,
  known: readonly PartKind[] = CATALOGUE,
): PartKind[] {
  const parsed = fileSchema.safeParse(parseJson(text, fileName));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const place = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`)).join('');
    throw new InputError([fileName, place.slice(1), message].filter(Boolean).join(': '));
  }
  const taken = new Set([...RESERVED, ...known.map(({ id }) => id)]);
  for (const kind of parsed.data.kinds) {
    if (taken.has(kind.id)) throw new InputError(`${fileName}: the id "${kind.id}" is taken`);
    taken.add(kind.id);
    try {
      checkKind(kind);
    } catch (error) {
      throw isInputError(error) ? new InputError(`${fileName}: ${kind.id}: ${error.message}`) : error;
    }
  }
  return parsed.data.kinds;
}

export async function readCatalogueFile(source: ByteSource): Promise<PartKind[]> {
  if (source.size > LARGEST_CATALOGUE)
    throw new InputError(`${source.name}: a catalogue may be 1 MB long at most`);
  return readCatalogue(new TextDecoder().decode(await source.read(0, source.size)), source.name);
}
