import { rotate, transpose } from '../../../math/rotation.ts';
import { dot, scale, type Vector3 } from '../../../math/vector.ts';
import { focalLength, metresPerPixel, nearestDepth, type Pixel, type View } from '../camera/camera.ts';
import { projectFromOffsets } from './bounds.ts';
import { clippingBefore } from './clipping.ts';
import { layerInView } from './layer-in-view.ts';
import type { Layer, Scene } from './layers.ts';

export interface TileInView {
  readonly tile: number;
  /** The metres that a CSS pixel spans at the tile's nearest part. */
  readonly pixel: number;
}

/** A part of the screen, by its top left and its bottom right corner. */
export type ScreenWindow = readonly [Pixel, Pixel];

/** The side on which `normal` times a point, plus `offset`, is not negative. */
interface HalfSpace {
  readonly normal: Vector3;
  readonly offset: number;
}

/** In pixels. The disc of a point just off the screen still reaches into it. */
const MARGIN = 10;

/**
 * A tile's box may hold the eye while its points are far off, so none counts as nearer than this share of the
 * distance to what the camera looks at.
 */
const NEAREST_SHARE = 0.6;

/** In eye coordinates. */
function sidesOf(view: View, [first, last]: ScreenWindow): HalfSpace[] {
  const [left, right] = [first.x - view.width / 2, last.x - view.width / 2];
  const [bottom, top] = [view.height / 2 - last.y, view.height / 2 - first.y];
  const side = (x: number, y: number, least: number): HalfSpace =>
    view.orthographic
      ? { normal: [x, y, 0], offset: -least * metresPerPixel(view) }
      : { normal: [x, y, least / focalLength(view)], offset: 0 };
  return [side(1, 0, left), side(-1, 0, -right), side(0, 1, bottom), side(0, -1, -top)];
}

/** The tiles of a layer that may show in the window, given the clipping and the height shown. */
export function tilesInView(layer: Layer, scene: Scene, view: View, window?: ScreenWindow): TileInView[] {
  const { eyeFromOffsets, up, cut } = layerInView(layer, scene, view);
  const back = transpose(eyeFromOffsets.rotation);
  const inOffsets = ({ normal, offset }: HalfSpace): HalfSpace => ({
    normal: rotate(back, normal),
    offset: offset + dot(normal, eyeFromOffsets.translation),
  });
  const whole: ScreenWindow = [
    { x: -MARGIN, y: -MARGIN },
    { x: view.width + MARGIN, y: view.height + MARGIN },
  ];
  const inFront: HalfSpace = { normal: [0, 0, -1], offset: -nearestDepth(view) };
  const belowCut: HalfSpace = { normal: scale(up, -1), offset: cut };
  const sides = [...sidesOf(view, window ?? whole), inFront, belowCut].map(inOffsets);
  if (layer.clipping) {
    const { axes, low, high } = clippingBefore(layer.clipping, projectFromOffsets(layer));
    for (const [axis, normal] of axes.entries()) {
      sides.push({ normal, offset: -low[axis] }, { normal: scale(normal, -1), offset: high[axis] });
    }
  }

  const { counts, corners } = layer.cloud.tree;
  const furthestInto = ({ normal, offset }: HalfSpace, tile: number): number => {
    let reach = offset;
    for (let axis = 0; axis < 3; axis++)
      reach += normal[axis] * corners[6 * tile + axis + (normal[axis] > 0 ? 3 : 0)];
    return reach;
  };
  const behindEye = inOffsets({ normal: [0, 0, 1], offset: 0 });
  const found: TileInView[] = [];
  for (let tile = 0; tile < counts.length; tile++) {
    if (counts[tile] === 0 || sides.some((side) => furthestInto(side, tile) < 0)) continue;
    const depth = Math.max(-furthestInto(behindEye, tile), NEAREST_SHARE * view.distance);
    found.push({ tile, pixel: metresPerPixel(view, depth) });
  }
  return found;
}
