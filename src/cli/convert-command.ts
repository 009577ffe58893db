import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { withNodePool } from '../../workers/node-pool.ts';
import { InputError } from '../cloud/input-error.ts';
import { extensionOf } from '../formats/file-names.ts';
import { formatCount } from '../project/format.ts';
import { MODEL_EXTENSIONS } from '../project/model-export/model-formats.ts';
import { convertModel } from './convert-model.ts';
import { UsageError } from './exit.ts';
import { type InputOptions, inMetres, readInputs, withInputOptions } from './inputs.ts';
import {
  isPlaced,
  OUTPUT_EXTENSIONS,
  type OutputOptions,
  planOutput,
  warnOfPlacement,
  withOutputOptions,
  writeOutput,
} from './output.ts';
import { printJson, printTable } from './terminal.ts';

type ConvertOptions = InputOptions & OutputOptions & { readonly force?: boolean };

export function addConvertCommand(program: Command): void {
  withOutputOptions(withInputOptions(program.command('convert')))
    .description(
      "write scans in another format, in metres and with the poses that their files or project give; or write a project's shapes and parts",
    )
    .usage('[options] <inputs...> <output>')
    .argument(
      '<files...>',
      `the scan files or a .tiepoint project, then the file to write (${OUTPUT_EXTENSIONS}; for a model ${MODEL_EXTENSIONS.map((id) => `.${id}`).join(', ')})`,
    )
    .option('--force', 'replace an output that is named like one of the inputs')
    .action(convert);
}

async function convert(paths: string[], options: ConvertOptions): Promise<void> {
  const [files, path] = [paths.slice(0, -1), paths[paths.length - 1]];
  if (files.length === 0) throw new UsageError('convert needs at least one input and then the file to write');
  const modelFormat = MODEL_EXTENSIONS.find((id) => id === extensionOf(path));
  if (modelFormat) return convertModel(files, path, modelFormat, options);
  const output = await planOutput(path, files, options);
  // "convert scan*.ply" with the output forgotten would otherwise destroy the last scan.
  const series = (file: string): string => resolve(file).replace(/\d+(?=[^/\\]*$)/g, '0');
  if (!options.force && !options.perScan && existsSync(path) && files.map(series).includes(series(path))) {
    throw new InputError(
      `${path}: it looks like one more of the inputs; name an output last, or pass --force`,
    );
  }
  const written = await withNodePool(async (pool) => {
    const inputs = await readInputs(pool, files, options);
    for (const { scan, status } of inputs) warnOfPlacement(scan.name, status);
    const scans = inputs.filter(({ status }) => isPlaced(status)).map(inMetres);
    return writeOutput(
      pool,
      { ...output, inputs: [...files, ...inputs.map(({ file }) => file)] },
      scans.map((scan) => ({ scan, pose: scan.pose })),
    );
  });
  if (options.json) return printJson({ files: written });
  printTable(
    ['File', 'Scans', 'Points', 'Bytes'],
    written.map(({ file, scans, points, bytes }) => [file, ...[scans, points, bytes].map(formatCount)]),
  );
}
