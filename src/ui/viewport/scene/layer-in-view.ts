import { compose, type Pose, transformPoint } from '../../../math/pose.ts';
import { rotate } from '../../../math/rotation.ts';
import { median } from '../../../math/statistics.ts';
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
  /** Indoors, clutter without a surface of its own counts as facing the scanner, and is hidden from behind. */
  readonly indoors: boolean;
  readonly up: Vector3;
  /** Along `up`, from the eye. */
  readonly heights: readonly [number, number];
  readonly cut: number;
  /** In CSS pixels, at the usual point size. */
  readonly largestSplat: number;
}

/** This share of a room's height comes off with its ceiling, and with it the lamps, beams and ducts. */
const LID_SHARE = 0.13;

/** The height from which a room is left out when the camera looks down on it from outside. */
function lidOf({ room }: Layer, { layers, up }: Scene, camera: Camera): number {
  if (!room) return Infinity;
  // Scans of one storey are cut at one height, or the taller one's walls would show a rim of its colour.
  const storey = layers.flatMap((other) =>
    other.room && other.room.floor < room.ceiling && other.room.ceiling > room.floor ? other.room : [],
  );
  const ceiling = median(storey.map((other) => other.ceiling));
  const lid = ceiling - LID_SHARE * (ceiling - median(storey.map((other) => other.floor)));
  const looksDown = dot(camera.rotation[2], up) > 0.1;
  return looksDown && (camera.orthographic || dot(eyeOf(camera), up) > ceiling) ? lid : Infinity;
}

/** The height above which no scan is drawn, in project coordinates. */
export function highestShown(scene: Scene, camera: Camera): number {
  const lids = scene.layers.map((layer) => lidOf(layer, scene, camera));
  return Math.min(scene.cut, lids.length > 0 ? Math.max(...lids) : Infinity);
}

/** A slice in a plan or an elevation is drawn as plain dots, without shading. */
export function isFlatSlice({ slice }: Scene, camera: Camera): boolean {
  return slice !== null && camera.orthographic;
}

/** There, larger points would blur the gap between two scans' walls. */
const SLICE_SPLAT = 3;

/** Fine points while the whole scan is in view, even if it is sparse; closer up, they grow to close its surfaces. */
function largestSplatOf({ cloud }: Layer, camera: Camera): number {
  return Math.max(4.2, Math.min(11, (9 * cloud.radius) / camera.distance));
}

export function layerInView(layer: Layer, scene: Scene, camera: Camera): LayerInView {
  const toEye = eyeFromProject(camera);
  const eyeHeight = dot(eyeOf(camera), scene.up);
  return {
    eyeFromOffsets: compose(toEye, projectFromOffsets(layer)),
    seenFrom: layer.seenFrom && transformPoint(compose(toEye, layer.pose), layer.seenFrom),
    up: rotate(camera.rotation, scene.up),
    heights: [scene.heights[0] - eyeHeight, scene.heights[1] - eyeHeight],
    cut: Math.min(scene.cut, lidOf(layer, scene, camera)) - eyeHeight,
    largestSplat: isFlatSlice(scene, camera) ? SLICE_SPLAT : largestSplatOf(layer, camera),
    indoors: layer.room !== null,
  };
}
