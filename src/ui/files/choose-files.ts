import { scanFilesOf } from './folders.ts';
import { loadFiles } from './load-scans.ts';

/** The ids of the two file fields that the page keeps out of sight. */
export const PICKER_IDS = { files: 'file-picker', folder: 'folder-picker' } as const;

export function chooseFiles(what: keyof typeof PICKER_IDS): void {
  document.getElementById(PICKER_IDS[what])?.click();
}

export function loadChosenFiles(field: HTMLInputElement): void {
  const files = [...(field.files ?? [])];
  // Choosing the same file again has to count as a change.
  field.value = '';
  const found = files.map((file) => ({ file, path: file.webkitRelativePath }));
  const folderName = found.at(0)?.path.split('/')[0];
  void loadFiles(folderName ? scanFilesOf(folderName, found) : files);
}
