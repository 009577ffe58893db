// What clicks in a photo do to the document.
import { best } from '../../math/selection.ts';
import { anchorCamera, editPhoto } from '../../project/photo-edits.ts';
import type { AnchoredPair, PhotoRecord } from '../../project/photo-record.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import { type Camera, type Pixel, pixelDistance } from '../../shapes/photos/camera.ts';
import type { ContourLine, Mark } from '../../shapes/photos/photo.ts';
import { greyOf, snapToEdge } from '../../shapes/photos/snap.ts';
import { findItem, selectItem } from '../model/model-state.ts';
import { commit, currentProject } from '../state/store.ts';
import { usePhotos } from './photos-state.ts';

/** In the screen's pixels: how near a click must come to an edge, and to a mark. */
const REACH = { edge: 10, mark: 7 };
/** In the image's pixels. Close up, the screen's reach would be less than an edge's blur. */
const LEAST_REACH = 2;
/** Holds the snap's furthest reach with its kernel, so a large photo is never read whole. */
const PATCH_HALF = 64;

function snapIn(image: HTMLImageElement, click: Pixel, reach: number): Mark | null {
  const [left, top] = click.map((middle) => Math.max(0, Math.floor(middle) - PATCH_HALF));
  const width = Math.min(2 * PATCH_HALF, image.naturalWidth - left);
  const height = Math.min(2 * PATCH_HALF, image.naturalHeight - top);
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) return null;
  context.drawImage(image, -left, -top);
  const patch = greyOf(context.getImageData(0, 0, width, height));
  const mark = snapToEdge(patch, [click[0] - left, click[1] - top], reach);
  return mark && { ...mark, pixel: [mark.pixel[0] + left, mark.pixel[1] + top] };
}

export interface Click {
  readonly image: HTMLImageElement;
  readonly pixel: Pixel;
  /** The screen's pixels to one of the image's. */
  readonly zoom: number;
}

/** Removes the part's mark under the click, or else adds one. */
export function toggleMark(photo: PhotoRecord, part: string, { image, pixel, zoom }: Click): void {
  const own = photo.marks.filter((mark) => mark.part === part);
  const markAt = (place: Pixel, reach: number): Mark | undefined =>
    best(own, (mark) => -pixelDistance(mark.pixel, place), 1).find(
      (mark) => pixelDistance(mark.pixel, place) <= reach,
    );
  const hit = markAt(pixel, REACH.mark / zoom);
  if (hit) {
    commit('Remove mark', (project) =>
      editPhoto(project, photo.id, ({ marks }) => ({ marks: marks.filter((mark) => mark !== hit) })),
    );
    return;
  }
  const mark = usePhotos.getState().snaps
    ? snapIn(image, pixel, Math.max(LEAST_REACH, REACH.edge / zoom))
    : { pixel };
  if (!mark)
    usePhotos.setState({
      complaint: 'The photo shows no edge there. Click nearer to one, or switch Snap off.',
    });
  else if (markAt(mark.pixel, 1)) usePhotos.setState({ complaint: 'That place is marked already.' });
  else
    commit('Mark an edge', (project) =>
      editPhoto(project, photo.id, ({ marks }) => ({ marks: [...marks, { ...mark, part }] })),
    );
}

export function selectPartNear(pixel: Pixel, lines: readonly ContourLine[]): void {
  const nearness = ({ pixels }: ContourLine): number =>
    -pixels.reduce((least, own) => Math.min(least, pixelDistance(own, pixel)), Number.POSITIVE_INFINITY);
  const [line] = best(lines, nearness, 1);
  const item = line && findItem(currentProject(), Number(line.part));
  if (item) selectItem(item);
}

export function addPair(photoId: number, pair: AnchoredPair): void {
  commit('Pick a point pair', (project) =>
    editPhoto(project, photoId, ({ pairs }) => ({ pairs: [...pairs, pair] })),
  );
  usePhotos.setState({ pixel: null });
}

export function removePair(photoId: number, index: number): void {
  commit('Remove point pair', (project) =>
    editPhoto(project, photoId, ({ pairs }) => ({ pairs: pairs.toSpliced(index, 1) })),
  );
}

/** `camera` is in project coordinates. */
export function takeCamera(photoId: number, camera: Camera): void {
  commit('Orient photo', (project) =>
    editPhoto(project, photoId, () => ({ camera: anchorCamera(project, camera, modelPoses(project)) })),
  );
  usePhotos.setState({ orienting: false });
}
