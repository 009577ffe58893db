// Scans that were saved without their points, found again in their own files.
import { isInputError } from '../../cloud/input-error.ts';
import type { Scan } from '../../cloud/scan.ts';
import type { ByteSource } from '../../formats/byte-source.ts';
import { detectFormat } from '../../formats/detect-format.ts';
import { readScans } from '../../formats/read-scans.ts';
import { AmbiguousColumns } from '../../formats/xyz/column-roles.ts';
import type { Progress } from '../../math/progress.ts';
import { findScan, type Project } from '../project.ts';
import type { PointsEntry } from './manifest.ts';
import { fitsLayout } from './scan-layout.ts';

export interface WantedScans {
  readonly project: Project;
  readonly missing: readonly PointsEntry[];
  /** As in `ReadOptions`. */
  readonly room?: number;
}

/** Those of the missing scans that the file holds, by id. Its points decide, whatever it is called now. */
export async function findAgain(
  source: ByteSource,
  { project, missing, room }: WantedScans,
  progress: Progress,
): Promise<Map<number, Scan>> {
  // A table has to be read with the columns that it was read with before.
  const isTable = (await detectFormat(source).catch(() => undefined)) === 'xyz';
  const choices = isTable ? missing.map(({ id }) => findScan(project, id)?.columns) : [undefined];
  const distinct = new Map(choices.map((columns) => [columns?.join(), columns]));
  const found = new Map<number, Scan>();
  for (const columns of distinct.values()) {
    const { scans } = await readScans(source, { columns, room }, progress).catch((error) => {
      const suitsOtherColumns = error instanceof AmbiguousColumns || (columns && isInputError(error));
      if (suitsOtherColumns) return { scans: [] };
      throw error;
    });
    for (const { id, layout } of missing) {
      const scan = scans.find((candidate) => fitsLayout(candidate, layout));
      if (scan) found.set(id, { ...scan, name: layout.name, pose: layout.pose });
    }
  }
  return found;
}
