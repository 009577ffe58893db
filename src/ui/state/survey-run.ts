// The automatic registration. It tries only pairs that have no link yet, so it can stop and go on at any time.
import { linkProject } from '../../../workers/link-project.ts';
import { searchProject, unsearchedScans } from '../../../workers/search-project.ts';
import { isInputError } from '../../cloud/input-error.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { partOf } from '../../math/progress.ts';
import type { Gesture } from '../../project/history.ts';
import { clearAutomaticLinks } from '../../project/link-edits.ts';
import type { Project, Settings } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { withStations } from '../../project/survey.ts';
import { adoptTargets, withSharedNames } from '../../project/target-edits.ts';
import { cancelActivities, enqueue, isRunning, type Task } from './activities.ts';
import { commitAdjusted, LinkFeed } from './link-feed.ts';
import { selectLink } from './navigation.ts';
import { notify } from './notices.ts';
import { pool } from './pool.ts';
import { metricScans, preparedScans, workspaceOf } from './scan-data.ts';
import { commit, currentProject, useWorkbench } from './store.ts';

/** The share of the progress bar that a search for targets takes. */
const SEARCHING_FOR_TARGETS = 0.2;

let latestGesture: Gesture = { label: 'Register' };

/** The links that it finds join the undo step of the gesture that called for them. */
export function registerAutomatically(gesture: Gesture, onFinished?: () => void): void {
  cancelActivities('survey');
  if (currentProject().scans.length < 2 && unsearchedScans(currentProject()).length === 0) return;
  latestGesture = gesture;
  void enqueue({ kind: 'survey', label: 'Registering', servedBy: 'prepare' }, async (task) => {
    const start = unsearchedScans(currentProject()).length > 0 ? SEARCHING_FOR_TARGETS : 0;
    await searchScans(gesture, currentProject(), { ...task, onProgress: partOf(task.onProgress, 0, start) });
    if (currentProject().scans.length > 1)
      await linkSurvey(gesture, { ...task, onProgress: partOf(task.onProgress, start, 1) });
    onFinished?.();
  });
}

/** As the user asks for it. A run that finds nothing changes nothing on the screen, so it has to say so. */
export function registerOnRequest(): void {
  const before = new Set(currentProject().links);
  registerAutomatically({ label: 'Register' }, () => {
    if (currentProject().links.every((link) => before.has(link)))
      notify('info', 'No more links were found. To try a pair yourself, use Place against.');
  });
}

/** An edit after which some scans may need new links. */
export function commitAndRegister(label: string, edit: (project: Project) => Project): void {
  const gesture = { label };
  const before = currentProject();
  commit(gesture, edit);
  if (currentProject() !== before) registerAutomatically(gesture);
}

/** Searches anew for every link on which the user has not decided. */
export function registerAgain(label: string, changes: Partial<Settings> = {}): void {
  commitAndRegister(label, (project) => ({
    ...clearAutomaticLinks(project),
    settings: { ...project.settings, ...changes },
  }));
}

/** Lets what `queueEdit` puts in the queue go ahead of the automatic registration. */
export function aheadOfSurvey(queueEdit: () => void): void {
  const wasRunning = isRunning('survey');
  cancelActivities('survey');
  queueEdit();
  if (wasRunning) registerAutomatically(latestGesture);
}

/** Searches the scans of `basis` that wait for it, and gives the project their targets in one edit. */
export async function searchScans(gesture: Gesture, basis: Project, task: Task): Promise<void> {
  const searched = await searchProject(pool, basis, (scan) => metricScans.load(basis, scan), task);
  await commitAdjusted(gesture, (project) => adoptTargets(project, searched), task.signal);
}

async function linkSurvey(gesture: Gesture, { signal, onProgress }: Task): Promise<void> {
  const unprepared = currentProject();
  const { length } = unprepared.scans;
  const prepared = new Map<number, PreparedScan>();
  onProgress(0, 'Finding surfaces');
  const preparations = unprepared.scans.map(async (scan) => {
    try {
      prepared.set(scan.id, await preparedScans.load(unprepared, scan));
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
    onProgress(prepared.size / length / 2, 'Finding surfaces');
  });
  await Promise.all(preparations);
  await commitAdjusted(gesture, (project) => withStations(project, prepared), signal);

  const basis = currentProject();
  const feed = new LinkFeed(gesture, basis, signal);
  try {
    await linkProject(workspaceOf(basis), { signal, onProgress: partOf(onProgress, 0.5, 1) }, (link) =>
      feed.add(link),
    );
  } finally {
    await feed.finish();
  }
  await commitAdjusted(gesture, withSharedNames, signal);

  // With a single link there is nothing else to look at, so its doubt comes straight up.
  const { doubtful } = standingOf(currentProject());
  if (length === 2 && doubtful.length > 0 && useWorkbench.getState().step === 'Register')
    selectLink(doubtful[0]);
}
