import type { Command } from 'commander';
import { withNodePool } from '../../workers/node-pool.ts';
import { InputError } from '../cloud/input-error.ts';
import type { PosedScan } from '../features/detection/site-points.ts';
import { IDENTITY } from '../math/pose.ts';
import { nearestPipeSize } from '../shapes/pipe-sizes.ts';
import { type InputOptions, type InputScan, inMetres, readInputs, withInputOptions } from './inputs.ts';
import { coordinates, millimetres, percent, pipeLabel, placeOf, sizeOf } from './shape-report.ts';
import { printJson, printNote, printTable, printWarning, progressLine } from './terminal.ts';

export function addDetectCommand(program: Command): void {
  withInputOptions(program.command('detect'))
    .description('find the planes, pipes, elbows, cones and spheres in a scan or a registered site')
    .argument('<files...>', 'one scan, or registered scans that carry their poses, or a .tiepoint project')
    .action(detect);
}

/** A lone scan stays in its stored coordinates. Several, or a project's, are placed by their poses. */
export function posedScans(inputs: readonly InputScan[]): PosedScan[] {
  const placed = inputs.filter(({ scan, status }) => {
    if (status === 'unplaced') printWarning(`${scan.name}: it is not placed, and is left out`);
    return status !== 'unplaced';
  });
  if (placed.length === 0) throw new InputError('The project has no placed scans.');
  const alone = inputs.length === 1 && inputs[0].status === undefined;
  return placed.map(inMetres).map((scan) => ({ scan, pose: alone ? IDENTITY : scan.pose }));
}

async function detect(files: string[], options: InputOptions): Promise<void> {
  const { shapes, points, explained } = await withNodePool(async (pool) => {
    const scans = posedScans(await readInputs(pool, files, options));
    return pool.run('detectShapes', { scans }, { onProgress: progressLine(files.join(', ')) });
  });
  if (options.json) {
    const flat = shapes.map(({ shape, ...quality }) => ({
      ...shape,
      ...quality,
      pipeSize: nearestPipeSize(shape),
    }));
    return printJson({ shapes: flat, points, explained });
  }
  if (shapes.length > 0) {
    printTable(
      ['Kind', 'At', 'Size', 'Pipe', 'Points', 'RMS mm', 'Coverage'],
      shapes.map((fit) => [
        fit.shape.kind,
        coordinates(placeOf(fit.shape)),
        sizeOf(fit),
        pipeLabel(fit.shape),
        fit.points.toLocaleString('en-US'),
        millimetres(fit.rms),
        percent(fit.coverage),
      ]),
    );
  }
  printNote(
    `${shapes.length} ${shapes.length === 1 ? 'shape explains' : 'shapes explain'} ${percent(explained / (points || 1))} of ${points.toLocaleString('en-US')} points.`,
  );
}
