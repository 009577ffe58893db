// The projects in the browser's storage: a folder each, laid out like the inside of a .tiepoint file.
import { withHandleSink } from '../../../workers/file-access.ts';
import { MANIFEST_NAME } from '../../project/file/manifest.ts';
import { claimProject, isClaimed } from './claims.ts';
import { entriesOf, HAS_PRIVATE_STORAGE, privateFolder, readNote, writeNote } from './private-storage.ts';

export interface KeptProject {
  readonly id: string;
  readonly name: string;
  /** Null if its document cannot be read. */
  readonly scanCount: number | null;
  readonly bytes: number;
  readonly changed: number;
  /** In some tab, this one included. */
  readonly isOpen: boolean;
}

const PROJECTS_FOLDER = 'projects';

export function folderOf(id: string): Promise<FileSystemDirectoryHandle> {
  return privateFolder(PROJECTS_FOLDER, id);
}

/** A closing page cannot wait for a file to be written, but it can leave a note. */
export function noteManifest(id: string, text: string | null): void {
  writeNote('localStorage', `manifest.${id}`, text);
}

/** The browser swaps the file when it is complete, so a killed tab leaves the old manifest or the new. */
export async function writeManifest(id: string, text: string): Promise<void> {
  const handle = await (await folderOf(id)).getFileHandle(MANIFEST_NAME, { create: true });
  await withHandleSink(handle, async (sink) => sink(new TextEncoder().encode(text)));
  noteManifest(id, null);
}

/** Empty if none was ever finished. */
export async function readManifest(id: string): Promise<string> {
  const noted = readNote('localStorage', `manifest.${id}`);
  if (noted) return noted;
  const handle = await (await folderOf(id)).getFileHandle(MANIFEST_NAME).catch(() => undefined);
  return (await (await handle?.getFile())?.text()) ?? '';
}

/** Says whether it could: not while a tab has the project open. */
export async function deleteKeptProject(id: string): Promise<boolean> {
  const claim = await claimProject(id, 'if-free');
  if (!claim) return false;
  try {
    const projects = await privateFolder(PROJECTS_FOLDER);
    await claim.guard(() => projects.removeEntry(id, { recursive: true }));
    noteManifest(id, null);
    return true;
  } finally {
    claim.release();
  }
}

/** Only a glance. The document is validated when the project is opened. */
export function glanceAt(manifest: string): Pick<KeptProject, 'name' | 'scanCount'> {
  if (manifest === '') return { name: '', scanCount: 0 };
  try {
    const { name, scans } = JSON.parse(manifest).project;
    return { name: String(name), scanCount: Number(scans.length) };
  } catch {
    return { name: 'Damaged project', scanCount: null };
  }
}

async function describe(id: string): Promise<KeptProject> {
  // A file that is being replaced just now may be gone by the time it is asked for.
  const sought = (await entriesOf(await folderOf(id))).map((entry) =>
    (entry as FileSystemFileHandle).getFile().catch(() => []),
  );
  const files = (await Promise.all(sought)).flat();
  return {
    id,
    ...glanceAt(await readManifest(id)),
    bytes: files.reduce((sum, { size }) => sum + size, 0),
    changed: Math.max(0, ...files.map(({ lastModified }) => lastModified)),
    isOpen: await isClaimed(id),
  };
}

/** The latest first. Those without scans are cleared away. */
export async function listKeptProjects(): Promise<KeptProject[]> {
  const folder = HAS_PRIVATE_STORAGE && (await privateFolder(PROJECTS_FOLDER).catch(() => undefined));
  if (!folder) return [];
  const described = (await entriesOf(folder)).map(({ name }) => describe(name).catch(() => []));
  const projects = (await Promise.all(described)).flat();
  for (const { id, scanCount, isOpen } of projects) {
    if (scanCount === 0 && !isOpen) await deleteKeptProject(id).catch(() => {});
  }
  return projects.filter(({ scanCount }) => scanCount !== 0).sort((a, b) => b.changed - a.changed);
}
