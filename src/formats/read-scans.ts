import { InputError } from '../cloud/input-error.ts';
import type { Scan } from '../cloud/scan.ts';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import type { ByteSource } from './byte-source.ts';
import { detectFormat, type ReadFormat } from './detect-format.ts';
import { readE57 } from './e57/read-e57.ts';
import { stemOf } from './file-names.ts';
import { readLas } from './las/read-las.ts';
import { readPcd } from './pcd/read-pcd.ts';
import { readPly } from './ply/read-ply.ts';
import { readPtx } from './ptx/read-ptx.ts';
import { namingFile, quoted, type Reader, type Reading, type ReadOptions } from './reading.ts';
import { DEGREES_WARNING, looksLikeDegrees } from './unit-warning.ts';
import { readXyz } from './xyz/read-xyz.ts';

export interface ReadResult {
  /** In the file's own unit. At least one, and each with points, unless read `asStored`. */
  readonly scans: Scan[];
  /** Each names the file. */
  readonly warnings: string[];
}

const READERS: Record<ReadFormat, Reader> = {
  e57: readE57,
  las: readLas,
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
    const all = await READERS[await detectFormat(source)](reading);
    const scans = options.asStored ? all : withoutEmpty(all, reading);
    if (scans.some(looksLikeDegrees)) reading.warn(DEGREES_WARNING);
    reading.reached(source.size);
    return { scans, warnings: [...warnings] };
  } catch (error) {
    throw namingFile(source.name, error);
  }
}

function withoutEmpty(scans: readonly Scan[], reading: Reading): Scan[] {
  const empty = scans.filter((scan) => scan.count === 0);
  if (empty.length === scans.length) throw new InputError('it holds no points');
  for (const { name } of empty) reading.warn(`left out scan ${quoted(name)}, which has no points`);
  return scans.filter((scan) => scan.count > 0);
}
