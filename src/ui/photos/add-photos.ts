// From files to photos in the project.
import { extensionOf } from '../../formats/file-names.ts';
import type { Pose } from '../../math/pose.ts';
import { imageBytes, PHOTO_LIMITS } from '../../project/file/photo-images.ts';
import { formatBytes, formatCount, formatList, plural } from '../../project/format.ts';
import type { Gesture } from '../../project/history.ts';
import { anchorCamera, editPhoto } from '../../project/photo-edits.ts';
import type { AnchoredCamera, PhotoRecord } from '../../project/photo-record.ts';
import type { Project } from '../../project/project.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import { standingOf } from '../../project/standing.ts';
import type { Photo } from '../../shapes/photos/photo.ts';
import { attempt, type Task } from '../state/activities.ts';
import { imagesOf, registerImage, storedImage } from '../state/image-registry.ts';
import { notify } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { commit, currentProject, useWorkbench } from '../state/store.ts';
import { showPhoto } from './photos-state.ts';

/** The last five cannot be read, but are better refused as images than as scans. */
const PHOTO_EXTENSIONS = ['jpg', 'jpeg', 'png', 'json', 'heic', 'tif', 'tiff', 'webp', 'dng'];
const WARNINGS_SHOWN = 4;

/** The id of the scan in whose stored coordinates a photo's camera is. */
type ScanOf = (photo: Photo) => number | undefined;

const isScanFile = (file: File): boolean => extensionOf(file.name) === 'e57';

/** An image or a camera file. */
export function isPhotoFile(file: File): boolean {
  return PHOTO_EXTENSIONS.includes(extensionOf(file.name));
}

function readPhotos(files: readonly File[], task: Task): Promise<{ photos: Photo[]; warnings: string[] }> {
  return pool.run('readPhotos', { files: files.map((file) => ({ file, name: file.name })) }, task);
}

/** Most scanners store a panorama for each station, which is no cause to warn whoever came for the scans. */
export async function photosWithScans(file: File, task: Task): Promise<Photo[]> {
  if (!isScanFile(file)) return [];
  const { photos, warnings } = await readPhotos([file], task);
  if (warnings.length > 0)
    notify(
      'info',
      'Some images in the E57 cannot be measured as they are. “Add photos” in the Model step says why.',
    );
  return photos;
}

function warnOf(warnings: readonly string[]): void {
  for (const text of warnings.slice(0, WARNINGS_SHOWN)) notify('warning', text);
  const rest = warnings.length - WARNINGS_SHOWN;
  if (rest > 0) notify('warning', `Not shown: ${plural(rest, 'more warning')} about these photos.`);
}

/** A scan that is still to be registered would take the camera away from where its file put it. */
function settledPoses(project: Project): Map<number, Pose> {
  const poses = modelPoses(project);
  const settled = [...poses].filter(([id]) => standingOf(project).scans.get(id)?.pose);
  return settled.length > 0 ? new Map(settled) : poses;
}

function cameraOf(project: Project, photo: Photo, scanOf: ScanOf): AnchoredCamera | null {
  if (!photo.camera) return null;
  if (photo.scanIndex === undefined) return anchorCamera(project, photo.camera, settledPoses(project));
  const scanId = scanOf(photo);
  return scanId === undefined ? null : { ...photo.camera, scanId };
}

function recordOf(project: Project, photo: Photo, id: number, scanOf: ScanOf): PhotoRecord {
  const { name, type, width, height } = photo;
  const known = photo.camera ?? photo.lens;
  const lens = known && {
    width,
    height,
    focalLength: known.focalLength,
    principalPoint: known.principalPoint,
    distortion: known.distortion,
  };
  return {
    id,
    name,
    type,
    width,
    height,
    camera: cameraOf(project, photo, scanOf),
    lens,
    pairs: [],
    marks: [],
  };
}

/** Gives the records. A photo whose image was lost gets it back, and keeps what was measured in it. */
export function addPhotos(gesture: Gesture, photos: readonly Photo[], scanOf: ScanOf): PhotoRecord[] {
  const before = currentProject();
  let project = before;
  let bytes = imageBytes(imagesOf(project).values());
  const added: PhotoRecord[] = [];
  for (const photo of photos) {
    bytes += photo.bytes.length;
    if (bytes > PHOTO_LIMITS.bytes || project.photos.length >= PHOTO_LIMITS.count) {
      const limits = `${formatCount(PHOTO_LIMITS.count)} photos or ${formatBytes(PHOTO_LIMITS.bytes)} of them`;
      notify(
        'warning',
        `Left out ${plural(photos.length - added.length, 'photo')}: a project holds ${limits}.`,
      );
      break;
    }
    const lost = project.photos.find(
      (old) =>
        !storedImage(old.id) &&
        (['name', 'type', 'width', 'height'] as const).every((key) => old[key] === photo[key]),
    );
    const id = registerImage(new Blob([photo.bytes], { type: photo.type }), lost?.id);
    const record = lost ?? recordOf(before, photo, id, scanOf);
    added.push(record);
    // Saving follows edits, so an image that comes back has to be one.
    project = lost ? editPhoto(project, id, () => ({})) : { ...project, photos: [...project.photos, record] };
  }
  commit(gesture, () => project);
  const adrift = added.filter(({ camera }, index) => !camera && photos[index].camera).map(({ name }) => name);
  if (adrift.length > 0)
    notify(
      'warning',
      `${formatList(adrift, 3)}: the camera's scan is not in the project, or not placed. Orient by point pairs.`,
    );
  return added;
}

/** Among the scans that came from these files, by the pose that the file gave it. Twins go by their order. */
function scanFrom(files: readonly File[]): ScanOf {
  return ({ scanIndex = 0, scanPose }) => {
    const own = currentProject()
      .scans.filter(({ fileName, unit }) => unit === 'm' && files.some(({ name }) => name === fileName))
      .toSorted((a, b) => a.id - b.id);
    const alike = own.filter(({ filePose }) => JSON.stringify(filePose) === JSON.stringify(scanPose));
    return alike.length === 1 ? alike[0].id : alike.find((scan) => scan === own[scanIndex])?.id;
  };
}

/** Images with their camera files, and E57s whose scans are in the project already. */
export async function addPhotoFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const { opened } = useWorkbench.getState();
  const gesture = { label: 'Add photos' };
  // Each E57 counts its own scans.
  const batches = [
    files.filter((file) => !isScanFile(file)),
    ...files.filter(isScanFile).map((file) => [file]),
  ];
  const added: PhotoRecord[] = [];
  for (const batch of batches.filter(({ length }) => length > 0)) {
    const [{ name }] = batch;
    if (currentProject().scans.length === 0)
      return notify('error', `${name}: photos are measured together with scans, so add the scans first.`);
    const read = await attempt({ kind: 'load', label: 'Reading photos', subject: name }, (task) =>
      readPhotos(batch, task),
    );
    if (!read || useWorkbench.getState().opened !== opened) return;
    const { photos, warnings } = read;
    warnOf(warnings);
    if (photos.length + warnings.length === 0 && isScanFile(batch[0]))
      notify('warning', `${name} holds no photos to measure in.`);
    added.push(...addPhotos(gesture, photos, scanFrom(batch)));
  }
  if (added.length === 0) return;
  if (useWorkbench.getState().step === 'Model') showPhoto(added[0].id);
  else notify('info', `Added ${plural(added.length, 'photo')}. Photos are listed in the Model step.`);
}
