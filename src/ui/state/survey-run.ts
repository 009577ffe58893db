// The automatic registration. It tries only pairs that have no link yet, so it can stop and go on at any time.
import { isInputError } from '../../cloud/input-error.ts';
import type { Gesture } from '../../project/history.ts';
import { addAutomaticLink, clearAutomaticLinks } from '../../project/link-edits.ts';
import { fileTransform, type Pair, type Project, type Settings, scansOf } from '../../project/project.ts';
import { linksForPlacing } from '../../project/standing.ts';
import type { PairResult } from '../../registration/link.ts';
import type { Method } from '../../registration/methods.ts';
import { linkScans } from '../../registration/survey.ts';
import { cancelActivities, enqueue, isRunning, type Task } from './activities.ts';
import { selectLink } from './navigation.ts';
import { pool } from './pool.ts';
import { preparedPair, preparedScans } from './scan-data.ts';
import { commit, currentProject, standing, useWorkbench } from './store.ts';

let latestGesture: Gesture = { label: 'Register' };

/** The links that it finds join the undo step of the gesture that called for them. */
export function registerAutomatically(gesture: Gesture): void {
  cancelActivities('survey');
  if (currentProject().scans.length < 2) return;
  latestGesture = gesture;
  void enqueue({ kind: 'survey', label: 'Registering' }, (task) => linkSurvey(gesture, task));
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

/** A scan that cannot be matched at all stays unplaced, with the cause as the reason. */
export async function matchPair(
  project: Project,
  pair: Pair,
  method: Method,
  task: Task,
): Promise<PairResult> {
  const scans = scansOf(project, pair);
  const start = method === 'current' ? fileTransform(...scans) : undefined;
  const options = { method, refine: project.settings.refine, start };
  try {
    return await pool.run('register', { ...(await preparedPair(project, ...scans)), options }, task);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { verdict: 'unplaced', reason: error.message, candidates: [], precision: null };
  }
}

async function linkSurvey(gesture: Gesture, { signal, onProgress }: Task): Promise<void> {
  const basis = currentProject();
  const ids = basis.scans.map((scan) => scan.id);
  let preparedCount = 0;
  onProgress(0, 'Finding surfaces');
  const preparations = basis.scans.map(async (scan) => {
    await preparedScans.load(basis, scan).catch((error) => {
      if (!isInputError(error)) throw error;
    });
    onProgress(++preparedCount / ids.length / 2, 'Finding surfaces');
  });
  await Promise.all(preparations);
  signal.throwIfAborted();

  let shownFraction = 0;
  await linkScans(ids, linksForPlacing(basis), async (from, to) => {
    const [source, target] = scansOf(basis, { from, to });
    const task: Task = {
      signal,
      onProgress(fraction, stage): void {
        const placed = [...standing(currentProject()).scans.values()].filter(({ pose }) => pose).length;
        shownFraction = Math.max(shownFraction, Math.min(1, (placed - 1 + fraction) / (ids.length - 1)));
        onProgress((1 + shownFraction) / 2, ids.length > 2 ? `${source.name} with ${target.name}` : stage);
      },
    };
    const result = await matchPair(basis, { from, to }, basis.settings.method, task);
    signal.throwIfAborted();
    commit(gesture, (project) => addAutomaticLink(project, basis, { ...result, from, to }));
    return result;
  });
  signal.throwIfAborted();

  // With a single link there is nothing else to look at, so its doubt comes straight up.
  const { doubtful } = standing(currentProject());
  if (ids.length === 2 && doubtful.length > 0 && useWorkbench.getState().step === 'Register')
    selectLink(doubtful[0]);
}
