import { basename } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { WorkerPool } from '../../workers/pool.ts';
import { InputError, isInputError } from '../cloud/input-error.ts';
import { type Scan, scanInMetres } from '../cloud/scan.ts';
import { roomLeft } from '../cloud/scan-sample.ts';
import { UNITS, type Unit } from '../cloud/units.ts';
import type { ReadOptions } from '../formats/reading.ts';
import { unitWarning } from '../formats/unit-warning.ts';
import { type ColumnRole, parseColumns } from '../formats/xyz/column-roles.ts';
import { pointsOf } from '../project/file/manifest.ts';
import { addScan } from '../project/scan-edits.ts';
import { poseInUnit, type ScanStatus, standingOf } from '../project/standing.ts';
import { fileOf, type SurveyInput, takeProject } from './project-files.ts';
import { printWarning, progressLine } from './terminal.ts';

/** The flags that `withInputOptions` adds. */
export interface InputOptions {
  readonly unit?: Unit;
  readonly columns?: ColumnRole[];
  readonly json?: boolean;
}

export interface InputScan {
  /** The path as the user gave it. */
  readonly file: string;
  /** In the file's own unit. */
  readonly scan: Scan;
  /** The file's word, else that of `--unit`, else metres. */
  readonly unit: Unit;
  readonly warnings: readonly string[];
  /** Of a project's scan, whose pose is then the registered one if it has any. */
  readonly status?: ScanStatus;
}

export function withInputOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--unit <unit>', "the files' unit where they do not name it (default: m)").choices(UNITS),
    )
    .option(
      '--columns <list>',
      'what the columns of text files hold, such as skip,x,y,z,i,r,g,b',
      columnsArgument,
    )
    .option('--json', 'print one JSON document');
}

function columnsArgument(list: string): ColumnRole[] {
  try {
    return parseColumns(list);
  } catch (error) {
    throw isInputError(error) ? new InvalidArgumentError(error.message) : error;
  }
}

/** The scans of the project among the files, if there is one, and then those of the other files. */
export async function readInputs(
  pool: WorkerPool,
  files: readonly string[],
  options: InputOptions & ReadOptions,
): Promise<InputScan[]> {
  const { survey, others } = await takeProject(pool, files);
  const standing = standingOf(survey.project);
  const inProject = survey.project.scans.map(({ id, name, unit, warnings, filePose }) => {
    const { pose, status } = standing.scans.get(id) ?? {};
    const scan = { ...pointsOf(survey, id), name, pose: pose ? poseInUnit(pose, unit) : filePose };
    return { file: fileOf(survey, id), scan, unit, warnings, status };
  });
  return [
    ...inProject,
    ...(await readScanFiles(pool, others, { ...options, room: roomLeft(survey.scans.values()) })),
  ];
}

/** The project among the files, or else an empty one, with the scans of the other files added. */
export async function readSurvey(
  pool: WorkerPool,
  files: readonly string[],
  options: InputOptions,
): Promise<SurveyInput> {
  const { survey, others } = await takeProject(pool, files);
  const [scans, scanFiles] = [new Map(survey.scans), new Map(survey.scanFiles)];
  let { project } = survey;
  let id = Math.max(-1, ...scans.keys());
  for (const { file, scan, unit, warnings } of await readScanFiles(pool, others, {
    ...options,
    room: roomLeft(survey.scans.values()),
  })) {
    scans.set(++id, scan);
    scanFiles.set(id, file);
    const { columns } = options;
    project = addScan(project, { id, scan: { ...scan, unit }, fileName: basename(file), columns, warnings });
  }
  return { ...survey, project, scans, scanFiles };
}

/** Reads the files side by side, prints their warnings, and gives their scans in the order of the files. */
async function readScanFiles(
  pool: WorkerPool,
  files: readonly string[],
  options: InputOptions & ReadOptions,
): Promise<InputScan[]> {
  const { columns, asStored } = options;
  const room = (options.room ?? 0) / files.length;
  const jobs = files.map((file) =>
    pool.run(
      'read',
      { file, name: file, options: { columns, asStored, room } },
      { onProgress: progressLine(file) },
    ),
  );
  // Taking the results in order reports the same bad file on every run.
  for (const job of jobs) job.catch(() => {});
  const inputs: InputScan[] = [];
  for (const [index, file] of files.entries()) {
    const { scans, warnings, columnQuestion } = await jobs[index];
    if (columnQuestion) {
      const example = columnQuestion.guess.join(',');
      throw new InputError(
        `${columnQuestion.message}; name them with --columns, such as --columns ${example}`,
      );
    }
    for (const warning of warnings) printWarning(warning);
    const named = scans.find((scan) => scan.unit)?.unit;
    if (named && options.unit && named !== options.unit) {
      printWarning(`${file}: it names its unit as ${named}, so --unit ${options.unit} does not apply to it`);
    }
    const unit = named ?? options.unit ?? 'm';
    const doubt = scans.map((scan) => unitWarning(scan, unit)).find(Boolean);
    if (doubt) printWarning(`${file}: ${doubt}${named ? '' : ', which --unit sets'}`);
    inputs.push(...scans.map((scan) => ({ file, scan, unit, warnings })));
  }
  return inputs;
}

export function inMetres({ scan, unit }: InputScan): Scan {
  return scanInMetres(scan, unit);
}
