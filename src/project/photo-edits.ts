// Pure edits of a project's photos. An edit that changes nothing returns the project itself.
import { compose, invert, type Pose, transformPoint } from '../math/pose.ts';
import { best } from '../math/selection.ts';
import { distance, ZERO } from '../math/vector.ts';
import type { Camera } from '../shapes/photos/camera.ts';
import type { MarkedPhoto, PointPair } from '../shapes/photos/photo.ts';
import type { AnchoredCamera, PhotoRecord } from './photo-record.ts';
import { findScan, type Project } from './project.ts';
import { standingOf } from './standing.ts';

/** By id, from scans' stored coordinates into one common frame. */
type Poses = ReadonlyMap<number, Pose>;

export function findPhoto(project: Project, id: number | null): PhotoRecord | undefined {
  return project.photos.find((photo) => photo.id === id);
}

/** Null if the photo is not oriented, or its scan has no pose. */
export function placedCamera({ camera }: PhotoRecord, poses: Poses): Camera | null {
  const pose = camera && poses.get(camera.scanId);
  if (!camera || !pose) return null;
  const { scanId: _, ...own } = camera;
  return { ...own, pose: compose(pose, camera.pose) };
}

/** Null if one of the pairs was picked in a scan that has no pose. */
export function placedPairs({ pairs }: PhotoRecord, poses: Poses): PointPair[] | null {
  const placed = pairs.flatMap(({ pixel, point, scanId }) => {
    const pose = poses.get(scanId);
    return pose ? { pixel, point: transformPoint(pose, point) } : [];
  });
  return placed.length === pairs.length ? placed : null;
}

/** Ties a camera to the scan whose scanner stood nearest. Null if there is none. */
export function anchorCamera(project: Project, camera: Camera, poses: Poses): AnchoredCamera | null {
  const [nearest] = best(
    [...poses],
    ([id, pose]) =>
      -distance(camera.pose.translation, transformPoint(pose, findScan(project, id)?.station ?? ZERO)),
    1,
  );
  return nearest ? { ...camera, scanId: nearest[0], pose: compose(invert(nearest[1]), camera.pose) } : null;
}

/** What the photos have to say about these parts, for a fit. */
export function markedPhotos(project: Project, partIds: readonly string[], poses: Poses): MarkedPhoto[] {
  return project.photos.flatMap((photo) => {
    const camera = placedCamera(photo, poses);
    const marks = photo.marks.filter(({ part }) => part !== undefined && partIds.includes(part));
    return camera && marks.length > 0 ? { camera, marks } : [];
  });
}

export function editPhoto(
  project: Project,
  id: number,
  edit: (photo: PhotoRecord) => Partial<PhotoRecord>,
): Project {
  return withPhotos(project, (photo) => (photo.id === id ? { ...photo, ...edit(photo) } : photo));
}

export function removePhoto(project: Project, id: number): Project {
  return withPhotos(project, (photo) => (photo.id === id ? null : photo));
}

/** For when parts have gone: a later part may get the same id, and must not inherit the marks. */
export function keepMarksOf(project: Project, partIds: readonly string[]): Project {
  return withPhotos(project, (photo) => {
    const marks = photo.marks.filter(({ part }) => part !== undefined && partIds.includes(part));
    return marks.length === photo.marks.length ? photo : { ...photo, marks };
  });
}

/** For a scan about to be removed. Its cameras pass to the nearest scan registered with it. */
export function handOverPhotos(project: Project, scanId: number): Project {
  if (project.photos.length === 0) return project;
  const { scans } = standingOf(project);
  const leaving = scans.get(scanId);
  if (!leaving) return project;
  const heirs = new Map(
    [...scans]
      .filter(([id, { group }]) => id !== scanId && group === leaving.group)
      .map(([id, { poseInGroup }]) => [id, poseInGroup]),
  );
  return withPhotos(project, (photo) => {
    const camera = placedCamera(photo, new Map([[scanId, leaving.poseInGroup]]));
    return camera ? { ...photo, camera: anchorCamera(project, camera, heirs) } : photo;
  });
}

/** For a scan that goes, or changes its unit. Photos that hung on it stay, to be oriented again. */
export function withoutCamerasOf(project: Project, scanId: number): Project {
  return withPhotos(project, (photo) => {
    const camera = photo.camera?.scanId === scanId ? null : photo.camera;
    const pairs = photo.pairs.filter((pair) => pair.scanId !== scanId);
    return camera === photo.camera && pairs.length === photo.pairs.length
      ? photo
      : { ...photo, camera, pairs };
  });
}

/** Null removes a photo. */
function withPhotos(project: Project, edit: (photo: PhotoRecord) => PhotoRecord | null): Project {
  const photos = project.photos.map(edit);
  return photos.every((photo, index) => photo === project.photos[index])
    ? project
    : { ...project, photos: photos.filter((photo) => photo !== null) };
}
