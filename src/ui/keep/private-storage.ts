// The browser's storage for this site, any part of which may be switched off.

export const HAS_PRIVATE_STORAGE =
  navigator.storage?.getDirectory !== undefined &&
  navigator.locks !== undefined &&
  globalThis.FileSystemFileHandle?.prototype.createWritable !== undefined;

/** A folder of the origin private file system, made if need be. */
export async function privateFolder(...path: string[]): Promise<FileSystemDirectoryHandle> {
  let folder = await navigator.storage.getDirectory();
  for (const name of path) folder = await folder.getDirectoryHandle(name, { create: true });
  return folder;
}

export async function entriesOf(folder: FileSystemDirectoryHandle): Promise<FileSystemHandle[]> {
  const entries: FileSystemHandle[] = [];
  for await (const entry of folder.values()) entries.push(entry);
  return entries;
}

type Area = 'localStorage' | 'sessionStorage';

export function readNote(area: Area, key: string): string | null {
  try {
    return window[area].getItem(`tiepoint.${key}`);
  } catch {
    return null;
  }
}

/** Null removes the note. */
export function writeNote(area: Area, key: string, text: string | null): void {
  try {
    if (text === null) window[area].removeItem(`tiepoint.${key}`);
    else window[area].setItem(`tiepoint.${key}`, text);
  } catch {
    // Notes are a convenience; the files are what counts.
  }
}
