// A project's targets, found on a pool of workers. The browser and the command line both come through here.
import type { Scan } from '../src/cloud/scan.ts';
import type { Project, ScanRecord } from '../src/project/project.ts';
import { withField } from '../src/project/scan-edits.ts';
import type { RunOptions, WorkerPool } from './pool.ts';
import { searchForTargets } from './search-for-targets.ts';

/** The scans that wait for a search. Matching by spheres seeks the common sizes unless it is given one. */
export function unsearchedScans({ scans, settings }: Project): ScanRecord[] {
  return settings.targets || settings.method === 'spheres' ? scans.filter(({ targets }) => !targets) : [];
}

/** The project with targets for the scans that have not been searched. `scanOf` gives the points in metres. */
export async function searchProject(
  pool: Pick<WorkerPool, 'run' | 'size'>,
  project: Project,
  scanOf: (scan: ScanRecord) => Promise<Scan>,
  run: RunOptions = {},
): Promise<Project> {
  const unsearched = unsearchedScans(project);
  if (unsearched.length === 0) return project;
  const targets = project.settings.targets ?? { radius: 'common' };
  const knownRadii = project.scans.flatMap((scan) => scan.targets?.spheres.map(({ radius }) => radius) ?? []);
  const scans = await Promise.all(unsearched.map(scanOf));
  const found = await searchForTargets(pool, scans, targets, { ...run, knownRadii });
  return unsearched.reduce<Project>(
    (searched, { id }, index) => withField(searched, id, 'targets', found[index]),
    { ...project, settings: { ...project.settings, targets } },
  );
}
