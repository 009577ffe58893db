import { InputError } from '../../cloud/input-error.ts';
import { PIPING } from './catalogue/piping.ts';
import { SOLIDS } from './catalogue/solids.ts';
import type { PartKind } from './part.ts';

/** The built-in kinds of part. `readCatalogue` reads further ones. */
export const CATALOGUE: readonly PartKind[] = [...PIPING, ...SOLIDS];

export function kindOf(id: string, catalogue = CATALOGUE): PartKind {
  const kind = catalogue.find((entry) => entry.id === id);
  if (!kind) throw new InputError(`The catalogue has no kind of part called "${id}".`);
  return kind;
}
