// Ties the open project to its keeper, from the first scan until another project takes its place.
import type { LoadedProject } from '../../project/file/manifest.ts';
import { EMPTY_PROJECT } from '../../project/project.ts';
import { renameProject } from '../../project/scan-edits.ts';
import { notify } from '../state/notices.ts';
import { openProject, withPoints } from '../state/project-session.ts';
import { commit, currentProject, projectOf, useWorkbench } from '../state/store.ts';
import { type Claim, claimProject } from './claims.ts';
import { Keeper } from './keeper.ts';
import { type KeepingState, NOTHING_KEPT, useKeeping } from './keeping.ts';
import { HAS_PRIVATE_STORAGE, readNote, writeNote } from './private-storage.ts';

/** A project's folder, claimed, and what was read from it. */
export interface Home {
  readonly id: string;
  readonly claim: Claim;
  readonly stored: LoadedProject;
}

export const NO_PROJECT: LoadedProject = { project: EMPTY_PROJECT, scans: new Map() };

const LAST_OPEN = 'open';

let keeper: Keeper | null = null;

/** This tab's project if it has been reloaded, or else the one last opened in any tab. Empty for none. */
export function lastOpenId(): string {
  return readNote('sessionStorage', LAST_OPEN) ?? readNote('localStorage', LAST_OPEN) ?? '';
}

function report(state: Partial<KeepingState>): void {
  const isNews = state.problem && !useKeeping.getState().problem;
  useKeeping.setState(state);
  if (isNews)
    notify('warning', `${state.problem} To be safe, save the project as a file: see “Not saved” above.`);
}

function handOver(home?: Home): Keeper {
  const id = home?.id ?? (HAS_PRIVATE_STORAGE ? crypto.randomUUID() : '');
  // Private windows may have the calls and still refuse them.
  const fresh = async (): Promise<Claim | null> =>
    HAS_PRIVATE_STORAGE
      ? navigator.storage.getDirectory().then(
          () => claimProject(id, 'if-free'),
          () => null,
        )
      : null;
  const claim = home ? Promise.resolve(home.claim) : fresh();
  const next = new Keeper(id, claim, report, home?.stored);
  void claim.then((held) => held?.lost.then(() => keeper === next && giveWay(next)));
  // Otherwise the browser may clear the storage when the disk runs low.
  if (HAS_PRIVATE_STORAGE) void navigator.storage.persist().catch(() => {});
  useKeeping.setState({ id });
  for (const area of ['sessionStorage', 'localStorage'] as const) writeNote(area, LAST_OPEN, id);
  return next;
}

function dismissKeeper(): void {
  if (keeper && readNote('localStorage', LAST_OPEN) === keeper.id) writeNote('localStorage', LAST_OPEN, null);
  writeNote('sessionStorage', LAST_OPEN, '');
  keeper?.close();
  keeper = null;
  useKeeping.setState(NOTHING_KEPT);
}

/** Another tab has taken the project. Whatever had not reached its folder lives on here as a copy. */
function giveWay(old: Keeper): void {
  const { name } = currentProject();
  // The other tab now has the last word on which project is open.
  const lastOpen = readNote('localStorage', LAST_OPEN);
  const wasWhole = old.hasDocument && old.hasAllContent;
  if (wasWhole) showProject(NO_PROJECT);
  else {
    dismissKeeper();
    commit('Continue as a copy', (project) => renameProject(project, `${name} (copy)`));
  }
  writeNote('localStorage', LAST_OPEN, lastOpen);
  const sequel = wasWhole
    ? 'It was saved and closed here.'
    : 'This tab had unsaved work, and goes on with a copy.';
  notify('warning', `“${name}” is now open in another tab. ${sequel}`);
}

/** Replaces the open project. Without a home it gets a new folder. */
export function showProject(loaded: LoadedProject, home?: Home): void {
  dismissKeeper();
  if (home) keeper = handOver(home);
  openProject(loaded);
}

/** Waits for saving to end, and says whether closing the project then would lose nothing. */
export async function isSafeToClose(): Promise<boolean> {
  await keeper?.settled();
  const { problem, filed } = useKeeping.getState();
  return !problem || filed === currentProject() || currentProject().scans.length === 0;
}

export function trySavingAgain(): void {
  keeper?.tryAgain();
}

/** From now on, every change to the document is saved. */
export function startAutosave(): void {
  useWorkbench.subscribe((state, previous) => {
    const project = projectOf(state);
    if (project === projectOf(previous) || (!keeper && project.scans.length === 0)) return;
    keeper ??= handOver();
    keeper.keep(withPoints(project));
  });
  window.addEventListener('beforeunload', (event) => {
    const { problem, filed } = useKeeping.getState();
    const isAtRisk = keeper && (problem || !keeper.hasAllContent) && currentProject().scans.length > 0;
    if (isAtRisk && filed !== currentProject()) event.preventDefault();
  });
  window.addEventListener('pagehide', ({ persisted }) => {
    if (HAS_PRIVATE_STORAGE) keeper?.noteUnwritten();
    // Tearing the page down can take seconds, and its successor should not have to wait.
    if (!persisted) keeper?.close();
  });
}
