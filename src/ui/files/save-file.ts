// Getting a large file onto the user's disk without holding it in memory.

import { create } from 'zustand';
import type { FileOutput } from '../../../workers/file-access.ts';
import { extensionOf } from '../../formats/file-names.ts';
import { entriesOf, privateFolder } from '../keep/private-storage.ts';
import { attempt, type Task } from '../state/activities.ts';
import { isCancellation } from '../state/notices.ts';
import { download } from './download.ts';
import { beginDownload } from './streamed-download.ts';

/** Fills the file or, given none, returns the content as a Blob. */
type Write<Result> = (destination: FileOutput['destination'], task: Task) => Promise<Result>;

type Picker = (options: {
  suggestedName: string;
  types: { accept: Record<string, string[]> }[];
}) => Promise<FileSystemFileHandle & { remove?(): Promise<void> }>;

const picker = (window as { showSaveFilePicker?: Picker }).showSaveFilePicker?.bind(window);

export const CAN_PICK_FILES = picker !== undefined;

export const useAsksWhere = create<boolean>(() => CAN_PICK_FILES);

const DOWNLOADS_FOLDER = 'downloads';

/** The browser does not say when it has copied a file out, so there is time for the slowest disk. */
const DOWNLOAD_MILLISECONDS = 20 * 60_000;

/** A smaller download is finished first, so that the browser can show its size. */
const STREAMED_BYTES = 50e6;

interface SaveHints {
  readonly roughBytes?: number;
  /** If false the file is downloaded, since the save dialog empties whatever file is chosen in it. */
  readonly mayReplace?: boolean;
}

/** Gives undefined if the user cancelled, or has been told of a failure. */
export async function saveFile<Result extends { readonly blob?: Blob }>(
  suggestedName: string,
  write: Write<Result>,
  { roughBytes = 0, mayReplace = true }: SaveHints = {},
): Promise<(Result & { readonly name: string }) | undefined> {
  const types = [{ accept: { 'application/octet-stream': [`.${extensionOf(suggestedName)}`] } }];
  let picked: Awaited<ReturnType<Picker>> | undefined;
  try {
    if (mayReplace && useAsksWhere.getState()) picked = await picker?.({ suggestedName, types });
  } catch (error) {
    // Where the picker is forbidden, as in a frame, a download still works.
    if (isCancellation(error)) return undefined;
  }
  const name = picked?.name ?? suggestedName;
  const result = await attempt({ kind: 'export', label: `Writing ${name}` }, (task) =>
    picked
      ? write(picked, task)
      : (roughBytes > STREAMED_BYTES ? streamDownload : writeDownload)(name, write, task),
  );
  if (result) return { ...result, name };
  // Picking has already made an empty file.
  const left = await picked?.getFile().catch(() => undefined);
  if (left?.size === 0) await picked?.remove?.().catch(() => {});
  return undefined;
}

async function streamDownload<Result extends { readonly blob?: Blob }>(
  name: string,
  write: Write<Result>,
  task: Task,
): Promise<Result> {
  const streamed = await beginDownload(name);
  if (!streamed) return writeDownload(name, write, task);
  try {
    const result = await write({ channelName: streamed.channelName, name }, task);
    streamed.close(true);
    return result;
  } catch (error) {
    streamed.close(false);
    throw error;
  }
}

/** Writes into the browser's private storage and downloads from there; where that fails, from memory. */
async function writeDownload<Result extends { readonly blob?: Blob }>(
  name: string,
  write: Write<Result>,
  task: Task,
): Promise<Result> {
  try {
    const folder = await privateFolder(DOWNLOADS_FOLDER);
    const handle = await folder.getFileHandle(crypto.randomUUID(), { create: true });
    const result = await write(handle, task);
    download(await handle.getFile(), name);
    setTimeout(sweepDownloads, DOWNLOAD_MILLISECONDS + 1000);
    return result;
  } catch {
    task.signal.throwIfAborted();
    const result = await write(undefined, task);
    if (result.blob) download(result.blob, name);
    return result;
  }
}

/** Frees the room of downloads that have had their time, this tab's or another's. */
export async function sweepDownloads(): Promise<void> {
  const folder = await privateFolder(DOWNLOADS_FOLDER).catch(() => undefined);
  for (const entry of folder ? await entriesOf(folder) : []) {
    try {
      const { lastModified } = await (entry as FileSystemFileHandle).getFile();
      if (Date.now() - lastModified > DOWNLOAD_MILLISECONDS) await folder?.removeEntry(entry.name);
    } catch {
      // It is still being written, or another tab has just removed it.
    }
  }
}
