import type { Command } from 'commander';
import { openAgain } from '../../workers/file-access.ts';
import { withNodePool } from '../../workers/node-pool.ts';
import { totalCount } from '../cloud/scan.ts';
import { placedBounds, streamed } from '../formats/placed-scan.ts';
import { poseToRows } from '../math/pose.ts';
import type { Vector3 } from '../math/vector.ts';
import { type InputOptions, readInputs, withInputOptions } from './inputs.ts';
import { printJson, printTable } from './terminal.ts';

export function addInfoCommand(program: Command): void {
  withInputOptions(program.command('info'))
    .description('list the scans in files, with their points, grid and bounds')
    .argument('<files...>', 'scan files, or a .tiepoint project')
    .action(info);
}

async function info(files: string[], options: InputOptions): Promise<void> {
  const inputs = await withNodePool((pool) => readInputs(pool, files, { ...options, asStored: true }));
  const bounds = await Promise.all(
    inputs.map(({ scan }) => placedBounds([streamed({ scan, pose: scan.pose }, openAgain)])),
  );
  const scans = inputs.map(({ file, scan, unit, status }, index) => ({
    name: scan.name,
    file,
    status,
    points: totalCount(scan),
    grid: scan.grid ? { rows: scan.grid.rows, columns: scan.grid.columns } : null,
    pose: poseToRows(scan.pose),
    unit,
    ...(scan.count > 0 ? bounds[index] : { min: null, max: null }),
    intensity: scan.intensities !== undefined,
    color: scan.colors !== undefined,
  }));
  if (options.json) return printJson({ scans });
  const corner = (point: Vector3 | null): string => point?.map((value) => value.toFixed(3)).join(' ') ?? '';
  const inProject = scans.some(({ status }) => status);
  printTable(
    ['Scan', 'Points', 'Grid', 'Has', 'Unit', 'Min', 'Max', ...(inProject ? ['Status'] : [])],
    scans.map(({ name, points, grid, intensity, color, unit, min, max, status }) => [
      name,
      points.toLocaleString('en-US'),
      grid ? `${grid.rows} x ${grid.columns}` : 'none',
      ['xyz', ...(intensity ? ['intensity'] : []), ...(color ? ['rgb'] : [])].join(' '),
      unit,
      corner(min),
      corner(max),
      status ?? '',
    ]),
  );
}
