import { compose, type Pose, transformPoint } from '../../../math/pose.ts';
import { rotate } from '../../../math/rotation.ts';
import { dot, type Vector3 } from '../../../math/vector.ts';
import { type Camera, eyeFromProject, eyeOf } from '../camera/camera.ts';
import { projectFromOffsets } from './bounds.ts';
import type { Layer, Scene } from './layers.ts';

/**
 * A surface is hidden once the cosine between its scanned side and the eye falls below this. It is not zero,
 * so that walls seen edge on, as in a plan, stay whole although their normals are noisy.
 */
export const FACING_AWAY = -0.2;

/** A layer in eye coordinates, whose numbers are small enough for float32. Drawing and picking share it. */
export interface LayerInView {
  readonly eyeFromOffsets: Pose;
  readonly seenFrom: Vector3 | null;
  readonly up: Vector3;
  /** Along `up`, from the eye. */
  readonly heights: readonly [number, number];
  readonly ceiling: number;
}

export function layerInView(layer: Layer, scene: Scene, camera: Camera): LayerInView {
  const toEye = eyeFromProject(camera);
  const eyeHeight = dot(eyeOf(camera), scene.up);
  return {
    eyeFromOffsets: compose(toEye, projectFromOffsets(layer)),
    seenFrom: layer.seenFrom && transformPoint(compose(toEye, layer.pose), layer.seenFrom),
    up: rotate(camera.rotation, scene.up),
    heights: [scene.heights[0] - eyeHeight, scene.heights[1] - eyeHeight],
    ceiling: scene.ceiling - eyeHeight,
  };
}
