import { writeFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { withNodePool } from '../../workers/node-pool.ts';
import type { WorkerPool } from '../../workers/pool.ts';
import { InputError } from '../cloud/input-error.ts';
import { scanInMetres } from '../cloud/scan.ts';
import { PROJECT_EXTENSION } from '../formats/detect-format.ts';
import { extensionOf, stemOf } from '../formats/file-names.ts';
import { matricesCsv, matricesText } from '../formats/matrix-text.ts';
import type { PlacedScan } from '../formats/placed-scan.ts';
import { pointsOf } from '../project/file/manifest.ts';
import { addAutomaticLink, clearAutomaticLinks } from '../project/link-edits.ts';
import { filePoseInMetres, type Project, type Settings } from '../project/project.ts';
import { explainLink, linksForPlacing } from '../project/standing.ts';
import type { Link } from '../registration/link.ts';
import { METHODS } from '../registration/methods.ts';
import { linkScans, placeScans } from '../registration/survey.ts';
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
import { printSurvey, type RegisteredSurvey, surveyJson } from './register-report.ts';
import { checkDestination, writeWhole } from './safe-files.ts';
import { attachTargets, type TargetFlags, withTargetOptions } from './target-options.ts';
import { printJson, progressLine } from './terminal.ts';

interface RegisterFlags
  extends InputOptions,
    OutputOptions,
    TargetFlags,
    Pick<Settings, 'method' | 'refine'> {
  readonly out?: string;
  readonly withoutScans?: boolean;
  readonly matrices?: string;
}

type PreparedScans = RegisteredSurvey['scans'];

export function addRegisterCommand(program: Command): void {
  withTargetOptions(withOutputOptions(withInputOptions(program.command('register'))))
    .description('align scans to the first of them, and say how sure each pose is')
    .argument('<files...>', 'scan files, and at most one .tiepoint project, whose decided links are kept')
    .addOption(
      new Option('--method <method>', 'how to search; current starts from the poses in the files')
        .choices(METHODS)
        .default('auto'),
    )
    .option('--no-refine', 'stop before surface matching')
    .option('--out <file>', `write the placed scans (${OUTPUT_EXTENSIONS}) or the project (.tiepoint)`)
    .option('--without-scans', 'leave the points out of a .tiepoint output')
    .option('--matrices <file>', 'write the poses as text, or as CSV if the name ends in .csv')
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
  const checkOutputs = async (inputs: readonly string[]): Promise<void> => {
    for (const path of [flags.out, flags.matrices])
      if (path !== undefined) await checkDestination(path, inputs);
  };
  await checkOutputs(files);
  const input = await readSurvey(pool, files, flags);
  const inputs = [...files, ...input.scanFiles.values()];
  await checkOutputs(inputs);
  if (input.project.scans.length < 2)
    throw new InputError(`${files[0]}: it holds one scan, and registration needs two or more`);

  const basis = {
    ...clearAutomaticLinks(input.project),
    settings: { ...input.project.settings, ...changes },
  };
  const prepared = await prepareScans(pool, { ...input, project: basis });
  const scans = await attachTargets(pool, prepared, { ...flags, method: basis.settings.method });
  const project = await linkProject(pool, basis, scans);
  const survey = placeProject(project, scans);

  const placed = scans.flatMap(({ prepared: { scan } }, index): (PlacedScan & { name: string })[] => {
    const { pose, verdict = 'unplaced' } = survey.placements.get(index) ?? {};
    if (output || flags.matrices) warnOfPlacement(scan.name, verdict);
    return pose ? [{ scan, pose, name: scan.name }] : [];
  });
  if (output) await writeOutput(pool, { ...output, inputs }, placed);
  if (projectOut) {
    const named = input.projectFile ? project : { ...project, name: stemOf(projectOut) };
    const destination = { path: projectOut, withoutScans: flags.withoutScans, inputs };
    await writeProject(pool, { ...input, project: named }, destination);
  }
  if (flags.matrices !== undefined) {
    const text = extensionOf(flags.matrices) === 'csv' ? matricesCsv(placed) : matricesText(placed);
    await writeWhole([{ path: flags.matrices, write: (draft) => writeFile(draft, text) }], inputs);
  }

  if (flags.json) printJson(surveyJson(survey));
  else printSurvey(survey);
  if ([...survey.placements.values()].some(({ verdict }) => verdict !== 'confident'))
    process.exitCode = EXIT.needsReview;
}

/** The path of `--out` if it names a project. */
function projectOutput({ out, withoutScans, thin, perScan }: RegisterFlags): string | undefined {
  const isProject = extensionOf(out ?? '') === PROJECT_EXTENSION;
  if (withoutScans && !isProject)
    throw new UsageError('--without-scans needs an --out that ends in .tiepoint');
  if (isProject && (thin || perScan)) throw new UsageError('--thin and --per-scan do not apply to a project');
  return isProject ? out : undefined;
}

/** In the order of the project's scans. */
function prepareScans(pool: WorkerPool, input: SurveyInput): Promise<PreparedScans> {
  const { scans, settings } = input.project;
  return Promise.all(
    scans.map(async ({ id, name, unit }) => ({
      file: fileOf(input, id),
      prepared: await pool.run(
        'prepare',
        { scan: { ...scanInMetres(pointsOf(input, id), unit), name }, settings: settings.segmentation },
        { onProgress: progressLine(name) },
      ),
    })),
  );
}

/** The project with links added to those that it has. */
async function linkProject(pool: WorkerPool, basis: Project, scans: PreparedScans): Promise<Project> {
  const { method, refine } = basis.settings;
  const ids = basis.scans.map(({ id }) => id);
  const links = await linkScans(ids, linksForPlacing(basis), (from, to) => {
    const [source, target] = [from, to].map((id) => scans[ids.indexOf(id)].prepared);
    const onProgress = progressLine(`${source.scan.name} with ${target.scan.name}`);
    return pool.run('register', { source, target, options: { method, refine } }, { onProgress });
  });
  return links.reduce((project, link) => addAutomaticLink(project, basis, link), basis);
}

/** The result as it is reported, with scans known by their place in the list and not by their ids. */
function placeProject(project: Project, scans: PreparedScans): RegisteredSurvey {
  const placeOf = (id: number): number => project.scans.findIndex((scan) => scan.id === id);
  const ranked = linksForPlacing(project).map((link) => ({
    ...link,
    from: placeOf(link.from),
    to: placeOf(link.to),
  }));
  const links = project.links.map(
    (link, index): Link => ({ ...ranked[index], candidates: link.candidates, reason: explainLink(link) }),
  );
  return {
    scans,
    links,
    placements: placeScans([...scans.keys()], ranked, filePoseInMetres(project.scans[0])),
  };
}
