// A pinhole camera with radial distortion, as plain JSON. It looks along its z axis, with x right and y down.
import type { Pose } from '../../math/pose.ts';
import { frameFromDirections, rotate, transpose } from '../../math/rotation.ts';
import { cross, normalize, subtract, type Vector3 } from '../../math/vector.ts';

/** Right and down from the image's top left corner, so the first pixel's centre is at 0.5, 0.5. */
export type Pixel = readonly [number, number];

export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

export interface Lens extends ImageSize {
  /** In pixel widths and in pixel heights. */
  readonly focalLength: readonly [number, number];
  readonly principalPoint: Pixel;
  /** A ray at the tangent r from the axis is imaged at r (1 + k1 r² + k2 r⁴ + k3 r⁶). */
  readonly distortion: readonly [k1: number, k2: number, k3: number];
}

export interface Camera extends Lens {
  /** From the camera's coordinates into the project's. */
  readonly pose: Pose;
  /** Pixels by which the camera's own errors may shift the image of a point. Absent if it counts as exact. */
  readonly sigma?: number;
}

/** The tangent of 84°, which no pinhole lens reaches. */
const WIDEST = 10;
const FIELD_STEP = 0.01;
const BISECTIONS = 48;

const fields = new WeakMap<Lens['distortion'], number>();

export function pixelDistance(a: Pixel, b: Pixel): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function isInImage({ width, height }: ImageSize, [x, y]: Pixel): boolean {
  return x >= 0 && y >= 0 && x <= width && y <= height;
}

/** With square pixels, a central principal point and no distortion. */
export function plainLens({ width, height }: ImageSize, focalLength: number): Lens {
  return {
    width,
    height,
    focalLength: [focalLength, focalLength],
    principalPoint: [width / 2, height / 2],
    distortion: [0, 0, 0],
  };
}

/** The pose of a camera held level, where z is up. */
export function lookAt(position: Vector3, target: Vector3): Pose {
  const [forward, down] = frameFromDirections(subtract(target, position), [0, 0, -1]);
  return { rotation: transpose([cross(down, forward), down, forward]), translation: position };
}

function stretchAt({ distortion: [k1, k2, k3] }: Lens, tangent: number): number {
  const squared = tangent * tangent;
  return 1 + squared * (k1 + squared * (k2 + squared * k3));
}

/** The tangent past which the distortion's polynomial turns back, and would fold far things into the image. */
function fieldOf(lens: Lens): number {
  let field = fields.get(lens.distortion);
  if (field !== undefined) return field;
  const imaged = (tangent: number): number => tangent * stretchAt(lens, tangent);
  for (field = 0; field < WIDEST && imaged(field + FIELD_STEP) > imaged(field); ) field += FIELD_STEP;
  fields.set(lens.distortion, field);
  return field;
}

/** Where a direction in the camera's coordinates is imaged, perhaps off the image. Null if the lens cannot see it. */
export function pixelOf(lens: Lens, [x, y, z]: Vector3): Pixel | null {
  const tangent = Math.hypot(x, y) / z;
  if (!(z > 0 && tangent <= fieldOf(lens))) return null;
  const factor = stretchAt(lens, tangent) / z;
  const { focalLength, principalPoint } = lens;
  return [principalPoint[0] + focalLength[0] * factor * x, principalPoint[1] + focalLength[1] * factor * y];
}

/** The unit direction, in the camera's coordinates, that is imaged at a pixel. */
export function directionOf(lens: Lens, pixel: Pixel): Vector3 {
  const x = (pixel[0] - lens.principalPoint[0]) / lens.focalLength[0];
  const y = (pixel[1] - lens.principalPoint[1]) / lens.focalLength[1];
  const imaged = Math.sqrt(x * x + y * y);
  if (imaged === 0 || lens.distortion.every((term) => term === 0)) return normalize([x, y, 1]);
  let tangent = 0;
  for (let halving = 0, step = fieldOf(lens) / 2; halving < BISECTIONS; halving++, step /= 2)
    if ((tangent + step) * stretchAt(lens, tangent + step) < imaged) tangent += step;
  return normalize([x, y, stretchAt(lens, tangent)]);
}

/** Where a point of the project is imaged, perhaps off the image. Null if it lies behind the camera. */
export function projectPoint(camera: Camera, point: Vector3): Pixel | null {
  const { rotation, translation } = camera.pose;
  return pixelOf(camera, rotate(transpose(rotation), subtract(point, translation)));
}

/** The unit direction in the project in which a pixel looks from `camera.pose.translation`. */
export function rayThrough(camera: Camera, pixel: Pixel): Vector3 {
  return rotate(camera.pose.rotation, directionOf(camera, pixel));
}

export function cornersOf({ width, height }: ImageSize): Pixel[] {
  return [0, width].flatMap((x) => [0, height].map((y): Pixel => [x, y]));
}

/** Radians from the axis to the furthest corner. */
export function halfAngleOf(lens: Lens): number {
  return Math.max(...cornersOf(lens).map((corner) => Math.acos(directionOf(lens, corner)[2])));
}

/** Whether every pixel has a ray of its own. */
export function coversImage(lens: Lens): boolean {
  return cornersOf(lens).every((corner) => {
    const back = pixelOf(lens, directionOf(lens, corner));
    return back !== null && pixelDistance(back, corner) < 0.01;
  });
}
