import { InputError } from '../../cloud/input-error.ts';
import { MET, violationOf } from '../../math/active-set.ts';
import { cross, length, normalize, type Vector3, ZERO } from '../../math/vector.ts';
import { dimensionNames, portsOf, solidOf, typicalPart } from './build.ts';
import { facetsOf } from './facets.ts';
import { FUNCTION_NAMES } from './formula.ts';
import { type PartKind, POSE_LOCKS } from './part.ts';
import { AXIS_NAMES } from './references.ts';
import { ownRequirements } from './requirements.ts';
import { type Leaf, leavesOf } from './solid.ts';

const MOST_LEAVES = 32;
/** A fit's output lists the dimensions beside these. */
const FIELDS = ['kind', 'pose', 'ports', 'sides'];

function checkNames(what: string, names: readonly string[], reserved: readonly string[]): void {
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) < index) throw new InputError(`two ${what}s are called "${name}"`);
    if (reserved.includes(name)) throw new InputError(`a ${what} cannot be called "${name}"`);
  }
}

const areCrossed = (a: Vector3, b: Vector3): boolean => length(cross(normalize(a), normalize(b))) > 1e-6;

function flawOf(leaf: Leaf): string | null {
  if (
    Object.values(leaf)
      .flat()
      .some((value) => typeof value === 'number' && !Number.isFinite(value))
  )
    return 'has a value that is not a number';
  switch (leaf.type) {
    case 'sphere':
      return leaf.radius > 0 ? null : 'needs a positive radius';
    case 'box':
      if (!areCrossed(leaf.xAxis ?? [1, 0, 0], leaf.yAxis ?? [0, 1, 0]))
        return 'needs an xAxis and a yAxis that are not parallel';
      return leaf.sides.every((side) => side > 0) ? null : 'needs three positive sides';
    case 'torus':
      if (!areCrossed(leaf.axis, leaf.arcStart)) return 'needs an axis and an arcStart that are not parallel';
      if (!(leaf.arc > 0 && leaf.arc <= 360)) return 'needs an arc above 0 and up to 360 degrees';
      return leaf.minorRadius > 0 && leaf.majorRadius > leaf.minorRadius
        ? null
        : 'needs a positive minorRadius below its majorRadius';
    default: {
      if (length(leaf.axis) === 0) return 'needs an axis that is not zero';
      const radii = leaf.type === 'cone' ? [leaf.startRadius, leaf.endRadius] : [leaf.radius];
      return leaf.length > 0 && Math.min(...radii) >= 0 && Math.max(...radii) > 0
        ? null
        : 'needs a positive length and radius';
    }
  }
}

/** Throws an `InputError` unless the kind's formulas can be read and give a solid at its typical dimensions. */
export function checkKind(kind: PartKind): void {
  checkNames('dimension', dimensionNames(kind), [...FUNCTION_NAMES, ...POSE_LOCKS, ...FIELDS]);
  checkNames('port', kind.ports?.map(({ name }) => name) ?? [], AXIS_NAMES);
  const part = typicalPart(kind);
  const solid = solidOf(part);
  const leaves = leavesOf(solid);
  const typically = (flaw: string): InputError => new InputError(`at the typical dimensions, ${flaw}`);
  if (leaves.length > MOST_LEAVES) throw new InputError(`a tree may have ${MOST_LEAVES} solids at most`);
  for (const [index, leaf] of leaves.entries()) {
    const flaw = flawOf(leaf);
    if (flaw)
      throw typically(
        `the ${leaf.type} ${leaf.name ? `"${leaf.name}"` : `that is solid ${index + 1}`} ${flaw}`,
      );
  }
  for (const { name, position, direction, radius } of portsOf(part)) {
    if (!(Number.isFinite(length(position) + radius) && length(direction) > 0 && radius >= 0))
      throw typically(`the port "${name}" needs a position, a direction and a radius`);
  }
  if (facetsOf(solid, 12).length === 0) throw typically('the solid is empty');
  for (const { text, equality, about } of ownRequirements(part, 0)) {
    if (!about([part], ZERO)([part]).every((value) => violationOf(value, equality) <= MET))
      throw typically(`this does not hold: ${text}`);
  }
}
