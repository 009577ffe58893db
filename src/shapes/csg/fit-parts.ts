import { makeFeasible, smallestConflict } from '../../math/constrained.ts';
import { normOf } from '../../math/span.ts';
import { DEGREE, vectorAt } from '../../math/vector.ts';
import { finiteIndices, type Points, someOf, vectorsOf } from '../points.ts';
import { type Adjusted, adjustParts, stepWithin } from './adjust-parts.ts';
import { Assembly, type Placed } from './assembly.ts';
import { requirementOf } from './constraints.ts';
import type { Observations } from './observations.ts';
import { type Constraint, type FittedPart, nameOf, type Part, type PartSigma } from './part.ts';
import { leverOf, PlacedPart, POSE_PARAMETERS } from './placed-part.ts';
import { PointObservations, type PointOptions, touchFinder } from './point-observations.ts';
import { ownRequirements, type Requirement, withLocksOf } from './requirements.ts';
import { trimmingStep } from './trim.ts';

export interface PartFitInput extends PointOptions {
  /** The start values, within a few standard deviations of the points. */
  readonly parts: readonly Part[];
  readonly constraints?: readonly Constraint[];
  /** In the project's coordinates. */
  readonly points?: Points;
  readonly observations?: readonly Observations[];
  /** Ends that were not seen go to where the points end. Otherwise what is undetermined stays as it is. */
  readonly trim?: boolean;
}

/** A bound, rule, lock or constraint. Only a constraint has an id. */
export type Cited = Pick<Requirement, 'id' | 'text'>;

export interface PartsFit {
  readonly parts: readonly FittedPart[];
  /** The inequalities that hold the fit back. */
  readonly active: readonly Cited[];
  /** The residuals over their standard deviations. Near 1 where those are right. */
  readonly sigmaNaught: number;
}

/** The parts that were given stay the best that there are. */
export interface PartsFailure {
  readonly parts: null;
  readonly reason: string;
  /** What cannot hold together, if that is the reason. Without any one of these, the others can. */
  readonly conflict: readonly Cited[];
}

/** More points than this improve a part by less than its own unevenness. */
const MOST_FITTED = 30_000;
const MOST_TRIMS = 4;
/** A trim that keeps less than this share of the observations has cut into the part, and is undone. */
const LEAST_KEPT = 0.95;

const cite = ({ id, text }: Requirement): Cited => (id === undefined ? { text } : { id, text });

/** Adjusts parts to points and other observations, under their own rules and the constraints between them. */
export function fitParts(input: PartFitInput): PartsFit | PartsFailure {
  const { parts, constraints = [], points = new Float64Array(), observations = [] } = input;
  const failure = (reason: string): PartsFailure => ({ parts: null, reason, conflict: [] });
  if (parts.length === 0) return failure('There are no parts to fit.');
  if (new Set(parts.map(({ id }) => id)).size < parts.length) return failure('Two parts have the same id.');
  const requirements = [
    ...parts.flatMap(ownRequirements),
    ...constraints.map((constraint) => requirementOf(constraint, parts)),
  ];
  const assembly = new Assembly(parts, requirements);
  const start = parts.map((part) => new PlacedPart(part));
  const feasible = makeFeasible(assembly, start);
  if (!feasible) {
    const canHold = (some: readonly Requirement[]): boolean =>
      makeFeasible(new Assembly(parts, some), start) !== null;
    const conflict = smallestConflict(requirements, canHold).map(cite);
    const opening = conflict.length > 1 ? 'These cannot all hold' : 'This cannot hold';
    return { ...failure(`${opening}: ${conflict.map(({ text }) => text).join('; ')}.`), conflict };
  }

  const finite = finiteIndices(points);
  const scanned = new PointObservations(vectorsOf(points, someOf(finite, MOST_FITTED)), input);
  const sources = finite.length > 0 ? [scanned, ...observations] : observations;
  let adjusted = adjustParts(assembly, sources, start, feasible);
  for (let trim = 0; input.trim && finite.length > 0 && trim < MOST_TRIMS; trim++) {
    const step = trimmingStep(assembly, adjusted.parts, scanned, adjusted.freedom.undetermined());
    if (!(normOf(step) > scanned.scatter)) break;
    const { scatter } = scanned;
    const trimmed = adjustParts(assembly, sources, stepWithin(assembly, adjusted.parts, step));
    if (trimmed.freedom.reduced.observations < LEAST_KEPT * adjusted.freedom.reduced.observations) {
      scanned.scatter = scatter;
      break;
    }
    adjusted = trimmed;
  }
  const { reduced, binding } = adjusted.freedom;
  if (reduced.observations === 0 || !Number.isFinite(reduced.squaredSum))
    return failure(
      `Nothing that was measured lies on ${parts.length > 1 ? 'these parts' : nameOf(parts[0])}.`,
    );

  const residuals = residualsOf(adjusted.parts, points, finite, scanned.limit);
  const active = assembly
    .conditions(adjusted.parts)
    .filter(({ equality }, index) => !equality && binding[index]);
  return {
    parts: adjusted.parts.map((placed, index) => ({
      part: withLocksOf(parts[index], placed.part),
      sigma: sigmaOf(adjusted, placed, assembly.offsets[index]),
      ...residuals[index],
    })),
    active: [...new Set(active.map(({ requirement }) => requirement))].map(cite),
    sigmaNaught: reduced.sigmaNaught(),
  };
}

function residualsOf(
  parts: Placed,
  points: Points,
  chosen: Uint32Array,
  limit: number,
): Pick<FittedPart, 'points' | 'rms'>[] {
  const find = touchFinder(parts);
  const sums = parts.map(() => ({ count: 0, squares: 0 }));
  for (const index of chosen) {
    const touch = find(vectorAt(points, index), limit);
    if (!touch) continue;
    sums[touch.part].count++;
    sums[touch.part].squares += touch.contact.distance ** 2;
  }
  return sums.map(({ count, squares }) => ({ points: count, rms: Math.sqrt(squares / Math.max(1, count)) }));
}

function sigmaOf({ freedom }: Adjusted, { part, size }: PlacedPart, offset: number): PartSigma {
  // The weights carry the variances, unless the residuals show them to be too small.
  const factor = Math.max(1, freedom.reduced.sigmaNaught());
  const sigma = (parameter: number, lever = 1): number | null => {
    const deviation = factor * Math.sqrt(freedom.cofactorOf(offset + parameter) ?? Number.POSITIVE_INFINITY);
    return deviation < size ? deviation / lever : null;
  };
  return {
    dimensions: Object.fromEntries(
      part.kind.dimensions.map((dimension, index) => [
        dimension.name,
        sigma(POSE_PARAMETERS + index, leverOf(dimension, size)),
      ]),
    ),
    position: [sigma(0), sigma(1), sigma(2)],
    orientation: [sigma(3, size * DEGREE), sigma(4, size * DEGREE), sigma(5, size * DEGREE)],
  };
}
