// `convert project.tiepoint model.ifc` and the like.

import { withFileSource } from '../../workers/node-files.ts';
import { withNodePool } from '../../workers/node-pool.ts';
import { InputError } from '../cloud/input-error.ts';
import { isProjectFile } from '../project/file/is-project-file.ts';
import { formatCount, plural } from '../project/format.ts';
import type { ModelFormatId } from '../project/model-export/model-formats.ts';
import { modelToExport } from '../project/model-export/model-of-project.ts';
import { UsageError } from './exit.ts';
import type { OutputOptions } from './output.ts';
import { checkDestination, writeWhole } from './safe-files.ts';
import { printJson, printTable, printWarning, progressLine } from './terminal.ts';

export async function convertModel(
  files: readonly string[],
  path: string,
  format: ModelFormatId,
  options: OutputOptions & { readonly json?: boolean },
): Promise<void> {
  const [file] = files;
  await checkDestination(path, files);
  if (files.length > 1 || !(await withFileSource(file, file, isProjectFile)))
    throw new UsageError(
      `${path}: a .${format} file holds shapes and parts, so give one .tiepoint project as the input`,
    );
  if (options.thin || options.perScan)
    throw new UsageError(`--thin and --per-scan are for scans, not for a .${format} file`);
  const written = await withNodePool(async (pool) => {
    const { project } = await pool.run(
      'readProject',
      { file, name: file },
      { onProgress: progressLine(file) },
    );
    const model = modelToExport(project);
    for (const [kind, noun] of [
      ['shapes', 'shape'],
      ['parts', 'part'],
    ] as const) {
      const unplaced = project[kind].length - model[kind].length;
      if (unplaced > 0) printWarning(`left out ${plural(unplaced, noun)} on scans that are not placed`);
    }
    if (model.shapes.length + model.parts.length === 0)
      throw new InputError(
        `${file}: it has no shapes or parts to write; detect or fit some in the Model step first`,
      );
    let bytes = 0;
    const write = async (destination: string): Promise<void> => {
      progressLine(path)(0, 'Writing');
      const result = await pool.run('writeModel', { model, format, destination });
      for (const warning of result.warnings) printWarning(warning);
      bytes = result.bytes;
    };
    await writeWhole([{ path, write }], files);
    return { file: path, shapes: model.shapes.length, parts: model.parts.length, bytes };
  });
  if (options.json) return printJson({ files: [written] });
  printTable(
    ['File', 'Shapes', 'Parts', 'Bytes'],
    [[path, ...[written.shapes, written.parts, written.bytes].map(formatCount)]],
  );
}
