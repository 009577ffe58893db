import { InputError, isInputError } from '../cloud/input-error.ts';
import type { Scan } from '../cloud/scan.ts';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import type { ByteSource } from './byte-source.ts';
import { detectFormat, type ReadFormat } from './detect-format.ts';
import { stemOf } from './file-names.ts';
import { readPcd } from './pcd/read-pcd.ts';
import { readPly } from './ply/read-ply.ts';
import { readPtx } from './ptx/read-ptx.ts';
import { quoted, type Reader, type Reading, type ReadOptions } from './reading.ts';
import { readXyz } from './xyz/read-xyz.ts';

export interface ReadResult {
  /** At least one, each with points, in the file's own unit. */
  readonly scans: Scan[];
  /** Each names the file. */
  readonly warnings: string[];
}

const READERS: Partial<Record<ReadFormat, Reader>> = {
  ply: readPly,
  pcd: readPcd,
  ptx: readPtx,
  xyz: readXyz,
};

/** Reads any supported file. A fault is an InputError whose message names the file and the cause. */
export async function readScans(
  source: ByteSource,
  options: ReadOptions = {},
  progress: Progress = ignoreProgress,
): Promise<ReadResult> {
  const warnings = new Set<string>();
  let furthest = 0;
  const reading: Reading = {
    source,
    options,
    stem: stemOf(source.name),
    warn: (message) => warnings.add(`${source.name}: ${message}`),
    reached(offset): void {
      furthest = Math.max(furthest, Math.min(1, offset / source.size));
      progress(furthest, 'Reading');
    },
  };
  try {
    const reader = READERS[await detectFormat(source)];
    if (!reader) throw new InputError('this format cannot be read yet');
    const all = await reader(reading);
    const scans = all.filter((scan) => scan.count > 0);
    if (scans.length === 0) throw new InputError('it holds no points');
    for (const scan of all)
      if (scan.count === 0) reading.warn(`left out scan ${quoted(scan.name)}, which has no points`);
    reading.reached(source.size);
    return { scans, warnings: [...warnings] };
  } catch (error) {
    if (error instanceof RangeError && /alloc|array (buffer )?length|memory/i.test(error.message)) {
      throw new InputError(
        `${source.name}: there is not enough memory for its points; thin or split it first`,
      );
    }
    if (isInputError(error)) error.message = `${source.name}: ${error.message}`;
    throw error;
  }
}
