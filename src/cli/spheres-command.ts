import type { Command } from 'commander';
import { withNodePool } from '../../workers/node-pool.ts';
import type { WorkerPool } from '../../workers/pool.ts';
import { describeDiameter } from '../features/targets/target-settings.ts';
import { type InputOptions, inMetres, readInputs, withInputOptions } from './inputs.ts';
import { findTargetsIn, type TargetFlags, withTargetOptions } from './target-options.ts';
import { printJson, printTable } from './terminal.ts';

type SpheresFlags = InputOptions & TargetFlags;

export function addSpheresCommand(program: Command): void {
  withTargetOptions(withInputOptions(program.command('spheres')))
    .description('find the sphere targets in scans; without a size, the common ones are tried')
    .argument('<files...>', 'scan files')
    .action((files: string[], flags: SpheresFlags) =>
      withNodePool((pool) => listSpheres(pool, files, flags)),
    );
}

async function listSpheres(pool: WorkerPool, files: string[], flags: SpheresFlags): Promise<void> {
  const inputs = await readInputs(pool, files, flags);
  const found = await findTargetsIn(pool, inputs.map(inMetres), flags);
  const scans = inputs.map(({ file, scan: { name } }, index) => {
    const { searches, notes } = found[index];
    return { name, file, searches, notes };
  });
  const spheres = found.flatMap((own, scan) => own.spheres.map((sphere) => ({ scan, ...sphere })));
  if (flags.json) return printJson({ spheres, scans });
  if (spheres.length === 0) return;

  printTable(
    ['Scan', 'Target', 'x', 'y', 'z', 'Diameter', 'Points', 'RMS mm', 'Sigma mm', 'Range m', ''],
    spheres.map(({ scan, name, center, radius, points, rms, sigma, range, beyondReliableRange }) => [
      scans[scan].name,
      name,
      ...center.map((part) => part.toFixed(4)),
      describeDiameter(radius),
      String(points),
      (1000 * rms).toFixed(2),
      (1000 * sigma).toFixed(2),
      range?.toFixed(1) ?? '',
      beyondReliableRange ? 'beyond the reliable range' : '',
    ]),
  );
  process.stdout.write('\n');
  printTable(
    ['Scan', 'Diameter', 'Reliable up to m'],
    scans.flatMap(({ name, searches }) =>
      searches
        .filter(({ parameters }) => spheres.some(({ radius }) => radius === parameters.radius))
        .map(({ parameters, reliableRange }) => [
          name,
          describeDiameter(parameters.radius),
          reliableRange.toFixed(1),
        ]),
    ),
  );
}
