import {
  angleBetweenRotations,
  frameFromDirections,
  type Matrix3,
  NO_ROTATION,
  rotate,
  transpose,
} from '../../../math/rotation.ts';
import {
  cross,
  DEGREE,
  distance,
  dot,
  normalize,
  reject,
  scale,
  type Vector3,
  ZERO,
} from '../../../math/vector.ts';
import { boundsAlong, middleOf } from '../scene/bounds.ts';
import type { ViewName } from '../viewport-props.ts';
import { type Camera, focalLength, type Size } from './camera.ts';

export const VIEW_NAMES: readonly ViewName[] = ['3d', 'plan', 'front', 'side'];

const QUARTER_TURN = 90 * DEGREE;

/** Where the eye stands: round the vertical from the front, and above the horizon. */
const VIEW_ANGLES: Record<ViewName, { swing: number; elevation: number }> = {
  '3d': { swing: -28 * DEGREE, elevation: 40 * DEGREE },
  plan: { swing: 0, elevation: 90 * DEGREE },
  front: { swing: 0, elevation: 0 },
  side: { swing: 90 * DEGREE, elevation: 0 },
};

/** A scene axis this close to the up direction is taken as the true vertical. */
const LARGEST_TILT = 25 * DEGREE;

/** Pixels kept free for the toolbar, the legend and the scale bar. */
const MARGIN: Size = { width: 36, height: 60 };

/**
 * Rows: to the right in plan, away in plan, up. The first level one of the scene's axes runs to the right,
 * as the arrow keys that nudge along it do; without axes, the first level one of the project's.
 */
export function sceneFrame(up: Vector3, axes?: Matrix3 | null): Matrix3 {
  const upright = axes?.find((axis) => Math.abs(dot(axis, up)) > Math.cos(LARGEST_TILT));
  const vertical = upright ? scale(upright, Math.sign(dot(upright, up))) : up;
  const [first, second] = axes && upright ? axes : NO_ROTATION;
  const right = normalize(reject(Math.abs(dot(first, vertical)) < Math.SQRT1_2 ? first : second, vertical));
  return [right, cross(vertical, right), vertical];
}

/** The 3D view goes round by quarter turns until it looks from about the direction `from`, if one is given. */
export function viewRotation(name: ViewName, frame: Matrix3, from: Vector3 = ZERO): Matrix3 {
  const { swing: usual, elevation } = VIEW_ANGLES[name];
  const [x, y] = rotate(frame, from);
  const turns = name === '3d' && Math.hypot(x, y) > 0.3 ? (Math.atan2(x, -y) - usual) / QUARTER_TURN : 0;
  const swing = usual + Math.round(turns) * QUARTER_TURN;
  const [sine, cosine] = [Math.sin(swing), Math.cos(swing)];
  const right: Vector3 = [cosine, sine, 0];
  const up: Vector3 = [-sine * Math.sin(elevation), cosine * Math.sin(elevation), Math.cos(elevation)];
  return frameFromDirections(rotate(transpose(frame), right), rotate(transpose(frame), up));
}

/** The nearest camera with this rotation that shows all the points, below `covered` more pixels at the top. */
export function framing(
  { rotation, orthographic }: Pick<Camera, 'rotation' | 'orthographic'>,
  points: readonly Vector3[],
  size: Size,
  covered = 0,
): Camera {
  const middle = middleOf(boundsAlong(rotation, points));
  const room = (side: keyof Size): number => Math.max(size[side] / 2 - MARGIN[side], 0.4 * size[side]);
  const slopes = [
    [room('width'), room('width')],
    [room('height'), Math.max(0, room('height') - covered)],
  ].map((sides) => sides.map((pixels) => pixels / focalLength(size)));
  const inView = points.map((point) => rotate(rotation, point));
  // Each edge of the screen is a plane through the eye. Slide opposite ones inward until they touch a point.
  const [across, upward] = slopes.map(([lowSlope, highSlope], axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const point of inView) {
      const nearer = orthographic ? 0 : point[2] - middle[2];
      low = Math.min(low, point[axis] - lowSlope * nearer);
      high = Math.max(high, point[axis] + highSlope * nearer);
    }
    const distance = (high - low) / (lowSlope + highSlope);
    return high > low ? { centre: low + lowSlope * distance, distance } : null;
  });
  const centre: Vector3 = [across?.centre ?? middle[0], upward?.centre ?? middle[1], middle[2]];
  return {
    rotation,
    orthographic,
    target: rotate(transpose(rotation), centre),
    distance: Math.max(across?.distance ?? 0, upward?.distance ?? 0) || 1,
  };
}

/** Looks from the same side at a ball, which then takes up about two thirds of the view. */
export function framingBall(camera: Camera, center: Vector3, radius: number, size: Size): Camera {
  const distance = (3 * radius * focalLength(size)) / Math.min(size.width, size.height);
  return { ...camera, target: center, distance: distance > 0 ? distance : camera.distance };
}

/** Whether two cameras show so much the same that going over would only be a distraction. */
export function showMuchTheSame(a: Camera, b: Camera): boolean {
  const zoomed = Math.abs(Math.log(a.distance / b.distance));
  const turned = angleBetweenRotations(a.rotation, b.rotation);
  return turned < 1e-6 && zoomed < 0.12 && distance(a.target, b.target) < 0.04 * b.distance;
}
