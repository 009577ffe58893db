// Photos, and what is measured in them.
import type { ImageType } from '../../formats/images/image-file.ts';
import type { Pose } from '../../math/pose.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { Camera, ImageSize, Lens, Pixel } from './camera.ts';

/** A photo as it was loaded. Its size is that at which a browser shows `bytes`. */
export interface Photo extends ImageSize {
  readonly name: string;
  readonly type: ImageType;
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Null until it is oriented. */
  readonly camera: Camera | null;
  /** Of a photo that came calibrated but not oriented. */
  readonly lens?: Lens;
  /** Where it came with scans: which of them, counted from 0, has the stored coordinates that the pose is in. */
  readonly scanIndex?: number;
  /** The pose that the file gives that scan, by which it is known in a project. */
  readonly scanPose?: Pose;
}

/** One byte a pixel, row by row from the top. */
export interface GreyImage extends ImageSize {
  readonly pixels: Uint8Array;
}

/** A point that the user measured on an edge or a silhouette. */
export interface Mark {
  readonly pixel: Pixel;
  /** The unit direction across the image's edge, if the point snapped to one. */
  readonly normal?: Pixel;
  /** The id of the part that it was measured on; without one it goes to the nearest. */
  readonly part?: string;
}

export interface MarkedPhoto {
  readonly camera: Camera;
  readonly marks: readonly Mark[];
}

/** One place, picked in a photo and in the scans. */
export interface PointPair {
  readonly pixel: Pixel;
  readonly point: Vector3;
}

/** A visible stretch of a part's contour. */
export interface ContourLine {
  /** The part's id. */
  readonly part: string;
  readonly kind: 'edge' | 'silhouette';
  readonly pixels: readonly Pixel[];
}
