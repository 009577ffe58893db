// The camera is plain float64 data in project coordinates. The graphics card only ever sees points
// relative to it, so georeferenced scenes do not jitter.
import { type Pose, poseThrough, transformPoint } from '../../../math/pose.ts';
import { type Matrix3, rotate, transpose } from '../../../math/rotation.ts';
import { add, addScaled, DEGREE, normalize, subtract, type Vector3 } from '../../../math/vector.ts';

export interface Camera {
  /** Rows: the screen's right, the screen's up, and the direction toward the viewer. */
  readonly rotation: Matrix3;
  /** The point in the middle of the screen. */
  readonly target: Vector3;
  /** From the eye to the target. An orthographic camera keeps the scale that a perspective one has there. */
  readonly distance: number;
  readonly orthographic: boolean;
}

/** In CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A camera on a screen. */
export type View = Camera & Size;

/** CSS pixels from the top left corner. */
export interface Pixel {
  readonly x: number;
  readonly y: number;
}

export interface Ray {
  readonly origin: Vector3;
  readonly direction: Vector3;
}

const FIELD_OF_VIEW = 40 * DEGREE;

/** Nothing nearer to the eye than this share of the distance is drawn in perspective. */
const NEAR_SHARE = 0.02;

/** In pixels. */
export function focalLength({ height }: Size): number {
  return height / 2 / Math.tan(FIELD_OF_VIEW / 2);
}

export function eyeOf(camera: Camera): Vector3 {
  return addScaled(camera.target, camera.rotation[2], camera.distance);
}

/** Into eye coordinates: x right, y up, and the depth along minus z. */
export function eyeFromProject(camera: Camera): Pose {
  return poseThrough(camera.rotation, camera.target, [0, 0, -camera.distance]);
}

export function depthOf(camera: Camera, point: Vector3): number {
  return -transformPoint(eyeFromProject(camera), point)[2];
}

export function metresPerPixel(view: View, depth = view.distance): number {
  return (view.orthographic ? view.distance : depth) / focalLength(view);
}

export function nearestDepth(camera: Camera): number {
  return camera.orthographic ? -Infinity : NEAR_SHARE * camera.distance;
}

export function centreOf({ width, height }: Size): Pixel {
  return { x: width / 2, y: height / 2 };
}

/** For a point in eye coordinates that lies in front of the eye. */
function pixelFromEye(view: View, [x, y, z]: Vector3): Pixel {
  const metres = metresPerPixel(view, -z);
  return { x: view.width / 2 + x / metres, y: view.height / 2 - y / metres };
}

/** Null for a point behind the eye. */
export function pixelOf(view: View, point: Vector3): Pixel | null {
  const inEye = transformPoint(eyeFromProject(view), point);
  return -inEye[2] < nearestDepth(view) ? null : pixelFromEye(view, inEye);
}

export function pixelGap(a: Pixel, b: Pixel): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function isOnScreen({ width, height }: Size, { x, y }: Pixel, margin = 0): boolean {
  return x >= margin && y >= margin && x <= width - margin && y <= height - margin;
}

/** The point under a pixel at the given depth. */
export function pointAt(view: View, { x, y }: Pixel, depth = view.distance): Vector3 {
  const metres = metresPerPixel(view, depth);
  const inEye: Vector3 = [(x - view.width / 2) * metres, (view.height / 2 - y) * metres, -depth];
  return add(eyeOf(view), rotate(transpose(view.rotation), inEye));
}

export function rayThrough(view: View, pixel: Pixel): Ray {
  const origin = pointAt(view, pixel, 0);
  return { origin, direction: normalize(subtract(pointAt(view, pixel), origin)) };
}

/** The part of a segment in front of the eye, as its two ends on the screen. */
export function pixelsOfSegment(view: View, start: Vector3, end: Vector3): [Pixel, Pixel] | null {
  const pose = eyeFromProject(view);
  const [near, far] = [transformPoint(pose, start), transformPoint(pose, end)].sort((a, b) => b[2] - a[2]);
  const limit = -nearestDepth(view);
  if (far[2] >= limit) return null;
  const hidden = near[2] > limit ? (near[2] - limit) / (near[2] - far[2]) : 0;
  return [pixelFromEye(view, addScaled(near, subtract(far, near), hidden)), pixelFromEye(view, far)];
}
