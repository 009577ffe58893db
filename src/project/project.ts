// The project document: small, immutable and plain JSON. The points live elsewhere, under each scan's id.

import type { Region } from '../cloud/region.ts';
import { METRES_PER_UNIT, type Unit } from '../cloud/units.ts';
import { DEFAULT_SEGMENTATION, type SegmentationSettings } from '../features/segmentation-settings.ts';
import type { ScanTargets } from '../features/targets/target.ts';
import type { TargetSettings } from '../features/targets/target-settings.ts';
import type { ColumnRole } from '../formats/xyz/column-roles.ts';
import { compose, invert, type Pose } from '../math/pose.ts';
import { scale, type Vector3 } from '../math/vector.ts';
import type { Link } from '../registration/link.ts';
import type { Method } from '../registration/methods.ts';
import type { ControlPoint } from '../registration/network/survey.ts';
import {
  DEFAULT_MATCHING,
  type MatchingSettings,
  type Subpatches,
} from '../registration/surface-matching/matching-settings.ts';
import type { Constraint, FittedPart, PartKind } from '../shapes/csg/part.ts';
import type { FittedShape } from '../shapes/shape.ts';
import type { PhotoRecord } from './photo-record.ts';

/** `station`, `targets` and `excluded` are in stored coordinates, in metres. */
export interface ScanRecord {
  /** Kept for life, and shared with no other scan of the project or of its history. */
  readonly id: number;
  readonly name: string;
  /** Null for a simulated scan. */
  readonly fileName: string | null;
  /** What the user said the columns of a text file hold. */
  readonly columns?: readonly ColumnRole[];
  readonly pointCount: number;
  /** The unit of the stored coordinates. */
  readonly unit: Unit;
  /** The pose that the scan came with, in `unit`. */
  readonly filePose: Pose;
  /** What the reader had to say about the file. */
  readonly warnings: readonly string[];
  /** The scan's place in the palette. */
  readonly colorIndex: number;
  readonly visible: boolean;
  /** Where the scanner stood, or else the middle of the scan. Absent until the scan has been prepared. */
  readonly station?: Vector3;
  /** Which way is up in the stored coordinates. Absent until the scan has been prepared. */
  readonly up?: Vector3;
  /** Absent until the scan has been searched. */
  readonly targets?: ScanTargets;
  /** What surface matching must leave out, such as a parked car. */
  readonly excluded: readonly Region[];
}

/** Who had the last word on a link. Automatic runs replace only links that are `automatic`. */
export type Decision = 'automatic' | 'adjusted' | 'accepted' | 'rejected';

/** One spot picked in both scans, in their stored coordinates. The target's is null until it is picked. */
export interface PickedPair {
  readonly source: Vector3;
  readonly target: Vector3 | null;
}

export interface ProjectLink extends Link {
  readonly decision: Decision;
  readonly pickedPairs: readonly PickedPair[];
  /** Whether the adjustment must keep the two scans exactly as this link has them. */
  readonly locked?: boolean;
  /** Where the surfaces are matched, if not on all of the overlap. */
  readonly subpatches?: Subpatches;
}

/** Detecting again replaces only what is `detected`. The user made or refitted what is `fitted`. */
export const MODEL_STATUSES = ['detected', 'fitted', 'accepted'] as const;
export type ModelStatus = (typeof MODEL_STATUSES)[number];

/** What every kind of model has. Its geometry is in one scan's stored coordinates, in metres, and so moves with it. */
export interface ModelRecord {
  /** Shared with no other model of the project. */
  readonly id: number;
  /** The scan that held most of its points. */
  readonly scanId: number;
  readonly status: ModelStatus;
}

/** The sigmas of a centre or an apex stay along the project's axes as they were at the fit. */
export interface ShapeRecord extends ModelRecord, FittedShape {}

export const EVIDENCE = ['points', 'photos', 'both'] as const;
export type Evidence = (typeof EVIDENCE)[number];

/** `part.id` is the record's id as text. */
export interface PartRecord extends ModelRecord, FittedPart {
  /** Null once the user has moved it, until it is fitted again. */
  readonly fittedTo: Evidence | null;
  /** In words, the inequalities that hold back its fit, or that of a part joined to it. */
  readonly limits: readonly string[];
}

export interface Settings {
  readonly method: Method;
  readonly refine: boolean;
  readonly segmentation: SegmentationSettings;
  readonly matching: MatchingSettings;
  /** Null if no sphere targets are sought. */
  readonly targets: TargetSettings | null;
  /** The error, in metres, that the job allows. It judges the result and has no say in it. */
  readonly tolerance: number;
}

/** Saved as it stands: `file/project-schema.ts` must know every field. */
export interface Project {
  /** Empty until the first scan lends it one. */
  readonly name: string;
  /** The first is the reference: it keeps its file's pose and so defines the project frame, unless there is control. */
  readonly scans: readonly ScanRecord[];
  /** At most one for each pair of scans. */
  readonly links: readonly ProjectLink[];
  readonly control: readonly ControlPoint[];
  readonly shapes: readonly ShapeRecord[];
  readonly parts: readonly PartRecord[];
  readonly constraints: readonly Constraint[];
  /** The kinds of part that the user added to the built-in ones. */
  readonly catalogue: readonly PartKind[];
  readonly photos: readonly PhotoRecord[];
  /** How far, in metres, a point may lie from the model that explains it. Null follows the scatter of the fits. */
  readonly modelTolerance: number | null;
  readonly settings: Settings;
}

/** Two scans by their ids. */
export type Pair = Pick<Link, 'from' | 'to'>;

export const DEFAULT_SETTINGS: Settings = {
  method: 'auto',
  refine: true,
  segmentation: DEFAULT_SEGMENTATION,
  matching: DEFAULT_MATCHING,
  targets: null,
  tolerance: 0.005,
};

export const EMPTY_PROJECT: Project = {
  name: '',
  scans: [],
  links: [],
  control: [],
  shapes: [],
  parts: [],
  constraints: [],
  catalogue: [],
  photos: [],
  modelTolerance: null,
  settings: DEFAULT_SETTINGS,
};

export function findScan(project: Project, id: number | null): ScanRecord | undefined {
  return project.scans.find((scan) => scan.id === id);
}

/** The source and the target of a link of this project. */
export function scansOf(project: Project, { from, to }: Pair): [ScanRecord, ScanRecord] {
  const source = findScan(project, from);
  const target = findScan(project, to);
  if (!source || !target) throw new Error(`The project has no scan ${source ? to : from}.`);
  return [source, target];
}

export function touches(pair: Pair, scanId: number): boolean {
  return pair.from === scanId || pair.to === scanId;
}

export { pairKey } from '../registration/network/survey.ts';

/** The link between two scans, whichever way it points. */
export function findLink(project: Project, pair: Pair | null): ProjectLink | undefined {
  return pair ? project.links.find((link) => touches(link, pair.from) && touches(link, pair.to)) : undefined;
}

export function filePoseInMetres({ filePose, unit }: ScanRecord): Pose {
  return { rotation: filePose.rotation, translation: scale(filePose.translation, METRES_PER_UNIT[unit]) };
}

/** Where the files put the source, seen from the target. */
export function fileTransform(source: ScanRecord, target: ScanRecord): Pose {
  return compose(invert(filePoseInMetres(target)), filePoseInMetres(source));
}

/** The link's best pose, or the files' poses where it has none. */
export function currentTransform(project: Project, link: ProjectLink): Pose {
  return link.candidates[0]?.transform ?? fileTransform(...scansOf(project, link));
}

/** True if the files place the scans in different ways, as after a registration in the field. */
export function arrivedWithPoses({ scans }: Project): boolean {
  return new Set(scans.map((scan) => JSON.stringify(scan.filePose))).size > 1;
}
