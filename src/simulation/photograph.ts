// What a camera records of a site.
import { encode } from 'fast-png';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import { Random } from '../math/random.ts';
import { dot, normalize, scale, type Vector3 } from '../math/vector.ts';
import { type Camera, type ImageSize, rayThrough } from '../shapes/photos/camera.ts';
import { Ray } from './world/body.ts';
import type { Hierarchy } from './world/hierarchy.ts';

/** Red, green, blue and alpha bytes, as a canvas holds them. */
export interface Picture extends ImageSize {
  readonly data: Uint8ClampedArray;
}

export interface Exposure {
  /** Standard deviation of a pixel, in levels out of 255. */
  readonly noise?: number;
  readonly seed?: number;
}

const SUN = normalize([0.35, -0.6, 0.72]);
const SKY: Vector3 = [205, 220, 238];
const REACH = 1000;
/** A pixel whose corners differ by more levels than this holds an edge. */
const EDGE = 6;
/** Such a pixel takes this many rays, on a lattice in which no two share a row or a column. */
const RAYS = 13;
const LATTICE_STEP = 5;

/** The same world, camera and exposure always give the same pixels. */
export function photograph(
  world: Hierarchy,
  camera: Camera,
  { noise = 0, seed = 1 }: Exposure = {},
  progress: Progress = ignoreProgress,
): Picture {
  const { width, height } = camera;
  const ray = new Ray();
  const colorAt = (x: number, y: number): Vector3 => {
    const direction = rayThrough(camera, [x, y]);
    world.intercept(ray.aim(camera.pose.translation, direction, REACH));
    if (!ray.surface) return SKY;
    const point = ray.pointAt(ray.range);
    const normal = ray.surface.normalAt(point);
    const sunlight = -Math.sign(dot(normal, direction)) * dot(normal, SUN);
    const { color, pattern } = ray.surface.material;
    return scale(color, (pattern?.(point) ?? 1) * (0.68 + 0.32 * sunlight));
  };
  const cornersAt = (y: number): Vector3[] => Array.from({ length: width + 1 }, (_, x) => colorAt(x, y));
  const differs = (a: Vector3, b: Vector3): boolean =>
    Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]) > 3 * EDGE;

  const random = new Random(seed);
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let y = 0, above = cornersAt(0); y < height; y++) {
    progress(y / height, 'Taking photos');
    const below = cornersAt(y + 1);
    for (let x = 0; x < width; x++) {
      let colors = [above[x], above[x + 1], below[x], below[x + 1]];
      if (colors.some((color) => differs(color, above[x]))) {
        colors = Array.from({ length: RAYS }, (_, index) =>
          colorAt(x + (index + 0.5) / RAYS, y + (((LATTICE_STEP * index) % RAYS) + 0.5) / RAYS),
        );
      }
      const grain = noise > 0 ? noise * random.gaussian() : 0;
      for (let channel = 0; channel < 3; channel++) {
        let total = 0;
        for (const color of colors) total += color[channel];
        data[4 * (y * width + x) + channel] = total / colors.length + grain;
      }
    }
    above = below;
  }
  return { width, height, data };
}

export function pngOf(picture: Picture): Uint8Array<ArrayBuffer> {
  return new Uint8Array(encode({ ...picture, channels: 4 }));
}
