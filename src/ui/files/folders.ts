// Finding the scans in what was dropped or chosen.
import { CLOSED_EXTENSIONS, SCAN_EXTENSIONS } from '../../formats/detect-format.ts';
import { extensionOf } from '../../formats/file-names.ts';
import { plural } from '../../project/format.ts';
import { notify, reportFailure } from '../state/notices.ts';

export interface FoundFile {
  readonly file: File;
  /** From the chosen folder down, with slashes. */
  readonly path: string;
}

const NAMES_SHOWN = 3;
const IMAGE_EXTENSIONS = ['jpg', 'jpeg', 'png'];

const naturalOrder = new Intl.Collator('en', { numeric: true });

/** A file from a dropped folder does not know its path. */
const folderNames = new WeakMap<File, string>();

/** The name of the folder that was dropped or chosen, if the file came in one. */
export function folderOf(file: File): string | undefined {
  return folderNames.get(file);
}

/** The folder's scan files, station 2 before station 10. The user hears of the others, unless they are hidden. */
export function scanFilesOf(folderName: string, found: readonly FoundFile[]): File[] {
  const files = found
    .filter(({ path }) => !/\/(\.|__MACOSX\/)/.test(path))
    .toSorted((a, b) => naturalOrder.compare(a.path, b.path))
    .map(({ file }) => file);
  const withExtension = (extensions: readonly string[]): File[] =>
    files.filter((file) => extensions.includes(extensionOf(file.name)));
  const scans = withExtension(SCAN_EXTENSIONS);
  // Reading a vendor's file fails with advice on how to export it, and one such message is enough.
  const closed = withExtension(CLOSED_EXTENSIONS).slice(0, 1);
  // Images beside scans are mostly the scanner's previews, so only a folder without scans is one of photos.
  const images = withExtension(IMAGE_EXTENSIONS);
  const photos = images.length > 0 ? [...images, ...withExtension(['json'])] : [];
  const chosen = [scans, closed, photos].find(({ length }) => length > 0) ?? [];
  const others = files.filter((file) => !chosen.includes(file)).map((file) => file.name);
  if (chosen.length === 0) notify('error', `${folderName}: the folder holds no scan files`);
  else if (others.length > 0) {
    const names = others.slice(0, NAMES_SHOWN).join(', ') + (others.length > NAMES_SHOWN ? ', …' : '');
    notify('warning', `${folderName}: left out ${plural(others.length, 'file')} of other kinds (${names})`);
  }
  for (const file of chosen) folderNames.set(file, folderName);
  return chosen;
}

/** Files that were dropped themselves are all taken, whatever their names. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  // The browser empties the transfer once the event has returned, so this comes before any waiting.
  const items = [...transfer.items].map((item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  const files: File[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) {
      try {
        files.push(...scanFilesOf(entry.name, await filesUnder(entry)));
      } catch (error) {
        reportFailure(`Opening the folder ${entry.name}`, error);
      }
    } else if (file) files.push(file);
  }
  return files;
}

async function filesUnder(entry: FileSystemEntry): Promise<FoundFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: FoundFile[] = [];
  // A folder's entries come in batches, the last of them empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return found;
    for (const child of batch) found.push(...(await filesUnder(child)));
  }
}
