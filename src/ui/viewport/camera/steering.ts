import { addScaled, DEGREE, dot, type Vector3 } from '../../../math/vector.ts';
import type { Scene } from '../scene/layers.ts';
import { pick } from '../scene/pick.ts';
import { isSieved } from '../scene/sieve.ts';
import { type Camera, type Pixel, pixelOf, pointAt, rayThrough, type View } from './camera.ts';
import { focusOn, orbit, zoom } from './moves.ts';

const ORBIT_PER_PIXEL = 0.35 * DEGREE;

/** Enough points to find the surface under the cursor, in a few milliseconds. */
const GRAB_BUDGET = 400_000;

/** A slice, a box or a mask leaves few of those. */
const SIEVED_GRAB_BUDGET = 2_000_000;

/** The cosine of the flattest angle at which a line of sight still meets a slice near the scans. */
const FLATTEST_SIGHT = 0.3;

/** The camera's distance stays between these multiples of the largest scan's radius. */
const CLOSEST = 2e-4;
const FARTHEST = 200;

function pointOnSlice({ slice }: Scene, view: View, pixel: Pixel): Vector3 | null {
  if (!slice) return null;
  const { origin, direction } = rayThrough(view, pixel);
  const normal = slice.axes[slice.axis];
  const slope = dot(normal, direction);
  if (Math.abs(slope) < FLATTEST_SIGHT) return null;
  const point = addScaled(origin, direction, (slice.position - dot(normal, origin)) / slope);
  return pixelOf(view, point) && point;
}

/** The point that a gesture holds on to: the surface under the pixel, or else the slice or the target's depth. */
export function grab(scene: Scene, view: View, pixel: Pixel): Vector3 {
  const hit = pick(scene, view, pixel, scene.layers.some(isSieved) ? SIEVED_GRAB_BUDGET : GRAB_BUDGET);
  return hit?.inProject ?? pointOnSlice(scene, view, pixel) ?? pointAt(view, pixel);
}

/** Turns the scene as if it were dragged so many pixels. Leaving a plan or an elevation brings back perspective. */
export function orbitBy(view: View, scene: Scene, pivot: Vector3, right: number, down: number): Camera {
  const free = { ...focusOn(view, pivot), orthographic: false };
  return orbit(free, pivot, scene.up, -right * ORBIT_PER_PIXEL, down * ORBIT_PER_PIXEL);
}

/** Zooms as far as is of any use, so that the scene can be neither passed through nor lost. */
export function zoomBy(view: View, scene: Scene, point: Vector3, factor: number): Camera {
  const camera = focusOn(view, point);
  const radius = Math.max(0, ...scene.layers.map(({ cloud }) => cloud.radius)) || 1;
  const least = Math.min(1, (CLOSEST * radius) / camera.distance);
  const most = Math.max(1, (FARTHEST * radius) / camera.distance);
  return zoom(camera, point, Math.max(least, Math.min(most, factor)));
}
