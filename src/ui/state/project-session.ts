// Opening a project, stepping through its history, and freeing what it no longer holds.

import type { LoadedProject } from '../../project/file/manifest.ts';
import { type History, reachableStates, startHistory } from '../../project/history.ts';
import { EMPTY_PROJECT, type Project } from '../../project/project.ts';
import { cancelActivities, useActivities } from './activities.ts';
import { pruneDerived } from './derived.ts';
import { imagesOf, keepOnlyImages, registerImage } from './image-registry.ts';
import { preparedScans } from './scan-data.ts';
import { keepOnlyScans, registerScan, storedScan } from './scan-registry.ts';
import { currentProject, INITIAL_STATE, projectOf, useWorkbench } from './store.ts';

/** Replaces the open project and its history. Nothing is registered again. */
export function openProject({ project, scans, images }: LoadedProject): void {
  // A file that is being written has its own hold on the points.
  for (const activity of useActivities.getState().activities)
    if (activity.kind !== 'export') activity.cancel();
  // The two projects may use the same ids for different scans.
  pruneDerived(EMPTY_PROJECT);
  for (const [id, scan] of scans) registerScan(scan, id);
  for (const { id } of project.photos) registerImage(images?.get(id), id);
  useWorkbench.setState(({ view, opened }) => ({
    ...INITIAL_STATE,
    view: { ...view, colorMode: 'scan' },
    history: startHistory(project),
    opened: opened + 1,
  }));
}

export function withPoints(project: Project): LoadedProject {
  return {
    project,
    scans: new Map(project.scans.map(({ id }) => [id, storedScan(id)])),
    images: imagesOf(project),
  };
}

/** Undoes or redoes. Solves that are under way stop, or their results would cut off the way back. */
export function travel(step: (history: History<Project>) => History<Project>): void {
  cancelActivities('survey');
  cancelActivities('link');
  const before = currentProject();
  useWorkbench.setState(({ history }) => ({
    history: step(history),
    preview: null,
    pending: null,
    drag: null,
  }));
  // The user may have gone on to the next link, and should see the one that came back.
  const changed = currentProject().links.filter((link) => !before.links.includes(link));
  if (changed.length === 1) useWorkbench.setState({ pair: { from: changed[0].from, to: changed[0].to } });
}

/** By then the screen and the autosave have let go of a removed scan too. */
const LETTING_GO_MILLISECONDS = 2000;
const PROMPTING_BYTES = 2 ** 28;

/**
 * Shared memory does not count towards the next garbage collection, so an idle page would keep a removed scan's.
 * A large plain buffer does count, and takes no memory as long as it is not touched.
 */
function promptCollection(): void {
  try {
    Reflect.construct(ArrayBuffer, [PROMPTING_BYTES]);
  } catch {
    // A browser that has no room for it has collected its garbage to find that out.
  }
}

/** From now on, frees the points and images, and stops the preparation, of what has gone. */
export function releaseUnusedScans(): void {
  useWorkbench.subscribe((state, previous) => {
    const project = projectOf(state);
    const before = projectOf(previous);
    if (state.history === previous.history) return;
    const reachable = reachableStates(state.history);
    const idsIn = (projects: readonly Project[]): Set<number> =>
      new Set(projects.flatMap(({ scans }) => scans.map(({ id }) => id)));
    keepOnlyScans(idsIn([project]), idsIn(reachable));
    keepOnlyImages(new Set(reachable.flatMap(({ photos }) => photos.map(({ id }) => id))));
    pruneDerived(project);
    const hasLostScans = project.scans.length < before.scans.length || state.opened !== previous.opened;
    if (hasLostScans && before.scans.length > 0) setTimeout(promptCollection, LETTING_GO_MILLISECONDS);
    const live = new Set(project.scans.map((scan) => preparedScans.keyOf(project, scan)));
    for (const key of before.scans.map((scan) => preparedScans.keyOf(before, scan))) {
      if (!live.has(key)) cancelActivities('prepare', key);
    }
  });
}
