// Finding a scan's objects takes seconds, so each scan's are found once and handed to every job that needs them.
import type { ScanObject } from '../src/features/detection/scan-objects.ts';
import type { PreparedScan } from '../src/features/prepare-scan.ts';
import { ignoreProgress } from '../src/math/progress.ts';
import { sum } from '../src/math/statistics.ts';
import type { RunOptions, WorkerPool } from './pool.ts';

/** By the surfels, which every copy of a prepared scan shares. */
const searches = new WeakMap<PreparedScan['surfels'], Promise<readonly ScanObject[]>>();
const found = new WeakMap<PreparedScan['surfels'], readonly ScanObject[]>();

/** The scan with its objects if they have been found, and otherwise as it is. */
export function withKnownObjects(scan: PreparedScan): PreparedScan {
  return { ...scan, objects: found.get(scan.surfels) };
}

export function withObjects(
  pool: WorkerPool,
  scans: readonly PreparedScan[],
  { signal, onProgress = ignoreProgress }: RunOptions,
): Promise<PreparedScan[]> {
  const done = scans.map(() => 0);
  return Promise.all(
    scans.map(async (scan, index) => {
      const report = (fraction: number): void => {
        done[index] = fraction;
        onProgress(sum(done) / scans.length, 'Finding pipes, vessels and planes');
      };
      const objects = await findOnce(pool, scan, { signal, onProgress: report });
      report(1);
      return { ...scan, objects };
    }),
  );
}

function findOnce(pool: WorkerPool, scan: PreparedScan, run: RunOptions): Promise<readonly ScanObject[]> {
  const { surfels } = scan;
  // Whoever began the search may cancel it.
  const begun = searches.get(surfels)?.catch(() => findOnce(pool, scan, run));
  if (begun) return begun;
  const search = pool.run('findObjects', { scan }, run).then(
    (objects) => {
      found.set(surfels, objects);
      return objects;
    },
    (error: unknown) => {
      searches.delete(surfels);
      throw error;
    },
  );
  searches.set(surfels, search);
  return search;
}
