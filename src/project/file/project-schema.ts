// The project document as it is saved. A new part needs a schema, and a line with its default in `project`.
import { z } from 'zod';
import { UNITS } from '../../cloud/units.ts';
import type { SegmentationSettings } from '../../features/segmentation-settings.ts';
import { COLUMN_ROLES } from '../../formats/xyz/column-roles.ts';
import { METHODS } from '../../registration/methods.ts';
import {
  ELEMENTS,
  type MatchingSettings,
  PARAMETERS,
} from '../../registration/surface-matching/matching-settings.ts';
import { DEFAULT_SETTINGS, type Project, pairKey, type ScanRecord, type Settings } from '../project.ts';
import { isSure } from '../standing.ts';
import { linkSchema } from './link-schema.ts';
import { checkedKind, constraint, partRecord, partsContradiction } from './part-schema.ts';
import { photoRecord } from './photo-schema.ts';
import { listOf, natural, part, pose, region, vector } from './schema-parts.ts';
import { shapeRecord } from './shape-schema.ts';
import { controlPoint, scanTargets, targetSettings } from './target-schema.ts';

const scanRecord = part<ScanRecord>()({
  id: natural.max(2 ** 31),
  name: z.string(),
  fileName: z.string().nullable(),
  columns: listOf(z.enum(COLUMN_ROLES)).optional(),
  pointCount: natural,
  unit: z.enum(UNITS),
  filePose: pose,
  warnings: listOf(z.string()).default([]),
  colorIndex: natural,
  visible: z.boolean().default(true),
  station: vector.optional(),
  up: vector.optional(),
  targets: scanTargets.optional(),
  excluded: listOf(region).default([]),
});

const segmentation = part<SegmentationSettings>()({
  neighbourhood: z.enum(['nearest', 'distance']),
  neighbours: z.int().min(3).max(100),
  distance: z.number().positive().max(10).nullable(),
  smoothness: z.number().min(1).max(90),
  residualPercentile: z.number().min(1).max(100),
});

const prior = z.number().min(0).nullable();

const matching = part<MatchingSettings>()({
  priors: z.record(z.enum(PARAMETERS), prior),
  keepLevel: z.boolean(),
  element: z.enum(ELEMENTS),
  patches: z.boolean().optional(),
});

const settings = part<Settings>()({
  method: z.enum(METHODS).default(DEFAULT_SETTINGS.method),
  refine: z.boolean().default(DEFAULT_SETTINGS.refine),
  segmentation: segmentation.default(DEFAULT_SETTINGS.segmentation),
  matching: matching.default(DEFAULT_SETTINGS.matching),
  targets: targetSettings.nullable().default(null),
  tolerance: z.number().positive().default(DEFAULT_SETTINGS.tolerance),
});

export const projectSchema = part<Project>()({
  name: z.string().default(''),
  scans: listOf(scanRecord).default([]),
  links: listOf(linkSchema).default([]),
  control: listOf(controlPoint).default([]),
  shapes: listOf(shapeRecord).default([]),
  parts: listOf(partRecord).default([]),
  constraints: listOf(constraint).default([]),
  catalogue: listOf(checkedKind).default([]),
  photos: listOf(photoRecord).default([]),
  modelTolerance: z.number().positive().nullable().default(null),
  settings: settings.default(DEFAULT_SETTINGS),
});

/** How parts that are each valid disagree with one another, if they do. */
export function contradiction(project: Project): string | undefined {
  const { scans, links, shapes } = project;
  const ids = new Set(scans.map(({ id }) => id));
  if (ids.size < scans.length) return 'two scans have the same id';
  if (links.some(({ from, to }) => from === to || !ids.has(from) || !ids.has(to)))
    return 'a link does not join two of its scans';
  if (new Set(links.map(pairKey)).size < links.length) return 'two links join the same scans';
  if (links.some((link) => isSure(link) && link.candidates.length === 0)) return 'a sure link has no pose';
  if (shapes.some(({ scanId }) => !ids.has(scanId))) return 'a shape belongs to none of its scans';
  if (new Set(shapes.map(({ id }) => id)).size < shapes.length) return 'two shapes have the same id';
  return partsContradiction(project);
}
