// What a part must obey by itself: its kind's bounds and rules, and the user's locks.
import { InputError } from '../../cloud/input-error.ts';
import { multiply, transpose, vectorFromRotation } from '../../math/rotation.ts';
import { scale, subtract, type Vector3 } from '../../math/vector.ts';
import { dimensionNames } from './build.ts';
import { parseRule } from './formula.ts';
import { nameOf, type Part, type Relation } from './part.ts';
import { leverOf, PlacedPart } from './placed-part.ts';

/** Gives lengths that must be zero, or at least zero, from the parts that a requirement involves. */
export type Measure = (parts: readonly Part[]) => readonly number[];

/** A bound, rule, lock or constraint, as a fit sees it. */
export interface Requirement {
  /** The constraint's, if it is one. */
  readonly id?: string;
  readonly text: string;
  /** The indices of the parts that it involves. */
  readonly parts: readonly number[];
  readonly equality: boolean;
  /** The measure for parts that have moved a little from these, all of which are placed relative to `origin`. */
  about(parts: readonly Part[], origin: Vector3): Measure;
}

/** In metres or degrees: what stands for "positive". */
export const LEAST_DIMENSION = 1e-4;

export const RELATION_WORDS: Record<Relation, string> = {
  '=': 'is',
  '<=': 'is at most',
  '>=': 'is at least',
};

/** Turns a left side less a right side into a value that must be zero, or at least zero. */
export function signOf(relation: Relation): number {
  return relation === '<=' ? -1 : 1;
}

export function amountText(value: number, unit?: string): string {
  return unit === 'angle' ? `${Number(value.toFixed(3))}°` : `${Number((1000 * value).toFixed(2))} mm`;
}

/** Locks hold what `part` has now. */
export function ownRequirements(part: Part, index: number): Requirement[] {
  const { kind, pose, dimensions } = part;
  for (const { name, label } of kind.dimensions) {
    if (!Number.isFinite(dimensions[name]))
      throw new InputError(`${nameOf(part)}: "${label}" is not a number.`);
  }
  const { size } = new PlacedPart(part);
  const own = (
    text: string,
    equality: boolean,
    measure: (moved: Part, origin: Vector3) => readonly number[],
  ): Requirement => ({
    text: `${nameOf(part)}: ${text}`,
    parts: [index],
    equality,
    about: (_, origin) => (parts) => measure(parts[0], origin),
  });
  const bounds = kind.dimensions.flatMap((dimension) => {
    const { name, label, unit, min = LEAST_DIMENSION, max } = dimension;
    const bound = (relation: Relation, limit: number): Requirement =>
      own(
        `${label.toLowerCase()} ${relation === '=' ? 'is locked at' : RELATION_WORDS[relation]} ${amountText(limit, unit)}`,
        relation === '=',
        (moved) => [signOf(relation) * (moved.dimensions[name] - limit) * leverOf(dimension, size)],
      );
    return [
      bound('>=', min),
      ...(max === undefined ? [] : [bound('<=', max)]),
      ...(part.locks.includes(name) ? [bound('=', dimensions[name])] : []),
    ];
  });
  const rules = (kind.rules ?? []).map((rule) => {
    const { relation, excess } = parseRule(rule, dimensionNames(kind));
    return own(rule, relation === '=', (moved) => [signOf(relation) * excess(moved.dimensions)]);
  });
  const position = own('its position is locked', true, (moved, origin) =>
    subtract(moved.pose.translation, subtract(pose.translation, origin)),
  );
  const orientation = own('its orientation is locked', true, (moved) =>
    scale(vectorFromRotation(multiply(moved.pose.rotation, transpose(pose.rotation))), size),
  );
  return [
    ...bounds,
    ...rules,
    ...(part.locks.includes('position') ? [position] : []),
    ...(part.locks.includes('orientation') ? [orientation] : []),
  ];
}

/** `fitted`, with exactly the values that the earlier part has locked. */
export function withLocksOf({ locks, dimensions, pose }: Part, fitted: Part): Part {
  const locked = Object.entries(dimensions).filter(([name]) => locks.includes(name));
  return {
    ...fitted,
    dimensions: { ...fitted.dimensions, ...Object.fromEntries(locked) },
    pose: {
      rotation: (locks.includes('orientation') ? pose : fitted.pose).rotation,
      translation: (locks.includes('position') ? pose : fitted.pose).translation,
    },
  };
}
