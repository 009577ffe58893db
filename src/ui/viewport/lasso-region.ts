// What a lasso holds. Nothing here knows the screen, so that a worker can test a scan's points against it.
import type { Vector3 } from '../../math/vector.ts';
import { type Clipping, isWithin } from './scene/clipping.ts';

/** Plain data that survives JSON. It reaches through the scene, also to points that others cover. */
export interface LassoRegion {
  /**
   * Four rows that take project coordinates (x, y, z, 1) to (X, Y, Z, W). The point is at (X / W, Y / W) in
   * normalised device coordinates, and is in front of the camera if Z is at least -W.
   */
  readonly viewProjection: readonly (readonly number[])[];
  /** From -1 to 1, with y upward. The last corner joins the first, and inside is by the even-odd rule. */
  readonly polygon: readonly (readonly [number, number])[];
  /** The slice, the clipping box, the height shown and a ceiling that See inside took off, all in one. */
  readonly clipping: Clipping | null;
}

/** A test for points in project coordinates. */
export function lassoTest({ viewProjection, polygon, clipping }: LassoRegion): (point: Vector3) => boolean {
  const [across, upward] = [0, 1].map((axis) => Float64Array.from(polygon, (corner) => corner[axis]));
  const [left, right] = [Math.min(...across), Math.max(...across)];
  const [bottom, top] = [Math.min(...upward), Math.max(...upward)];
  const times = (row: readonly number[], point: Vector3): number =>
    row[0] * point[0] + row[1] * point[1] + row[2] * point[2] + row[3];
  return (point) => {
    const weight = times(viewProjection[3], point);
    if (times(viewProjection[2], point) < -weight) return false;
    const x = times(viewProjection[0], point) / weight;
    const y = times(viewProjection[1], point) / weight;
    if (x < left || x > right || y < bottom || y > top || !isWithin(clipping, point)) return false;
    let inside = false;
    for (let corner = 0, last = across.length - 1; corner < across.length; last = corner++) {
      if (upward[corner] > y === upward[last] > y) continue;
      const share = (y - upward[last]) / (upward[corner] - upward[last]);
      if (x < across[last] + share * (across[corner] - across[last])) inside = !inside;
    }
    return inside;
  };
}
