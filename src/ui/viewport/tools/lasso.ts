import { poseToRows } from '../../../math/pose.ts';
import { eyeFromProject, focalLength, nearestDepth, type Pixel, type View } from '../camera/camera.ts';
import type { LassoRegion } from '../lasso-region.ts';
import { FAR_AWAY, narrowed, unclipped } from '../scene/clipping.ts';
import { highestShown } from '../scene/layer-in-view.ts';
import type { Scene } from '../scene/layers.ts';

/** In square pixels. A stroke that encloses less is a slip of the hand. */
const SMALLEST_AREA = 25;

function viewProjectionOf(view: View): number[][] {
  const [right, up, back] = poseToRows(eyeFromProject(view));
  const focal = focalLength(view) / (view.orthographic ? view.distance : 1);
  const onScreen = [
    right.map((entry) => (2 * focal * entry) / view.width),
    up.map((entry) => (2 * focal * entry) / view.height),
  ];
  if (view.orthographic) return [...onScreen, [0, 0, 0, 0], [0, 0, 0, 1]];
  const depth = back.map((entry) => -entry);
  return [...onScreen, depth.with(3, depth[3] - 2 * nearestDepth(view)), depth];
}

/** The area swept from the first pixel, without signs, so that a figure of eight counts both its loops. */
function sweptArea([first, ...others]: readonly Pixel[]): number {
  return others.slice(1).reduce((area, next, index) => {
    const last = others[index];
    return (
      area + Math.abs((last.x - first.x) * (next.y - first.y) - (last.y - first.y) * (next.x - first.x)) / 2
    );
  }, 0);
}

/** Null for a stroke that encloses nothing. */
export function lassoRegion(scene: Scene, view: View, stroke: readonly Pixel[]): LassoRegion | null {
  if (sweptArea(stroke) < SMALLEST_AREA) return null;
  const top = highestShown(scene, view);
  return {
    viewProjection: viewProjectionOf(view),
    polygon: stroke.map(({ x, y }) => [(2 * x) / view.width - 1, 1 - (2 * y) / view.height]),
    clipping:
      top === Infinity
        ? scene.clipping
        : narrowed(scene.clipping ?? unclipped(scene.frame), 2, -FAR_AWAY, top),
  };
}
