import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { adjustWithObjects } from '../../workers/adjust-project.ts';
import type { Workspace } from '../../workers/link-project.ts';
import { withNodePool } from '../../workers/node-pool.ts';
import type { WorkerPool } from '../../workers/pool.ts';
import { registerWorkspace } from '../../workers/register-project.ts';
import { InputError } from '../cloud/input-error.ts';
import { type Scan, scanInMetres } from '../cloud/scan.ts';
import { PROJECT_EXTENSION } from '../formats/detect-format.ts';
import { extensionOf, stemOf } from '../formats/file-names.ts';
import { matricesCsv, matricesText } from '../formats/matrix-text.ts';
import type { PlacedScan } from '../formats/placed-scan.ts';
import { pointsOf } from '../project/file/manifest.ts';
import { clearAutomaticLinks } from '../project/link-edits.ts';
import type { Project, ScanRecord, Settings } from '../project/project.ts';
import { reportHtml } from '../project/report/report.ts';
import { standingOf } from '../project/standing.ts';
import { summaryOf } from '../project/survey-figures-summary.ts';
import { METHODS } from '../registration/methods.ts';
import { EXIT, UsageError } from './exit.ts';
import { type InputOptions, readSurvey, withInputOptions } from './inputs.ts';
import {
  OUTPUT_EXTENSIONS,
  type OutputOptions,
  planOutput,
  warnOfPlacement,
  withOutputOptions,
  writeOutput,
} from './output.ts';
import { fileOf, type SurveyInput, writeProject } from './project-files.ts';
import { surveyJson } from './register-json.ts';
import { printSurvey } from './register-report.ts';
import { checkDestination, writeWhole } from './safe-files.ts';
import { readControlFlag, type SurveyFlags, withSurveyFlags, withSurveyOptions } from './survey-options.ts';
import { printTargetNotes, type TargetFlags, withTargetFlags, withTargetOptions } from './target-options.ts';
import { printJson, printNote, printWarning, progressLine } from './terminal.ts';

interface RegisterFlags
  extends InputOptions,
    OutputOptions,
    TargetFlags,
    SurveyFlags,
    Pick<Settings, 'method' | 'refine'> {
  readonly adjustObjects?: boolean;
  readonly out?: string;
  readonly withoutScans?: boolean;
  readonly matrices?: string;
  readonly report?: string;
}

export function addRegisterCommand(program: Command): void {
  withTargetOptions(withSurveyOptions(withOutputOptions(withInputOptions(program.command('register')))))
    .description('align scans to the first of them or to control points, and say how sure each pose is')
    .argument('<files...>', 'scan files, and at most one .tiepoint project, whose decided links are kept')
    .addOption(
      new Option('--method <method>', 'how to search; current starts from the poses in the files')
        .choices(METHODS)
        .default('auto'),
    )
    .option('--no-refine', 'stop before surface matching')
    .option(
      '--adjust-objects',
      'finish by adjusting all scans together with the pipes, vessels and planes that they share',
    )
    .option('--out <file>', `write the placed scans (${OUTPUT_EXTENSIONS}) or the project (.tiepoint)`)
    .option('--without-scans', 'leave the points out of a .tiepoint output')
    .option('--matrices <file>', 'write the poses as text, or as CSV if the name ends in .csv')
    .option('--report <file>', 'write the report as one HTML file, to read or to print')
    .action((files: string[], flags: RegisterFlags, command: Command) => {
      // A project's own settings stand, except where a flag is typed.
      const typed = (['method', 'refine'] as const).filter(
        (key) => command.getOptionValueSource(key) === 'cli',
      );
      const changes = Object.fromEntries(typed.map((key) => [key, flags[key]]));
      return withNodePool((pool) => register(pool, files, flags, changes));
    });
}

async function register(
  pool: WorkerPool,
  files: string[],
  flags: RegisterFlags,
  changes: Partial<Settings>,
): Promise<void> {
  const projectOut = projectOutput(flags);
  const output =
    flags.out === undefined || projectOut ? undefined : await planOutput(flags.out, files, flags);
  const named = flags.control === undefined ? files : [...files, flags.control];
  await checkOutputs(flags, named);
  const control = await readControlFlag(flags);
  const input = await readSurvey(pool, files, flags);
  const inputs = [...named, ...input.scanFiles.values()];
  await checkOutputs(flags, inputs);
  if (input.project.scans.length < 2)
    throw new InputError(`${files[0]}: it holds one scan, and registration needs two or more`);

  const flagged = withSurveyFlags(input, flags, control);
  const settings = { ...flagged.settings, ...changes };
  // Control that nobody has picked can only be found among targets.
  const needsTargets = control && !settings.targets && !flagged.control.some(({ picked }) => picked);
  const basis = withTargetFlags(
    { ...clearAutomaticLinks(flagged), settings },
    needsTargets ? { commonSpheres: true, ...flags } : flags,
  );
  const scanOf = (record: ScanRecord): Scan => metricScan(input, record);
  const workspace = await registerWorkspace(pool, basis, scanOf, progressLine);
  printTargetNotes(basis, workspace.project);
  const project = flags.adjustObjects ? await adjustObjects(workspace) : workspace.project;
  const { scans: placements, network } = standingOf(project);
  if (project.control.length > 0 && !network.onControl)
    printWarning(`the poses are not in site coordinates. ${network.controlNotes.join(' ')}`);

  const toWrite = output || flags.matrices !== undefined ? project.scans : [];
  const placed = toWrite.flatMap((record): (PlacedScan & { name: string })[] => {
    const { pose, verdict = 'unplaced' } = placements.get(record.id) ?? {};
    warnOfPlacement(record.name, verdict);
    return pose ? [{ scan: metricScan(input, record), pose, name: record.name }] : [];
  });
  const namedAfter = (path: string): Project =>
    input.projectFile ? project : { ...project, name: stemOf(path) };
  if (output) await writeOutput(pool, { ...output, inputs }, placed);
  if (projectOut) {
    const destination = { path: projectOut, withoutScans: flags.withoutScans, inputs };
    await writeProject(pool, { ...input, project: namedAfter(projectOut) }, destination);
  }
  if (flags.matrices !== undefined) {
    const text = extensionOf(flags.matrices) === 'csv' ? matricesCsv(placed) : matricesText(placed);
    await writeText(flags.matrices, text, inputs);
  }
  if (flags.report !== undefined)
    await writeText(flags.report, reportHtml(namedAfter(projectOut ?? flags.report), new Date()), inputs);

  const order = input.project.scans.map(({ id }) => id);
  if (flags.json) printJson(surveyJson(project, order, (id) => fileOf(input, id)));
  else printSurvey(project);
  if (needsReview(project, flags)) process.exitCode = EXIT.needsReview;
}

async function checkOutputs(
  { out, matrices, report }: RegisterFlags,
  inputs: readonly string[],
): Promise<void> {
  if (report !== undefined && !['html', 'htm'].includes(extensionOf(report)))
    throw new UsageError(
      `${report}: the report's name must end in .html; for a PDF, print it from a browser`,
    );
  const paths = [out, matrices, report].filter((path) => path !== undefined);
  const twice = paths.find((path, index) =>
    paths.slice(0, index).some((other) => resolve(other) === resolve(path)),
  );
  if (twice) throw new UsageError(`${twice}: it is named for two outputs`);
  for (const path of paths) await checkDestination(path, inputs);
}

function writeText(path: string, text: string, inputs: readonly string[]): Promise<void> {
  return writeWhole([{ path, write: (draft) => writeFile(draft, text) }], inputs);
}

/** The tolerance counts only where it was typed, as the default may have nothing to do with the job. */
function needsReview(project: Project, { tolerance }: RegisterFlags): boolean {
  const { scans, network } = standingOf(project);
  return (
    [...scans.values()].some(({ verdict }) => verdict !== 'confident') ||
    (project.control.length > 0 && !network.onControl) ||
    (tolerance !== undefined && ['over', 'doubtful'].includes(summaryOf(project).grade))
  );
}

/** The path of `--out` if it names a project. */
function projectOutput({ out, withoutScans, thin, perScan }: RegisterFlags): string | undefined {
  const isProject = extensionOf(out ?? '') === PROJECT_EXTENSION;
  if (withoutScans && !isProject)
    throw new UsageError('--without-scans needs an --out that ends in .tiepoint');
  if (isProject && (thin || perScan)) throw new UsageError('--thin and --per-scan do not apply to a project');
  return isProject ? out : undefined;
}

async function adjustObjects(workspace: Workspace): Promise<Project> {
  const adjusted = await adjustWithObjects(workspace, { onProgress: progressLine('adjusting') });
  printNote(adjusted.summary.text);
  return adjusted.project;
}

function metricScan(input: SurveyInput, { id, name, unit }: ScanRecord): Scan {
  return { ...scanInMetres(pointsOf(input, id), unit), name };
}
