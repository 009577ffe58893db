// The package's library, for Node. Bad input rejects with an error whose name is InputError.
import { withNodePool } from '../../workers/node-pool.ts';
import { registerProject } from '../../workers/register-project.ts';
import { planOutput, writeOutput } from '../cli/output.ts';
import { InputError } from '../cloud/input-error.ts';
import { scanInMetres } from '../cloud/scan.ts';
import { UNITS } from '../cloud/units.ts';
import { unitWarning } from '../formats/unit-warning.ts';
import { parseColumns } from '../formats/xyz/column-roles.ts';
import { poseToRows } from '../math/pose.ts';
import { DEFAULT_SETTINGS, EMPTY_PROJECT, type Project } from '../project/project.ts';
import { addScan } from '../project/scan-edits.ts';
import { standingOf } from '../project/standing.ts';
import { fitShape } from '../shapes/fit-shape.ts';
import { type FittedShape, SHAPE_KINDS } from '../shapes/shape.ts';
import { placedOf, publish, sourceOf } from './scans.ts';
import type {
  Fit,
  FitOptions,
  PlacedScan,
  ReadOptions,
  RegisterOptions,
  Registration,
  Scan,
  Shape,
  WriteOptions,
} from './types.ts';

export type * from './types.ts';

/** The scans of one file, in any format that the workbench takes. */
export async function read(
  file: string,
  { unit = 'm', columns, leaveInFile }: ReadOptions = {},
): Promise<Scan[]> {
  if (!UNITS.includes(unit)) throw new InputError(`The unit must be one of ${UNITS.join(', ')}.`);
  const options = {
    columns: columns === undefined ? undefined : parseColumns(columns),
    room: leaveInFile ? 0 : undefined,
  };
  const { scans, warnings, columnQuestion } = await withNodePool((pool) =>
    pool.run('read', { file, name: file, options }),
  );
  if (columnQuestion) throw new InputError(`${columnQuestion.message}; name them with the option columns`);
  return scans.map((scan) => {
    const doubt = unitWarning(scan, scan.unit ?? unit);
    return publish(
      scanInMetres(scan, scan.unit ?? unit),
      file,
      doubt ? [...warnings, `${file}: ${doubt}`] : warnings,
    );
  });
}

/** Aligns scans to the first of them, and says how sure each pose is. */
export async function register(
  scans: readonly Scan[],
  { sphereRadius, fromFilePoses = false, keepLevel = false }: RegisterOptions = {},
): Promise<Registration> {
  if (scans.length < 2) throw new InputError('Registration needs two or more scans.');
  const settings: Project['settings'] = {
    ...DEFAULT_SETTINGS,
    method: fromFilePoses ? 'current' : 'auto',
    matching: { ...DEFAULT_SETTINGS.matching, keepLevel },
    targets: sphereRadius === undefined ? null : { radius: sphereRadius },
  };
  const listed = scans.reduce<Project>(
    (project, scan, id) => addScan(project, { id, scan: sourceOf(scan).scan, fileName: null, warnings: [] }),
    { ...EMPTY_PROJECT, settings },
  );
  const project = await withNodePool((pool) =>
    registerProject(pool, listed, ({ id }) => sourceOf(scans[id]).scan),
  );
  return {
    scans: [...standingOf(project).scans].map(([id, { verdict, pose, sigma }]) => ({
      scan: scans[id],
      verdict,
      pose: pose && poseToRows(pose),
      sigma: sigma && { position: sigma.position, rotation: sigma.rotation },
    })),
    links: project.links.map(({ from, to, verdict, reason, precision, candidates }) => ({
      from,
      to,
      verdict,
      reason,
      rms: precision?.rms ?? null,
      candidates: candidates.map(({ transform, score }) => ({ transform: poseToRows(transform), score })),
    })),
  };
}

/** The planes, pipes, elbows, cones and spheres of one scan or of a registered site, after the poses. */
export async function detect(scans: readonly (Scan | PlacedScan)[]): Promise<Fit[]> {
  const placed = placedOf(scans);
  const { shapes } = await withNodePool((pool) => pool.run('detectShapes', { scans: placed }));
  return shapes.map(publishFit);
}

/** Fits one shape to x, y, z for each point, with no start values. */
export async function fit<Kind extends Shape['kind']>(
  points: ArrayLike<number>,
  kind: Kind,
  { keepOutliers }: FitOptions = {},
): Promise<Fit<Kind>> {
  if (!SHAPE_KINDS.includes(kind)) throw new InputError(`The kind must be one of ${SHAPE_KINDS.join(', ')}.`);
  if (points.length % 3 !== 0) throw new InputError('The points must be three numbers each.');
  const fitted = fitShape<Shape['kind']>(kind, Float64Array.from(points), { keepOutliers });
  if (!fitted.shape) throw new InputError(fitted.reason);
  return publishFit(fitted) as Fit<Kind>;
}

/** Writes E57, LAS, PTX, PLY or XYZ, by the file's extension. It appears whole or not at all. */
export async function write(
  file: string,
  scans: readonly (Scan | PlacedScan)[],
  { thin }: WriteOptions = {},
): Promise<void> {
  if (thin !== undefined && !(thin > 0)) throw new InputError('The option thin must be a length above zero.');
  const placed = placedOf(scans);
  const inputs = scans.map((item) => sourceOf('scan' in item ? item.scan : item).file);
  const plan = await planOutput(file, inputs, { thin }).catch((error: Error) => {
    throw new InputError(error.message);
  });
  await withNodePool((pool) => writeOutput(pool, plan, placed));
}

function publishFit({ shape, sigma, points, rms }: FittedShape): Fit {
  return { shape, sigma: { ...sigma }, points, rms };
}
