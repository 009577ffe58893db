import { holdsAll, type Scan, totalCount } from '../src/cloud/scan.ts';
import { type Findings, reportTargets } from '../src/features/targets/find-targets.ts';
import type { ScanTargets } from '../src/features/targets/target.ts';
import { resolveSettings, type TargetSettings } from '../src/features/targets/target-settings.ts';
import { ignoreProgress } from '../src/math/progress.ts';
import { indices } from '../src/math/selection.ts';
import type { RunOptions, WorkerPool } from './pool.ts';

/** A scan and its image take 24 bytes a point while it is searched. */
const MOST_POINTS_AT_ONCE = 50_000_000;

/**
 * Finds the targets in the scans of one survey, which are in metres, with the rows of each scan that is in
 * memory split across the pool. The result is that of `findTargets` for any number of workers. Rejects with an `InputError` if the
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
  const counted = async <Value>(job: Promise<Value>, steps = 1): Promise<Value> => {
    const value = await job;
    done += steps;
    onProgress(done / (scans.length * (bands + 2)), 'Looking for targets');
    return value;
  };
  const search = async (scan: Scan): Promise<Findings | null> => {
    if (!holdsAll(scan)) return counted(pool.run('searchScan', { scan, sizes }, { signal }), bands + 2);
    const view = await counted(pool.run('viewForTargets', { scan }, { signal }));
    if (!view) return null;
    const candidates = await Promise.all(
      indices(bands).map((band) => counted(pool.run('searchBand', { view, sizes, band, bands }, { signal }))),
    );
    return counted(pool.run('examineBands', { view, sizes, bands: candidates }, { signal }));
  };

  const fitting = Math.floor(MOST_POINTS_AT_ONCE / Math.max(...scans.map(totalCount)));
  onProgress(0, 'Looking for targets');
  const findings: (Findings | null)[] = [];
  const waiting = scans.entries();
  await Promise.all(
    indices(Math.max(1, Math.min(pool.size, fitting))).map(async () => {
      for (const [index, scan] of waiting) findings[index] = await search(scan);
    }),
  );
  return reportTargets(findings, settings, knownRadii);
}
