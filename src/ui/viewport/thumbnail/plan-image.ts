import { transformPoint } from '../../../math/pose.ts';
import { type Matrix3, multiply, rotate } from '../../../math/rotation.ts';
import { quantile } from '../../../math/statistics.ts';
import { dotWith } from '../../../math/triples.ts';
import { dot, length, subtract, type Vector3 } from '../../../math/vector.ts';
import { metresPerPixel, type Pixel, pixelOf, type Size, type View } from '../camera/camera.ts';
import { framing, sceneFrame } from '../camera/framing.ts';
import { countAtSpacing, normalAt } from '../cloud/display-cloud.ts';
import { BACKGROUND_COLOR, channels } from '../palettes.ts';
import { bulkOf, projectFromOffsets } from '../scene/bounds.ts';
import type { PosedCloud, ThumbnailProps } from '../viewport-props.ts';

/** For each scan: a few milliseconds' work. */
const MOST_POINTS = 40_000;

/** The sine of a wall's largest lean. */
const LARGEST_LEAN = 0.5;

/** How bright floors are, beside walls. */
const FLOOR_STRENGTH = 0.16;

const AGREEMENT_COLOR = [1, 1, 1];

export interface PlanImage {
  /** Red, green, blue and alpha, row by row. */
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  /** The target's scanner, then the source's. */
  readonly stations: readonly (Pixel | null)[];
}

interface Footprint {
  /** For each pixel, from 0 to 1. */
  readonly walls: Float32Array;
  readonly floors: Float32Array;
}

/** Shares a point among the four pixels round a place, so that lines stay smooth at any angle. */
function splat(image: Float32Array, width: number, x: number, y: number): void {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const [right, down] = [x - column, y - row];
  const first = row * width + column;
  image[first] += (1 - right) * (1 - down);
  image[first + 1] += right * (1 - down);
  image[first + width] += (1 - right) * down;
  image[first + width + 1] += right * down;
}

/** Scales the weights so that tall walls are full, and desks and strays are faint. */
function saturate(image: Float32Array): Float32Array {
  let [total, covered] = [0, 0];
  for (let pixel = 0; pixel < image.length; pixel++) {
    total += image[pixel];
    covered += Math.min(1, 2 * image[pixel]);
  }
  const full = total / covered || 1;
  for (let pixel = 0; pixel < image.length; pixel++)
    if (image[pixel] > 0) image[pixel] = 1 - Math.exp((-1.2 * image[pixel]) / full);
  return image;
}

/** Seen from above through an orthographic view, from at most `mostPoints` of each scan. */
export function footprintOf(scans: readonly PosedCloud[], view: View, mostPoints = MOST_POINTS): Footprint {
  const [walls, floors] = [0, 1].map(() => new Float32Array(view.width * view.height));
  for (const scan of scans) addFootprint({ walls, floors }, scan, view, mostPoints);
  return { walls: saturate(walls), floors: saturate(floors) };
}

function addFootprint({ walls, floors }: Footprint, scan: PosedCloud, view: View, mostPoints: number): void {
  const { width, height } = view;
  const { positions } = scan.cloud;
  const pose = projectFromOffsets(scan);
  const [right, away, up] = multiply(view.rotation, pose.rotation);
  const [east, north] = rotate(view.rotation, subtract(pose.translation, view.target));
  const metres = metresPerPixel(view);
  const count = Math.min(mostPoints, countAtSpacing(scan.cloud, metres));
  for (let index = 0; index < count; index++) {
    const x = (width - 1) / 2 + (dotWith(positions, index, right) + east) / metres;
    const y = (height - 1) / 2 - (dotWith(positions, index, away) + north) / metres;
    if (x < 0 || y < 0 || x >= width - 1 || y >= height - 1) continue;
    const normal = normalAt(scan.cloud, index);
    splat(length(normal) > 0 && Math.abs(dot(up, normal)) < LARGEST_LEAN ? walls : floors, width, x, y);
  }
}

/** The bulk without its outermost fiftieth on each side: in so small a picture, the room itself comes first. */
function coreOf(scan: PosedCloud, [right, away]: Matrix3): Vector3[] {
  const bulk = bulkOf(scan);
  const ends = [right, away].map((axis) => {
    const places = bulk.map((point) => dot(axis, point));
    return { axis, low: quantile(places, 0.02), high: quantile(places, 0.98) };
  });
  return bulk.filter((point) =>
    ends.every(({ axis, low, high }) => dot(axis, point) >= low && dot(axis, point) <= high),
  );
}

/** A plan in which each scan's walls have its colour, and walls that both scans share are white. */
export function planImage(
  { target, source, up, axes }: Omit<ThumbnailProps, 'label'>,
  size: Size,
): PlanImage {
  const scans = [target, source];
  const rotation = sceneFrame(up, axes);
  const view = {
    ...framing(
      { rotation, orthographic: true },
      scans.flatMap((scan) => coreOf(scan, rotation)),
      size,
    ),
    ...size,
  };
  const [first, second] = scans.map((scan) => footprintOf([scan], view));
  const [ground, firstColor, secondColor] = [BACKGROUND_COLOR, target.color, source.color].map(channels);
  const pixels = new Uint8ClampedArray(4 * size.width * size.height).fill(255);
  for (let pixel = 0; pixel < size.width * size.height; pixel++) {
    const [a, b] = [first.walls[pixel], second.walls[pixel]];
    const wall = Math.max(a, b);
    // One scanner often sees only a strip of a wall that the other sees whole, and that is still agreement.
    const shared = wall > 0 ? Math.min(1, (2.5 * Math.min(a, b)) / wall) : 0;
    const own = a > b ? firstColor : secondColor;
    for (let part = 0; part < 3; part++) {
      const floor = first.floors[pixel] * firstColor[part] + second.floors[pixel] * secondColor[part];
      const behind = ground[part] + FLOOR_STRENGTH * floor;
      const color = own[part] + shared * (AGREEMENT_COLOR[part] - own[part]);
      pixels[4 * pixel + part] = 255 * (behind + wall * (color - behind));
    }
  }
  return {
    pixels,
    stations: scans.map(({ pose, viewpoint }) => viewpoint && pixelOf(view, transformPoint(pose, viewpoint))),
  };
}
