// The constraints of Rabbani 7.3 as requirements, each with a sentence that describes it.
import { InputError } from '../../cloud/input-error.ts';
import { rotate, transpose } from '../../math/rotation.ts';
import {
  add,
  angleBetween,
  cross,
  DEGREE,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vector3,
  ZERO,
} from '../../math/vector.ts';
import { planeAxes } from '../primitive.ts';
import { evaluator } from './build.ts';
import type {
  BoundedTranslationConstraint,
  ConnectionConstraint,
  Constraint,
  Dimension,
  DimensionReference,
  Formula,
  ParameterConstraint,
  Port,
  RotationConstraint,
  TranslationConstraint,
} from './part.ts';
import { leverOf, PlacedPart } from './placed-part.ts';
import {
  axisOf,
  axisText,
  ownerText,
  type Parts,
  partOf,
  pointOf,
  pointText,
  portOf,
  poseOf,
} from './references.ts';
import { amountText, type Measure, RELATION_WORDS, type Requirement, signOf } from './requirements.ts';

type Draft = Pick<Requirement, 'text' | 'equality' | 'about'>;

/** Two conditions, since the angle alone has no derivative where it is zero. */
function aligning(directions: (parts: Parts) => [Vector3, Vector3], base: Parts, size: number): Measure {
  const across = planeAxes(directions(base)[0]);
  return (parts) => {
    const [from, to] = directions(parts);
    const pivot = cross(from, to);
    const turn = scale(length(pivot) > 1e-12 ? normalize(pivot) : across[0], size * angleBetween(from, to));
    return across.map((axis) => dot(turn, axis));
  };
}

function parameter(
  { first, relation, second, factor = 1, offset = 0 }: ParameterConstraint,
  all: Parts,
  size: number,
): Draft {
  const dimensionOf = ({ part, dimension }: DimensionReference): Dimension => {
    const found = partOf(all, part).kind.dimensions.find(({ name }) => name === dimension);
    if (!found)
      throw new InputError(
        `A constraint refers to "${dimension}", which ${ownerText(all, part)} does not have.`,
      );
    return found;
  };
  const text = (reference: DimensionReference): string =>
    `the ${dimensionOf(reference).label.toLowerCase()} of ${ownerText(all, reference.part)}`;
  const value = (parts: Parts, reference?: DimensionReference): number =>
    reference ? partOf(parts, reference.part).dimensions[reference.dimension] : 0;
  const constant = amountText(offset, dimensionOf(first).unit);
  const right = second
    ? `${factor === 1 ? '' : `${factor} times `}${text(second)}${offset === 0 ? '' : ` plus ${constant}`}`
    : constant;
  const lever = signOf(relation) * leverOf(dimensionOf(first), size);
  return {
    text: `${text(first)} ${RELATION_WORDS[relation]} ${right}`,
    equality: relation === '=',
    about: () => (parts) => [lever * (value(parts, first) - factor * value(parts, second) - offset)],
  };
}

function rotation({ first, second, relation, angle }: RotationConstraint, all: Parts, size: number): Draft {
  if (!(angle >= 0 && angle <= 180))
    throw new InputError('The angle between two directions lies between 0° and 180°.');
  const text = `the angle between ${axisText(all, first)} and ${axisText(all, second)} ${RELATION_WORDS[relation]} ${amountText(angle, 'angle')}`;
  if ((angle === 0 && relation !== '>=') || (angle === 180 && relation !== '<=')) {
    const sense = angle === 0 ? 1 : -1;
    const about = (base: Parts): Measure =>
      aligning((parts) => [axisOf(parts, first), scale(axisOf(parts, second), sense)], base, size);
    return { text, equality: true, about };
  }
  const about = (base: Parts): Measure => {
    // Signed about a pivot, so that directions which start out parallel can be turned apart.
    const pivot = cross(axisOf(base, first), axisOf(base, second));
    const axis = length(pivot) > 1e-9 ? normalize(pivot) : planeAxes(axisOf(base, first))[0];
    return (parts) => {
      const [from, to] = [axisOf(parts, first), axisOf(parts, second)];
      const between = Math.PI / 2 + Math.atan2(-dot(from, to), dot(cross(from, to), axis));
      return [signOf(relation) * size * (between - angle * DEGREE)];
    };
  };
  return { text, equality: relation === '=', about };
}

function translation({ first, second, along, offset = ZERO }: TranslationConstraint, all: Parts): Draft {
  if (along.length > 2) throw new InputError('A translation constraint leaves two directions free at most.');
  const slides = along.map((axis) => axisText(all, { part: second.part, axis })).join(' and ');
  const apart = length(offset) > 0 ? ` offset by ${offset.map((part) => amountText(part)).join(', ')}` : '';
  const localAxes = (parts: Parts): Vector3[] =>
    along.map((axis) =>
      rotate(transpose(poseOf(parts, second.part).rotation), axisOf(parts, { part: second.part, axis })),
    );
  if (along.length === 2 && length(cross(localAxes(all)[0], localAxes(all)[1])) < 1e-6)
    throw new InputError(`A translation constraint cannot slide along both ${slides}, which are parallel.`);
  return {
    text: `${pointText(all, first)} lies at ${pointText(all, second)}${apart}${slides && `, free along ${slides}`}`,
    equality: true,
    about: (base, origin) => {
      const across = along.length === 1 ? planeAxes(localAxes(base)[0]) : [];
      return (parts) => {
        const turn = poseOf(parts, second.part).rotation;
        const target = add(pointOf(parts, second, origin), rotate(turn, offset));
        const gap = rotate(transpose(turn), subtract(pointOf(parts, first, origin), target));
        const [one, other] = localAxes(parts);
        if (other) return [dot(gap, normalize(cross(one, other)))];
        return one ? across.map((axis) => dot(cross(gap, one), axis)) : gap;
      };
    },
  };
}

function boundedTranslation(
  { first, second, axis, min, max }: BoundedTranslationConstraint,
  all: Parts,
): Draft {
  const direction = { part: second.part, axis };
  const limits = [
    { limit: min, relation: '>=' as const },
    { limit: max, relation: '<=' as const },
  ].flatMap(({ limit, relation }) => (limit === undefined ? [] : [{ limit, relation }]));
  const evaluate = (parts: Parts, limit: Formula): number =>
    typeof limit === 'number' ? limit : evaluator(partOf(parts, second.part))(limit);
  const range = limits.map(
    ({ limit, relation }) =>
      `${RELATION_WORDS[relation]} ${typeof limit === 'number' ? amountText(limit) : limit}`,
  );
  return {
    text: `the way from ${pointText(all, second)} to ${pointText(all, first)} along ${axisText(all, direction)} ${range.join(' and ') || 'is free'}`,
    equality: false,
    about: (_, origin) => (parts) => {
      const way = dot(
        subtract(pointOf(parts, first, origin), pointOf(parts, second, origin)),
        axisOf(parts, direction),
      );
      return limits.map(({ limit, relation }) => signOf(relation) * (way - evaluate(parts, limit)));
    },
  };
}

function connection({ first, second }: ConnectionConstraint, all: Parts, size: number): Draft {
  const ports = (parts: Parts): Port[] => [first, second].map(({ part, port }) => portOf(parts, part, port));
  const directions = (parts: Parts): [Vector3, Vector3] => {
    const [one, other] = ports(parts);
    return [one.direction, scale(other.direction, -1)];
  };
  return {
    text: `${pointText(all, first)} connects to ${pointText(all, second)}`,
    equality: true,
    about: (base) => {
      const facing = aligning(directions, base, size);
      return (parts) => {
        const [one, other] = ports(parts);
        return [...subtract(one.position, other.position), one.radius - other.radius, ...facing(parts)];
      };
    },
  };
}

/** The ids of the parts that a constraint involves. */
export function partsInvolved({ first, second }: Constraint): string[] {
  return [...new Set([first.part, second?.part ?? null])].filter((id) => id !== null);
}

function draftOf(constraint: Constraint, parts: Parts, size: number): Draft {
  switch (constraint.type) {
    case 'parameter':
      return parameter(constraint, parts, size);
    case 'rotation':
      return rotation(constraint, parts, size);
    case 'translation':
      return translation(constraint, parts);
    case 'bounded-translation':
      return boundedTranslation(constraint, parts);
    case 'connection':
      return connection(constraint, parts, size);
  }
}

/** Throws an `InputError` if the constraint refers to something that the parts do not have. */
export function requirementOf(constraint: Constraint, parts: Parts): Requirement {
  const involved = partsInvolved(constraint).map((id) => partOf(parts, id));
  if (involved.length === 0) throw new InputError('A constraint must involve a part.');
  const size = Math.min(...involved.map((part) => new PlacedPart(part).size));
  const draft = draftOf(constraint, involved, size);
  if (!draft.about(involved, ZERO)(involved).every(Number.isFinite))
    throw new InputError(`This constraint holds something that is not a number: ${draft.text}.`);
  return { ...draft, id: constraint.id, parts: involved.map((part) => parts.indexOf(part)) };
}

/** Such as "the end port of Pipe 1 connects to the start port of Elbow 2". */
export function describeConstraint(constraint: Constraint, parts: Parts): string {
  return requirementOf(constraint, parts).text;
}
