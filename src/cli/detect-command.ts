import type { Command } from 'commander';
import { withNodePool } from '../../workers/node-pool.ts';
import type { WorkerPool } from '../../workers/pool.ts';
import { InputError } from '../cloud/input-error.ts';
import { scanInMetres } from '../cloud/scan.ts';
import type { Detection } from '../features/detection/detect-shapes.ts';
import { PROJECT_EXTENSION } from '../formats/detect-format.ts';
import { extensionOf, stemOf } from '../formats/file-names.ts';
import { IDENTITY, type Pose } from '../math/pose.ts';
import { pointsOf } from '../project/file/manifest.ts';
import { formatCount, formatMillimetres, formatShare, plural } from '../project/format.ts';
import { arrivedWithPoses, type ScanRecord } from '../project/project.ts';
import { anchor, modelPoses, withDetected } from '../project/shape-edits.ts';
import { standingOf } from '../project/standing.ts';
import { nearestPipeSize } from '../shapes/pipe-sizes.ts';
import { UsageError } from './exit.ts';
import { type InputOptions, readSurvey, withInputOptions } from './inputs.ts';
import { type SurveyInput, writeProject } from './project-files.ts';
import { checkDestination } from './safe-files.ts';
import { coordinates, pipeLabel, placeOf, sizeOf } from './shape-report.ts';
import { printJson, printNote, printTable, printWarning, progressLine } from './terminal.ts';

interface DetectFlags extends InputOptions {
  readonly out?: string;
  readonly withoutScans?: boolean;
}

export function addDetectCommand(program: Command): void {
  withInputOptions(program.command('detect'))
    .description('find the planes, pipes, elbows, cones and spheres in a scan or a registered site')
    .argument('<files...>', 'one scan, or registered scans that carry their poses, or a .tiepoint project')
    .option(
      '--out <file>',
      'write a .tiepoint project with the shapes; those fitted or accepted before are kept',
    )
    .option('--without-scans', 'leave the points out of that project')
    .action((files: string[], flags: DetectFlags) => withNodePool((pool) => detect(pool, files, flags)));
}

async function detect(pool: WorkerPool, files: string[], flags: DetectFlags): Promise<void> {
  const { out, withoutScans } = flags;
  if (out === undefined ? withoutScans : extensionOf(out) !== PROJECT_EXTENSION)
    throw new UsageError('give an --out that ends in .tiepoint');
  if (out !== undefined) await checkDestination(out, files);
  const input = await readSurvey(pool, files, flags);
  const placed = placedScans(input);
  const scans = placed.map(({ record, pose }) => ({
    scan: scanInMetres(pointsOf(input, record.id), record.unit),
    pose,
  }));
  const detection = await pool.run('detectShapes', { scans }, { onProgress: progressLine(files.join(', ')) });
  if (out !== undefined) {
    const found = detection.shapes.map((fit, index) => {
      const { record, pose } = placed[detection.mainScans[index]];
      return anchor(fit, record.id, pose);
    });
    const named = input.projectFile ? input.project : { ...input.project, name: stemOf(out) };
    const project = withDetected(
      named,
      placed.map(({ record }) => record.id),
      found,
    );
    const inputs = [...files, ...input.scanFiles.values()];
    await writeProject(pool, { ...input, project }, { path: out, withoutScans, inputs });
  }
  printDetection(detection, flags);
}

/** Warns of every scan whose place is not sure. A lone scan stays in its stored coordinates. */
function placedScans({ project, projectFile }: SurveyInput): { record: ScanRecord; pose: Pose }[] {
  if (!projectFile && project.scans.length === 1) return [{ record: project.scans[0], pose: IDENTITY }];
  if (project.scans.length > 1 && project.links.length === 0 && !arrivedWithPoses(project))
    printWarning(
      'the scans carry no poses, so they are taken to share one frame; if they do not, register them first',
    );
  const poses = modelPoses(project);
  const placed = project.scans.flatMap((record) => {
    const pose = poses.get(record.id);
    if (!pose) printWarning(`${record.name}: it is not placed, and is left out`);
    else if (standingOf(project).scans.get(record.id)?.status === 'ambiguous')
      printWarning(`${record.name}: its pose is ambiguous, and so are the shapes that it adds`);
    return pose ? [{ record, pose }] : [];
  });
  if (placed.length === 0) throw new InputError(`${projectFile}: it has no placed scans`);
  return placed;
}

function printDetection({ shapes, points, explained }: Detection, { json }: DetectFlags): void {
  if (json) {
    const flat = shapes.map(({ shape, ...quality }) => ({
      ...shape,
      ...quality,
      pipeSize: nearestPipeSize(shape),
    }));
    printJson({ shapes: flat, points, explained });
    return;
  }
  if (shapes.length > 0) {
    printTable(
      ['Kind', 'At', 'Size', 'Pipe', 'Points', 'RMS mm', 'Coverage'],
      shapes.map((fit) => [
        fit.shape.kind,
        coordinates(placeOf(fit.shape)),
        sizeOf(fit),
        pipeLabel(fit.shape),
        formatCount(fit.points),
        formatMillimetres(fit.rms, 1),
        fit.coverage === null ? '' : formatShare(fit.coverage),
      ]),
    );
  }
  const verb = shapes.length === 1 ? 'explains' : 'explain';
  printNote(
    `${plural(shapes.length, 'shape')} ${verb} ${formatShare(explained / (points || 1))} of ${plural(points, 'point')}.`,
  );
}
