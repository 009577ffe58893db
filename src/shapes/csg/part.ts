// Kinds of part, parts and their constraints as plain JSON. Lengths are in metres and angles in degrees.
import type { Pose } from '../../math/pose.ts';
import type { Solid, Triple } from './solid.ts';

/** A number, or arithmetic on a kind's dimensions such as `runLength / 2 - flangeThickness`. */
export type Formula = number | string;

export interface Dimension {
  readonly name: string;
  readonly label: string;
  /** A length unless it says otherwise. */
  readonly unit?: 'length' | 'angle';
  /** Gives the usual proportions, from which the search for start values sets out. */
  readonly typical: number;
  /** Other values to set out from, such as 45 beside an elbow's 90 degrees. */
  readonly alternatives?: readonly number[];
  /** Without `min`, a dimension must be positive. */
  readonly min?: number;
  readonly max?: number;
}

/** Where another part connects. */
export interface Port<Value = number> {
  readonly name: string;
  readonly position: Triple<Value>;
  /** Out of the part. */
  readonly direction: Triple<Value>;
  readonly radius: Value;
}

/** An entry of the catalogue. */
export interface PartKind {
  readonly id: string;
  readonly name: string;
  readonly dimensions: readonly Dimension[];
  readonly solid: Solid<Formula>;
  readonly ports?: readonly Port<Formula>[];
  /** Constraints inside the part: two formulas joined by `=`, `<=` or `>=`. */
  readonly rules?: readonly string[];
}

export type Dimensions = Readonly<Record<string, number>>;

/** Beside the names of dimensions, these can be locked. */
export const POSE_LOCKS = ['position', 'orientation'] as const;

export interface Part {
  /** Constraints refer to it by this. */
  readonly id: string;
  /** Messages call it this, or else by its kind and id. */
  readonly name?: string;
  /** The whole entry, so that a saved part needs no catalogue file. */
  readonly kind: PartKind;
  /** From the part's own coordinates into the project's. */
  readonly pose: Pose;
  readonly dimensions: Dimensions;
  /** What a fit must leave as it is. */
  readonly locks: readonly string[];
}

/** Standard deviations: null where the data leave a value undetermined, and 0 where constraints fix it. */
export interface PartSigma {
  readonly dimensions: Readonly<Record<string, number | null>>;
  /** Along and about the part's own axes. */
  readonly position: Triple<number | null>;
  readonly orientation: Triple<number | null>;
}

export interface FittedPart {
  readonly part: Part;
  readonly sigma: PartSigma;
  /** How many scanned points lie on it, and their root mean square distance from its true boundary. */
  readonly points: number;
  readonly rms: number;
}

export interface PartFailure {
  readonly part: null;
  /** A sentence for the user. */
  readonly reason: string;
}

/** Rabbani's ICS, ICT and ICP² (4.4.2). */
export const DISTANCES = ['exact', 'mesh', 'cloud'] as const;
export type DistanceMethod = (typeof DISTANCES)[number];

export const RELATIONS = ['=', '<=', '>='] as const;
export type Relation = (typeof RELATIONS)[number];

export interface DimensionReference {
  readonly part: string;
  readonly dimension: string;
}

/** A port, or without one the part's origin. With no part it is the project's origin. */
export interface PointReference {
  readonly part: string | null;
  readonly port?: string;
}

export interface AxisReference {
  /** Null for the project's own axes. */
  readonly part: string | null;
  /** `x`, `y`, `z`, or the name of a port for its direction. */
  readonly axis: string;
}

interface Between<Reference> {
  readonly id: string;
  readonly first: Reference;
  readonly second: Reference;
}

/** `first` against `factor` times `second` plus `offset`; without `second`, against `offset` alone. */
export interface ParameterConstraint {
  readonly type: 'parameter';
  readonly id: string;
  readonly first: DimensionReference;
  readonly relation: Relation;
  readonly second?: DimensionReference;
  readonly factor?: number;
  readonly offset?: number;
}

/** The angle between two directions, from 0 to 180. */
export interface RotationConstraint extends Between<AxisReference> {
  readonly type: 'rotation';
  readonly relation: Relation;
  readonly angle: number;
}

/** `first` lies at `second`, but may slide along up to two axes of the second's part. */
export interface TranslationConstraint extends Between<PointReference> {
  readonly type: 'translation';
  readonly along: readonly string[];
  /** Added to `second`, in its part's axes. */
  readonly offset?: Triple<number>;
}

/** How far `first` lies from `second` along an axis of the second's part, in whose dimensions the bounds are. */
export interface BoundedTranslationConstraint extends Between<PointReference> {
  readonly type: 'bounded-translation';
  readonly axis: string;
  readonly min?: Formula;
  readonly max?: Formula;
}

/** Two ports meet, face each other and have one radius. */
export interface ConnectionConstraint extends Between<{ readonly part: string; readonly port: string }> {
  readonly type: 'connection';
}

/** Rabbani 7.3. */
export type Constraint =
  | ParameterConstraint
  | RotationConstraint
  | TranslationConstraint
  | BoundedTranslationConstraint
  | ConnectionConstraint;

export function nameOf({ name, kind, id }: Part): string {
  return name ?? `${kind.name} ${id}`.trim();
}
