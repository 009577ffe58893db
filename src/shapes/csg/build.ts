// From a kind's formulas and a part's dimensions to numbers, in the part's own coordinates.
import { IDENTITY, type Pose, transformPoint } from '../../math/pose.ts';
import { rotate } from '../../math/rotation.ts';
import { normalize, vectorAt } from '../../math/vector.ts';
import { type Evaluate, parseFormula } from './formula.ts';
import type { Dimensions, Formula, Part, PartKind, Port } from './part.ts';
import { mapSolid, type Solid } from './solid.ts';

export type Sized = Pick<Part, 'kind' | 'dimensions'>;

const parsed = new WeakMap<PartKind, Map<string, Evaluate>>();

export function dimensionNames({ dimensions }: PartKind): string[] {
  return dimensions.map(({ name }) => name);
}

export function typicalDimensions({ dimensions }: PartKind): Dimensions {
  return Object.fromEntries(dimensions.map(({ name, typical }) => [name, typical]));
}

export function typicalPart(kind: PartKind): Part {
  return { id: '', kind, pose: IDENTITY, dimensions: typicalDimensions(kind), locks: [] };
}

export function evaluator({ kind, dimensions }: Sized): (formula: Formula) => number {
  const known = parsed.get(kind) ?? new Map<string, Evaluate>();
  parsed.set(kind, known);
  return (formula) => {
    if (typeof formula === 'number') return formula;
    if (!known.has(formula)) known.set(formula, parseFormula(formula, dimensionNames(kind)));
    return (known.get(formula) as Evaluate)(dimensions);
  };
}

export function solidOf(part: Sized): Solid {
  return mapSolid(part.kind.solid, evaluator(part));
}

/** In the project's coordinates. */
export function portsOf(part: Sized & { readonly pose: Pose }): Port[] {
  const evaluate = evaluator(part);
  return (part.kind.ports ?? []).map(({ name, position, direction, radius }) => ({
    name,
    position: transformPoint(part.pose, vectorAt(position.map(evaluate), 0)),
    direction: rotate(part.pose.rotation, normalize(vectorAt(direction.map(evaluate), 0))),
    radius: evaluate(radius),
  }));
}
