import { z } from 'zod';
import { InputError } from '../../cloud/input-error.ts';
import { UNITS } from '../../cloud/units.ts';
import { checkLimit, LIMITS } from '../../formats/limits.ts';
import { MANIFEST_FORMAT, MANIFEST_VERSION, type Manifest, type PointsEntry } from './manifest.ts';
import { PHOTO_LIMITS } from './photo-images.ts';
import { photoContradiction } from './photo-schema.ts';
import { contradiction, projectSchema } from './project-schema.ts';
import type { ScanLayout } from './scan-layout.ts';
import { listOf, natural, part, pose, vector } from './schema-parts.ts';

const grid = part<NonNullable<ScanLayout['grid']>>()({ rows: natural, columns: natural }).refine(
  ({ rows, columns }) => rows * columns <= 2 ** 32,
  'expected at most 2^32 cells',
);

const layout = part<ScanLayout>()({
  name: z.string(),
  count: z.int().min(1).max(LIMITS.pointsPerScan),
  origin: vector,
  viewpoint: vector.optional(),
  pose,
  unit: z.enum(UNITS).optional(),
  intensities: z.boolean(),
  colors: z.boolean(),
  grid: grid.optional(),
  probes: listOf(vector),
});

const pointsEntry = part<PointsEntry>()({
  id: natural,
  layout,
  inside: z.boolean(),
  path: z.string().optional(),
});

const manifestSchema = part<Manifest>()({
  project: projectSchema,
  points: listOf(pointsEntry).default([]),
  images: listOf(natural).default([]),
});

const envelope = z.object({ format: z.literal(MANIFEST_FORMAT), version: z.int().min(1) });

function damaged(evidence: string): InputError {
  return new InputError(`the project is damaged: ${evidence}`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged('its document is not JSON');
  }
}

/** Refuses whatever the rest of the program could not rely on. */
export function parseManifest(text: string): Manifest {
  const json = parseJson(text);
  const version = envelope.safeParse(json).data?.version;
  if (version === undefined) throw new InputError('it is not a Tiepoint project');
  if (version > MANIFEST_VERSION) {
    throw new InputError(
      `it was saved by a newer Tiepoint (file version ${version}, and this one reads up to ${MANIFEST_VERSION}); update Tiepoint to open it`,
    );
  }
  const { data: manifest, error } = manifestSchema.safeParse(json);
  if (!manifest) throw damaged(`at ${error.issues[0].path.join('.')}: ${error.issues[0].message}`);
  const { project, points } = manifest;
  checkLimit(project.scans.length, LIMITS.scansPerFile, 'scan');
  checkLimit(project.photos.length, PHOTO_LIMITS.count, 'photo');
  const isDescribed =
    points.length === project.scans.length &&
    project.scans.every(
      ({ id, pointCount }, index) => points[index].id === id && points[index].layout.count === pointCount,
    );
  const problem =
    contradiction(project) ??
    photoContradiction(project) ??
    (isDescribed ? undefined : 'its scans and their points do not match');
  if (problem) throw damaged(problem);
  return manifest;
}
