import { type Matrix3, rotationBetweenFrames } from '../../math/rotation.ts';
import { cross, scale } from '../../math/vector.ts';
import type { ScanPair } from '../frames.ts';

/** A way to lay the source's axes on the target's `frame`. */
export interface AxisRotation {
  readonly rotation: Matrix3;
  readonly frame: Matrix3;
}

/** The 24 rotations that lay one set of perpendicular axes on another (Chao and Stamos 2.1). */
export function rotationsBetween(sourceFrame: Matrix3, targetFrame: Matrix3): Matrix3[] {
  const directions = targetFrame.flatMap((axis, index) =>
    [1, -1].map((sign) => ({ index, vector: scale(axis, sign) })),
  );
  return directions.flatMap((first) =>
    directions
      .filter(({ index }) => index !== first.index)
      .map((second) =>
        rotationBetweenFrames(sourceFrame, [first.vector, second.vector, cross(first.vector, second.vector)]),
      ),
  );
}

/** The rotations between every pair of frames, those between the two strongest first. */
export function axisRotations({ source, target }: ScanPair): AxisRotation[] {
  return source.frames.flatMap((sourceFrame) =>
    target.frames.flatMap((frame) =>
      rotationsBetween(sourceFrame, frame).map((rotation) => ({ rotation, frame })),
    ),
  );
}
