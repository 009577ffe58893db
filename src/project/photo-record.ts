// A photo in the document. Its bytes live elsewhere, under its id.
import type { ImageType } from '../formats/images/image-file.ts';
import type { Camera, ImageSize, Lens } from '../shapes/photos/camera.ts';
import type { Mark, PointPair } from '../shapes/photos/photo.ts';

/** Its point is in the stored coordinates of this scan, in metres. */
export interface AnchoredPair extends PointPair {
  readonly scanId: number;
}

/** Its pose leads into the stored coordinates of this scan, in metres, so the camera moves with the scan. */
export interface AnchoredCamera extends Camera {
  readonly scanId: number;
}

export interface PhotoRecord extends ImageSize {
  /** Kept for life, and shared with no other photo of the project or of its history. */
  readonly id: number;
  readonly name: string;
  readonly type: ImageType;
  /** Null until it is oriented. */
  readonly camera: AnchoredCamera | null;
  /** The calibration that it came with. Without one, point pairs find the lens too. */
  readonly lens?: Lens;
  readonly pairs: readonly AnchoredPair[];
  readonly marks: readonly Mark[];
}
