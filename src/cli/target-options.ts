import { type Command, InvalidArgumentError, Option } from 'commander';
import type { RunOptions, WorkerPool } from '../../workers/pool.ts';
import { searchForTargets } from '../../workers/search-for-targets.ts';
import { unsearchedScans } from '../../workers/search-project.ts';
import { isInputError } from '../cloud/input-error.ts';
import type { Scan } from '../cloud/scan.ts';
import type { ScanTargets } from '../features/targets/target.ts';
import {
  COMMON_DIAMETERS,
  parametersFor,
  resolveSettings,
  type TargetSettings,
} from '../features/targets/target-settings.ts';
import { findScan, type Project } from '../project/project.ts';
import { withTargetSettings } from '../project/target-edits.ts';
import { UsageError } from './exit.ts';
import { printWarning, progressLine } from './terminal.ts';

/** The flags that `withTargetOptions` adds. */
export interface TargetFlags {
  readonly sphereRadius?: number;
  readonly sphereDiameter?: number;
  readonly commonSpheres?: boolean;
  readonly knownDistances?: number[];
  readonly sphereSetting?: Record<string, number>;
}

const SETTING_NAMES = Object.keys(parametersFor(1)).filter((name) => name !== 'radius');

export function withTargetOptions(command: Command): Command {
  const common = COMMON_DIAMETERS.map((diameter) => Number((1000 * diameter).toFixed(1))).join(', ');
  return command
    .addOption(new Option('--sphere-radius <metres>', "the sphere targets' radius").argParser(numberArgument))
    .addOption(
      new Option('--sphere-diameter <mm>', 'or their diameter in millimetres')
        .argParser(numberArgument)
        .conflicts('sphereRadius'),
    )
    .addOption(
      new Option('--common-spheres', `or try ${common} mm`).conflicts(['sphereRadius', 'sphereDiameter']),
    )
    .option('--known-distances <metres>', 'distances between targets, such as 7.31,12.05', (list) =>
      list.split(',').map(numberArgument),
    )
    .option('--sphere-setting <name=value>', `override one of ${SETTING_NAMES.join(', ')}`, settingArgument)
    .hook('preAction', (self) => void settingsOf(self.opts()));
}

/** The targets of each scan, which is in metres. Without a size, the common ones are tried. */
export async function findTargetsIn(
  pool: WorkerPool,
  scans: readonly Scan[],
  flags: TargetFlags,
): Promise<ScanTargets[]> {
  const found = await searchForTargets(pool, scans, settingsOf(flags), progressOver(scans));
  for (const [index, { name }] of scans.entries()) printNotes(name, found[index]);
  return found;
}

function progressOver(scans: readonly { name: string }[]): RunOptions {
  return { onProgress: progressLine(scans.map(({ name }) => name).join(', ')) };
}

function printNotes(scanName: string, targets: ScanTargets | undefined): void {
  for (const note of targets?.notes ?? []) printWarning(`${scanName}: ${note}`);
}

/** The project with the target settings that the flags ask for, if any. Its scans must then be searched anew. */
export function withTargetFlags(project: Project, flags: TargetFlags): Project {
  const { sphereRadius, sphereDiameter, commonSpheres, knownDistances, sphereSetting } = flags;
  const asked = [sphereRadius, sphereDiameter, commonSpheres, knownDistances, sphereSetting].some(Boolean);
  return asked ? withTargetSettings(project, settingsOf(flags)) : project;
}

/** Tells what the search had to say of the scans that `before` had not searched. */
export function printTargetNotes(before: Project, after: Project): void {
  for (const { id, name } of unsearchedScans(before)) printNotes(name, findScan(after, id)?.targets);
}

/** Also run before the files are read, so that a senseless setting is refused at once. */
function settingsOf({
  sphereRadius,
  sphereDiameter,
  knownDistances,
  sphereSetting,
}: TargetFlags): TargetSettings {
  if (sphereDiameter !== undefined && !(sphereDiameter >= 10 && sphereDiameter <= 2000))
    throw new UsageError(
      `--sphere-diameter is in millimetres, from 10 to 2000, so it cannot be ${sphereDiameter}. Give, for example, 145.`,
    );
  const radius = sphereRadius ?? (sphereDiameter === undefined ? 'common' : sphereDiameter / 2000);
  const settings: TargetSettings = { ...sphereSetting, radius, knownDistances };
  try {
    resolveSettings(settings);
  } catch (error) {
    throw isInputError(error) ? new UsageError(error.message) : error;
  }
  return settings;
}

function numberArgument(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a plain number, with a point for decimals and no unit.');
}

function settingArgument(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [name, value = ''] = text.split('=');
  if (!SETTING_NAMES.includes(name))
    throw new InvalidArgumentError(`Name one of ${SETTING_NAMES.join(', ')}.`);
  return { ...earlier, [name]: numberArgument(value) };
}
