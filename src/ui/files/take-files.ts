import { blobSource } from '../../formats/byte-source.ts';
import { isProjectFile } from '../../project/file/is-project-file.ts';
import { offerAsControl } from '../control/control-state.ts';
import { openProjectFile, whenOpen } from '../keep/open-projects.ts';
import { addPhotoFiles, isPhotoFile } from '../photos/add-photos.ts';
import { notify } from '../state/notices.ts';
import { loadFiles } from './load-scans.ts';
import { offerAsMissingScans } from './missing-scans.tsx';

/** Whatever was dropped or chosen: scans or photos to add, a project to open, or the scans that a project asks for. */
export async function takeFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0 || offerAsMissingScans(files) || offerAsControl(files)) return;
  // A file that cannot be opened is reported when it is read.
  const kinds = await Promise.all(
    files.map((file) => isProjectFile(blobSource(file, file.name)).catch(() => false)),
  );
  const projects = files.filter((_, index) => kinds[index]);
  const scanFiles = files.filter((file, index) => !kinds[index] && !isPhotoFile(file));
  if (projects.length > 1) notify('error', 'Open one project at a time.');
  else if (projects.length === 1) await openProjectFile(projects[0], scanFiles);
  else await whenOpen().then(() => loadFiles(scanFiles));
  if (projects.length <= 1)
    await addPhotoFiles(files.filter((file, index) => !kinds[index] && isPhotoFile(file)));
}
