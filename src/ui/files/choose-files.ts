import { scanFilesOf } from './folders.ts';

/** The ids of the file fields that the page keeps out of sight. */
export const PICKER_IDS = {
  files: 'file-picker',
  folder: 'folder-picker',
  project: 'project-picker',
  photos: 'photo-picker',
} as const;

export function chooseFiles(what: keyof typeof PICKER_IDS): void {
  document.getElementById(PICKER_IDS[what])?.click();
}

export function chosenFiles(field: HTMLInputElement): File[] {
  const files = [...(field.files ?? [])];
  // Choosing the same file again has to count as a change.
  field.value = '';
  const found = files.map((file) => ({ file, path: file.webkitRelativePath }));
  const folderName = found.at(0)?.path.split('/')[0];
  return folderName ? scanFilesOf(folderName, found) : files;
}
