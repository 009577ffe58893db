import { writeFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { withNodePool } from '../../workers/node-pool.ts';
import type { WorkerPool } from '../../workers/pool.ts';
import { InputError } from '../cloud/input-error.ts';
import { extensionOf } from '../formats/file-names.ts';
import { matricesCsv, matricesText } from '../formats/matrix-text.ts';
import { METHODS, type Method } from '../registration/methods.ts';
import { linkScans, placeScans } from '../registration/survey.ts';
import { EXIT } from './exit.ts';
import { type InputOptions, type InputScan, inMetres, readInputs, withInputOptions } from './inputs.ts';
import {
  OUTPUT_EXTENSIONS,
  type OutputOptions,
  planOutput,
  withOutputOptions,
  writeOutput,
} from './output.ts';
import { printSurvey, type RegisteredSurvey, surveyJson } from './register-report.ts';
import { checkDestination, writeWhole } from './safe-files.ts';
import { printJson, printWarning, progressLine } from './terminal.ts';

interface RegisterFlags extends InputOptions, OutputOptions {
  readonly method: Method;
  readonly refine: boolean;
  readonly out?: string;
  readonly matrices?: string;
}

export function addRegisterCommand(program: Command): void {
  withOutputOptions(withInputOptions(program.command('register')))
    .description('align scans to the first of them, and say how sure each pose is')
    .argument('<files...>', 'scan files')
    .addOption(
      new Option('--method <method>', 'how to search; current starts from the poses in the files')
        .choices(METHODS)
        .default('auto'),
    )
    .option('--no-refine', 'stop before surface matching')
    .option('--out <file>', `write the placed scans (${OUTPUT_EXTENSIONS})`)
    .option('--matrices <file>', 'write the poses as text, or as CSV if the name ends in .csv')
    .action((files: string[], flags: RegisterFlags) => withNodePool((pool) => register(pool, files, flags)));
}

async function register(pool: WorkerPool, files: string[], flags: RegisterFlags): Promise<void> {
  const output = flags.out === undefined ? undefined : await planOutput(flags.out, files, flags);
  if (flags.matrices !== undefined) await checkDestination(flags.matrices, files);
  const inputs = await readInputs(pool, files, flags);
  if (inputs.length < 2)
    throw new InputError(`${files[0]}: it holds one scan, and registration needs two or more`);

  const survey = await registerScans(pool, inputs, flags);
  const placed = survey.scans.flatMap(({ prepared: { scan } }, index) => {
    const { pose, verdict } = survey.placements.get(index) ?? {};
    if (output || flags.matrices) {
      if (!pose) printWarning(`${scan.name} is not placed, so it is left out of the output`);
      else if (verdict !== 'confident') printWarning(`${scan.name} is written at a pose that needs review`);
    }
    return pose ? [{ scan, pose, name: scan.name }] : [];
  });
  if (output) await writeOutput(pool, output, placed);
  if (flags.matrices !== undefined) {
    const text = extensionOf(flags.matrices) === 'csv' ? matricesCsv(placed) : matricesText(placed);
    await writeWhole([{ path: flags.matrices, write: (draft) => writeFile(draft, text) }], files);
  }

  if (flags.json) printJson(surveyJson(survey));
  else printSurvey(survey);
  if ([...survey.placements.values()].some(({ verdict }) => verdict !== 'confident'))
    process.exitCode = EXIT.needsReview;
}

async function registerScans(
  pool: WorkerPool,
  inputs: readonly InputScan[],
  { method, refine }: RegisterFlags,
): Promise<RegisteredSurvey> {
  const scans = await Promise.all(
    inputs.map(async (input) => ({
      file: input.file,
      prepared: await pool.run(
        'prepare',
        { scan: inMetres(input) },
        { onProgress: progressLine(input.scan.name) },
      ),
    })),
  );
  const ids = scans.map((_, index) => index);
  const links = await linkScans(ids, [], (from, to) => {
    const [source, target] = [scans[from].prepared, scans[to].prepared];
    const onProgress = progressLine(`${source.scan.name} with ${target.scan.name}`);
    return pool.run('register', { source, target, options: { method, refine } }, { onProgress });
  });
  return { scans, links, placements: placeScans(ids, links, scans[0].prepared.scan.pose) };
}
