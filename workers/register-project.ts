// A project from its points to its links in one go, for callers with no screen to keep up to date.
import type { Scan } from '../src/cloud/scan.ts';
import type { PreparedScan } from '../src/features/prepare-scan.ts';
import { ignoreProgress, type Progress } from '../src/math/progress.ts';
import { addAutomaticLink } from '../src/project/link-edits.ts';
import type { Project, ScanRecord } from '../src/project/project.ts';
import { withStations } from '../src/project/survey.ts';
import { withSharedNames } from '../src/project/target-edits.ts';
import { linkProject, type Workspace } from './link-project.ts';
import type { WorkerPool } from './pool.ts';
import { searchProject } from './search-project.ts';

/**
 * Prepares the scans, seeks their targets if the settings ask for that, and adds the links that are lacking.
 * `scanOf` gives the points in metres, and `progressOf` the progress of the work on one subject.
 */
export async function registerWorkspace(
  pool: WorkerPool,
  unprepared: Project,
  scanOf: (scan: ScanRecord) => Scan,
  progressOf: (subject: string) => Progress = () => ignoreProgress,
): Promise<Workspace> {
  const { scans, settings } = unprepared;
  const prepared = await Promise.all(
    scans.map((scan) =>
      pool.run(
        'prepare',
        { scan: scanOf(scan), settings: settings.segmentation },
        { onProgress: progressOf(scan.name) },
      ),
    ),
  );
  const preparedOf = async ({ id }: ScanRecord): Promise<PreparedScan> =>
    prepared[scans.findIndex((scan) => scan.id === id)];
  const located = withStations(unprepared, new Map(scans.map(({ id }, index) => [id, prepared[index]])));
  const project = await searchProject(pool, located, async (scan) => (await preparedOf(scan)).scan, {
    onProgress: progressOf('targets'),
  });
  const links = await linkProject({ pool, project, preparedOf }, { onProgress: progressOf('registering') });
  const registered = links.reduce(
    (linked, link) => (link.byUser ? linked : addAutomaticLink(linked, project, link)),
    project,
  );
  return { pool, project: withSharedNames(registered), preparedOf };
}

/** For callers that have no more use for the prepared scans. */
export async function registerProject(...parameters: Parameters<typeof registerWorkspace>): Promise<Project> {
  return (await registerWorkspace(...parameters)).project;
}
