import type { Scan } from '../../../cloud/scan.ts';
import { IDENTITY } from '../../../math/pose.ts';
import { NO_ROTATION } from '../../../math/rotation.ts';
import { type Vector3, ZERO } from '../../../math/vector.ts';
import type { View } from '../camera/camera.ts';
import { viewRotation } from '../camera/framing.ts';
import { makeDisplayCloud } from '../cloud/make-display-cloud.ts';
import { scanColor } from '../palettes.ts';
import { buildScene, type Scene, type SceneOptions } from '../scene/layers.ts';
import { DEFAULT_VIEW_SETTINGS, type ViewName, type ViewportScan } from '../viewport-props.ts';

export const UP: Vector3 = [0, 0, 1];

/** As far from zero as a national grid puts a site. */
export const GRID_PLACE: Vector3 = [2_683_000.123, 5_248_000.456, 432.1];

export function scanOf(points: readonly Vector3[], origin = ZERO): Scan {
  return {
    name: 'test',
    count: points.length,
    origin,
    positions: new Float32Array(points.flat()),
    pose: IDENTITY,
  };
}

/** A lattice on a rectangle: `at` takes two lengths from -a/2 to a/2 and from -b/2 to b/2. */
export function sheet(a: number, b: number, step: number, at: (u: number, v: number) => Vector3): Vector3[] {
  const points: Vector3[] = [];
  for (let u = (step - a) / 2; u < a / 2; u += step) {
    for (let v = (step - b) / 2; v < b / 2; v += step) points.push(at(u, v));
  }
  return points;
}

/** An empty room of 8 by 5 by 3 m about the origin. */
export function roomPoints(step = 0.08): Vector3[] {
  return [-1, 1].flatMap((side) => [
    ...sheet(8, 5, step, (x, y) => [x, y, 1.5 * side]),
    ...sheet(8, 3, step, (x, z) => [x, 2.5 * side, z]),
    ...sheet(5, 3, step, (y, z) => [4 * side, y, z]),
  ]);
}

export function shown(scan: Scan, changes: Partial<ViewportScan> = {}): ViewportScan {
  const cloud = makeDisplayCloud(scan);
  return {
    id: 0,
    name: 'test',
    visible: true,
    cloud,
    pose: IDENTITY,
    color: scanColor(0),
    viewpoint: scan.origin,
    ...changes,
  };
}

export function sceneOf(scans: readonly ViewportScan[], options: SceneOptions = {}, settings = {}): Scene {
  return buildScene(scans, NO_ROTATION, { ...DEFAULT_VIEW_SETTINGS, ...settings }, options);
}

export function viewOf(name: ViewName, target = ZERO, distance = 14): View {
  const rotation = viewRotation(name, NO_ROTATION);
  return { rotation, target, distance, orthographic: name !== '3d', width: 900, height: 600 };
}
