import { type Command, InvalidArgumentError } from 'commander';
import type { WorkerPool } from '../../workers/pool.ts';
import { EXPORT_FORMATS, type ExportFormatId } from '../formats/export-formats.ts';
import { extensionOf, uniqueFileNames } from '../formats/file-names.ts';
import type { PlacedScan } from '../formats/placed-scan.ts';
import type { WriteResult } from '../formats/write-scans.ts';
import type { ScanStatus } from '../project/standing.ts';
import { UsageError } from './exit.ts';
import { checkDestination, writeWhole } from './safe-files.ts';
import { printWarning, progressLine } from './terminal.ts';

/** The flags that `withOutputOptions` adds. */
export interface OutputOptions {
  readonly thin?: number;
  readonly perScan?: boolean;
}

export interface OutputPlan extends OutputOptions {
  readonly path: string;
  readonly format: ExportFormatId;
  readonly inputs: readonly string[];
}

export interface WrittenFile extends WriteResult {
  readonly file: string;
  readonly scans: number;
}

export const OUTPUT_EXTENSIONS = EXPORT_FORMATS.map(({ id }) => `.${id}`).join(', ');

export function withOutputOptions(command: Command): Command {
  return command
    .option('--thin <metres>', 'keep one point in each cube of this side', lengthArgument)
    .option('--per-scan', "write a file for each scan, with the scan's name added to the output's");
}

function lengthArgument(text: string): number {
  const metres = Number(text);
  if (metres > 0 && Number.isFinite(metres)) return metres;
  throw new InvalidArgumentError('Give a length in metres above zero, such as 0.01.');
}

/** Call it before the work, so that a bad destination is refused at once. */
export async function planOutput(
  path: string,
  inputs: readonly string[],
  { thin, perScan }: OutputOptions,
): Promise<OutputPlan> {
  await checkDestination(path, inputs);
  const format = EXPORT_FORMATS.find(({ id }) => id === extensionOf(path))?.id;
  if (!format) throw new UsageError(`${path}: the output's name must end in one of ${OUTPUT_EXTENSIONS}`);
  return { path, format, inputs, thin, perScan };
}

/** Says so if a scan will be missing from the output, or be written where it may not belong. */
export function warnOfPlacement(name: string, status: ScanStatus | undefined): void {
  if (!isPlaced(status)) printWarning(`${name} is not placed, so it is left out of the output`);
  if (status === 'ambiguous') printWarning(`${name} is written at a pose that needs review`);
}

/** A scan from outside a project has no status, and lies where its file puts it. */
export function isPlaced(status: ScanStatus | undefined): boolean {
  return status !== 'unplaced' && status !== 'waiting';
}

export async function writeOutput(
  pool: WorkerPool,
  { path, format, inputs, thin, perScan }: OutputPlan,
  placed: readonly PlacedScan[],
): Promise<WrittenFile[]> {
  const stem = path.slice(0, -format.length - 1);
  const names = uniqueFileNames(
    placed.map(({ scan }) => scan.name),
    format,
  );
  const groups = perScan
    ? placed.map((scan, index) => ({ file: `${stem}-${names[index]}`, scans: [scan] }))
    : [{ file: path, scans: placed }];
  const written: WrittenFile[] = [];
  const drafts = groups.map(({ file, scans }) => ({
    path: file,
    async write(destination: string): Promise<void> {
      const job = { scans, format, spacing: thin, destination };
      const { points, bytes } = await pool.run('write', job, { onProgress: progressLine(file) });
      written.push({ file, scans: scans.length, points, bytes });
    },
  }));
  await writeWhole(drafts, inputs);
  return written;
}
