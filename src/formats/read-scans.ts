import { InputError } from '../cloud/input-error.ts';
import type { Scan } from '../cloud/scan.ts';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import type { ByteSource } from './byte-source.ts';
import { detectFormat } from './detect-format.ts';
import { stemOf } from './file-names.ts';
import { glimpse } from './glimpse.ts';
import { Holding, type Preview } from './holding.ts';
import { READERS } from './readers.ts';
import { namingFile, quoted, type Reading, type ReadOptions, type ScanReading } from './reading.ts';
import { ScanBuilder } from './scan-builder.ts';
import { readProbes } from './scan-chunks.ts';
import { DEGREES_WARNING, looksLikeDegrees } from './unit-warning.ts';

export interface ReadResult {
  /** In the file's own unit. At least one, and each with points, unless read `asStored`. */
  readonly scans: Scan[];
  /** Each names the file. */
  readonly warnings: string[];
}

/** Reads any supported file. A fault is an InputError whose message names the file and the cause. */
export async function readScans(
  source: ByteSource,
  options: ReadOptions = {},
  progress: Progress = ignoreProgress,
  preview?: Preview,
): Promise<ReadResult> {
  const warnings = new Set<string>();
  let furthest = 0;
  const holding =
    source.handle && options.room !== undefined ? new Holding(options.room, preview) : undefined;
  const reading: ScanReading = {
    source,
    options,
    stem: stemOf(source.name),
    warn: (message) => warnings.add(`${source.name}: ${message}`),
    collect: (heading) => new ScanBuilder(reading, heading, holding),
    reached(offset): void {
      furthest = Math.max(furthest, Math.min(1, offset / source.size));
      progress(furthest, 'Reading');
    },
  };
  let scans: Scan[];
  try {
    const format = await detectFormat(source);
    if (preview) holding?.showGlimpses(await glimpse(format, reading));
    const all = await READERS[format](reading);
    scans = options.asStored ? all : withoutEmpty(all, reading);
    if (scans.some(looksLikeDegrees)) reading.warn(DEGREES_WARNING);
    reading.reached(source.size);
  } catch (error) {
    throw namingFile(source.name, error);
  }
  for (const [index, scan] of scans.entries()) {
    if (scan.whole?.probes.length === 0)
      scans[index] = { ...scan, whole: { ...scan.whole, probes: await readProbes(scan, () => source) } };
  }
  return { scans, warnings: [...warnings] };
}

function withoutEmpty(scans: readonly Scan[], reading: Reading): Scan[] {
  const empty = scans.filter((scan) => scan.count === 0);
  if (empty.length === scans.length) throw new InputError('it holds no points');
  for (const { name } of empty) reading.warn(`left out scan ${quoted(name)}, which has no points`);
  return scans.filter((scan) => scan.count > 0);
}
