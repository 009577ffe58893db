// Work in progress: shown with its progress, open to cancelling, and queued if it ends in an edit.
import { create } from 'zustand';
import type { Progress } from '../../math/progress.ts';
import { reportFailure } from './notices.ts';

export interface ActivityInfo {
  readonly kind: 'load' | 'prepare' | 'survey' | 'link' | 'gallery' | 'distances' | 'export';
  /** As in "Reading hall.ply". */
  readonly label: string;
  /** Tells activities of one kind apart. */
  readonly subject?: string;
  /** Work of this kind is done for it, and stops too if the user cancels it. */
  readonly servedBy?: ActivityInfo['kind'];
}

export interface Activity extends ActivityInfo {
  readonly id: number;
  readonly fraction: number;
  readonly stage: string;
  readonly controller: AbortController;
  cancel(): void;
}

/** Fits the options of `pool.run`. */
export interface Task {
  readonly signal: AbortSignal;
  readonly onProgress: Progress;
}

export const useActivities = create<{ activities: readonly Activity[] }>(() => ({ activities: [] }));

let nextId = 0;

function change(edit: (activities: readonly Activity[]) => readonly Activity[]): void {
  useActivities.setState(({ activities }) => ({ activities: edit(activities) }));
}

/** Jobs report hundreds of times a second between them, and each render takes the cores from them. */
const PROGRESS_MILLISECONDS = 120;
const unshown = new Map<number, Pick<Activity, 'fraction' | 'stage'>>();

function showProgress(): void {
  change((all) =>
    all.map((activity) =>
      unshown.has(activity.id) ? { ...activity, ...unshown.get(activity.id) } : activity,
    ),
  );
  unshown.clear();
}

/** Runs the work as an activity. Cancelling rejects at once, whatever the work is waiting for. */
export async function track<Value>(info: ActivityInfo, work: (task: Task) => Promise<Value>): Promise<Value> {
  const id = nextId++;
  const controller = new AbortController();
  const { signal } = controller;
  const cancelled = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
  });
  const onProgress: Progress = (fraction, stage) => {
    if (unshown.size === 0) setTimeout(showProgress, PROGRESS_MILLISECONDS);
    unshown.set(id, { fraction, stage });
  };
  const cancel = (): void => {
    controller.abort();
    if (info.servedBy) cancelActivities(info.servedBy);
  };
  change((all) => [...all, { ...info, id, fraction: 0, stage: '', controller, cancel }]);
  try {
    return await Promise.race([work({ signal, onProgress }), cancelled]);
  } finally {
    // Also stops whatever a failed task left running.
    controller.abort();
    change((all) => all.filter((activity) => activity.id !== id));
  }
}

/** Like `track`, but tells the user of a failure, and then gives undefined. */
export async function attempt<Value>(
  info: ActivityInfo,
  work: (task: Task) => Promise<Value>,
): Promise<Value | undefined> {
  try {
    return await track(info, work);
  } catch (error) {
    reportFailure(info.label, error);
    return undefined;
  }
}

let queueEnd: Promise<unknown> = Promise.resolve();

/** The one queue for edits that take time: each begins when all before it have ended. */
export async function enqueue(info: ActivityInfo, work: (task: Task) => Promise<void>): Promise<void> {
  const earlier = queueEnd;
  const done = attempt(info, async (task) => {
    await earlier;
    task.signal.throwIfAborted();
    await work(task);
  });
  queueEnd = Promise.all([earlier, done]);
  await done;
}

function matching(activities: readonly Activity[], kind: Activity['kind'], subject?: string): Activity[] {
  return activities.filter(
    (other) => other.kind === kind && (subject === undefined || other.subject === subject),
  );
}

export function isRunning(kind: Activity['kind'], subject?: string): boolean {
  return matching(useActivities.getState().activities, kind, subject).length > 0;
}

export function cancelActivities(kind: Activity['kind'], subject?: string): void {
  for (const activity of matching(useActivities.getState().activities, kind, subject))
    activity.controller.abort();
}

/** The label of the activity whose task has this signal. */
export function labelOf(signal?: AbortSignal): string | undefined {
  return useActivities.getState().activities.find(({ controller }) => controller.signal === signal)?.label;
}

export function useActivity(kind: Activity['kind'], subject?: string): Activity | undefined {
  return useActivities(({ activities }) => matching(activities, kind, subject).at(0));
}

/** Unlike `useActivity`, does not render again as the work advances. */
export function useIsRunning(kind: Activity['kind'], subject?: string): boolean {
  return useActivities(({ activities }) => matching(activities, kind, subject).length > 0);
}
