import type { Scan } from '../src/cloud/scan.ts';
import { type Findings, reportTargets } from '../src/features/targets/find-targets.ts';
import type { ScanTargets } from '../src/features/targets/target.ts';
import { resolveSettings, type TargetSettings } from '../src/features/targets/target-settings.ts';
import { ignoreProgress } from '../src/math/progress.ts';
import { indices } from '../src/math/selection.ts';
import type { RunOptions, WorkerPool } from './pool.ts';

/**
 * Finds the targets in the scans of one survey, which are in metres, with each scan's rows split across the
 * pool. The result is that of `findTargets` for any number of workers. Rejects with an `InputError` if the
 * settings make no sense. `knownRadii` are those of the survey's spheres in other scans.
 */
export async function searchForTargets(
  pool: Pick<WorkerPool, 'run' | 'size'>,
  scans: readonly Scan[],
  settings: TargetSettings,
  {
    onProgress = ignoreProgress,
    signal,
    knownRadii,
  }: RunOptions & { readonly knownRadii?: readonly number[] } = {},
): Promise<ScanTargets[]> {
  const sizes = resolveSettings(settings);
  const bands = pool.size;
  let done = 0;
  const counted = async <Value>(job: Promise<Value>): Promise<Value> => {
    const value = await job;
    onProgress(++done / (scans.length * (bands + 2)), 'Looking for targets');
    return value;
  };
  const search = async (scan: Scan): Promise<Findings | null> => {
    const view = await counted(pool.run('viewForTargets', { scan }, { signal }));
    if (!view) return null;
    const candidates = await Promise.all(
      indices(bands).map((band) => counted(pool.run('searchBand', { view, sizes, band, bands }, { signal }))),
    );
    return counted(pool.run('examineBands', { view, sizes, bands: candidates }, { signal }));
  };

  // A scan's image takes 8 bytes a cell, so no more of them exist at once than there are workers.
  onProgress(0, 'Looking for targets');
  const findings: (Findings | null)[] = [];
  const waiting = scans.entries();
  await Promise.all(
    indices(pool.size).map(async () => {
      for (const [index, scan] of waiting) findings[index] = await search(scan);
    }),
  );
  return reportTargets(findings, settings, knownRadii);
}
