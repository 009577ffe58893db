// Going from one project to another: a new one, a kept one, or one in a file.
import { stemOf } from '../../formats/file-names.ts';
import type { OpenedProject } from '../../project/file/project-file.ts';
import type { Project } from '../../project/project.ts';
import { choose } from '../controls/Modal.tsx';
import { loadFiles } from '../files/load-scans.ts';
import { completeProject } from '../files/missing-scans.tsx';
import { saveProjectFile } from '../files/save-project.tsx';
import { attempt } from '../state/activities.ts';
import { adjustAhead } from '../state/link-feed.ts';
import { reportFailure } from '../state/notices.ts';
import { savingPool } from '../state/pool.ts';
import { currentProject } from '../state/store.ts';
import { isSafeToClose, lastOpenId, NO_PROJECT, showProject } from './autosave.ts';
import { type Claim, claimProject } from './claims.ts';
import { useKeeping } from './keeping.ts';
import { folderOf, glanceAt, readManifest } from './kept-projects.ts';
import { HAS_PRIVATE_STORAGE } from './private-storage.ts';

/** After a reload the old page can hold its claim for a moment longer. */
const PATIENCE_MILLISECONDS = 1500;

let turn: Promise<void> = Promise.resolve();

function inTurn(work: () => Promise<void>): Promise<void> {
  turn = turn.then(work).catch((error) => reportFailure('Opening the project', error));
  return turn;
}

/** Scans that come while a project is opening belong in that project. */
export function whenOpen(): Promise<void> {
  return turn;
}

async function mayClose(): Promise<boolean> {
  if (await isSafeToClose()) return true;
  const choice = await choose(
    `“${currentProject().name}” is not saved`,
    useKeeping.getState().problem ?? '',
    ['Close it anyway', 'Save as a file'],
  );
  return choice === 'Save as a file' ? saveProjectFile() : choice !== null;
}

export function startNewProject(): Promise<void> {
  return inTurn(async () => {
    if (await mayClose()) showProject(NO_PROJECT);
  });
}

/** Scan files that come with the project are its missing scans if it has any, and otherwise are added. */
export function openProjectFile(file: File, scanFiles: readonly File[]): Promise<void> {
  return inTurn(async () => {
    const { name } = file;
    const opened = await attempt({ kind: 'load', label: `Opening ${name}`, subject: name }, (task) =>
      savingPool.run('readProject', { file, name }, task),
    );
    const loaded = opened && (await completeProject(opened, scanFiles));
    if (!loaded || !(await mayClose())) return;
    const project = { ...loaded.project, name: loaded.project.name || stemOf(name) };
    await adjustBeforeOpening(project);
    showProject({ ...loaded, project });
    useKeeping.setState({ filed: project });
    if (opened.missing.length === 0) void loadFiles(scanFiles);
  });
}

/** If the worker fails, the page adjusts the project itself. */
function adjustBeforeOpening(project: Project): Promise<void> {
  return attempt({ kind: 'load', label: `Opening ${project.name}` }, ({ signal }) =>
    adjustAhead(project, signal),
  );
}

export function openKeptProject(id: string): Promise<void> {
  return inTurn(async () => {
    if (id === useKeeping.getState().id) return;
    const { name, scanCount } = glanceAt(await readManifest(id));
    const claim = scanCount !== 0 && (await claimOrAsk(id, name));
    if (!claim) return;
    let isHome = false;
    try {
      const stored = await readKept(id, name, claim);
      const loaded = stored && (await completeProject(stored));
      if (!loaded || !(await mayClose())) return;
      await adjustBeforeOpening(loaded.project);
      // If the user gave up on some scans, the kept project stays whole and the work goes on in a copy.
      isHome = loaded.project === stored.project;
      showProject(loaded, isHome ? { id, claim, stored } : undefined);
    } finally {
      if (!isHome) claim.release();
    }
  });
}

export function reopenLastProject(): void {
  if (HAS_PRIVATE_STORAGE && lastOpenId()) void openKeptProject(lastOpenId());
}

/** Asks only if the project stays taken, and takes the question back should the other tab let go. */
async function claimOrAsk(id: string, name: string): Promise<Claim | null> {
  const [waiting, asking] = [new AbortController(), new AbortController()];
  const freed = claimProject(id, waiting.signal).finally(() => asking.abort());
  const patience = new Promise<true>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, true));
  const outcome = await attempt({ kind: 'load', label: `Opening ${name}`, subject: name }, () =>
    Promise.race([freed, patience]),
  );
  const choice =
    outcome === true &&
    (await choose(
      `“${name}” is open in another tab`,
      'One tab at a time works on a project, so that neither overwrites the other. If you move it here, it closes there and nothing is lost. Cancel to work on something else in this tab.',
      ['Move it here'],
      asking.signal,
    ));
  waiting.abort();
  return (await freed) ?? (choice ? claimProject(id, 'take') : null);
}

function readKept(id: string, name: string, claim: Claim): Promise<OpenedProject | undefined> {
  return attempt({ kind: 'load', label: `Opening ${name}`, subject: name }, (task) =>
    claim.guard(async () => {
      const [manifest, folder] = [await readManifest(id), await folderOf(id)];
      return savingPool.run('readKeptProject', { name, manifest, folder }, task);
    }),
  );
}
