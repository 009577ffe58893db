import { InputError } from '../../cloud/input-error.ts';
import { sampleIndices } from '../../cloud/sampling.ts';
import type { Scan } from '../../cloud/scan.ts';
import { type Matrix3, NO_ROTATION, rotate, transpose } from '../../math/rotation.ts';
import { best, indices } from '../../math/selection.ts';
import { quantile } from '../../math/statistics.ts';
import { addScaled, cross, distance, length, scale, subtract, type Vector3 } from '../../math/vector.ts';
import { fillGaps } from './fill-gaps.ts';
import { locateScanner } from './locate-scanner.ts';
import type { Target } from './target.ts';

/** Equal steps of azimuth and elevation about the last of `axes`, as seen from the scanner: left is anticlockwise. */
export interface PanoramaFrame {
  readonly viewpoint: Vector3;
  /** Rows, in stored coordinates. */
  readonly axes: Matrix3;
  readonly width: number;
  readonly height: number;
  /** Radians: the side of a pixel, and the direction of the image's top left corner. */
  readonly step: number;
  readonly leftAzimuth: number;
  readonly topElevation: number;
}

export interface Panorama extends PanoramaFrame {
  /** Row by row from the top: the nearest return in each pixel, that of a neighbour in a gap, or 0. */
  readonly ranges: Float32Array;
  /** The same as grey levels from 1 to 255, near being bright; 0 where there is no return. */
  readonly rangeShades: Uint8Array;
  /** Null if the scan has no intensities. */
  readonly intensityShades: Uint8Array | null;
  readonly marks: readonly Mark[];
}

/** Where a target is drawn, in pixels from the top left corner. */
export interface Mark {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

const TURN = 2 * Math.PI;
const SAMPLE = 20_000;
/** Pixels are this much wider than the scanner's step, so that few are left empty. */
const OVERSIZE = 1.1;

/** At most `mostWidth` pixels wide, and cropped to the scanner's field of view. `up` is in stored coordinates. */
export function panoramaOf(
  scan: Scan,
  targets: readonly Target[],
  mostWidth = 2048,
  up: Vector3 = NO_ROTATION[2],
): Panorama {
  const viewpoint = locateScanner(scan);
  if (!viewpoint)
    throw new InputError(
      `${scan.name} was not seen from one known place, so it has no panorama. Use the 3D view.`,
    );
  const offset = subtract(scan.origin, viewpoint);
  const axes = axesUnder(up);
  const [east, north, zenith] = axes;
  const azimuths = new Float32Array(scan.count);
  const elevations = new Float32Array(scan.count);
  const distances = new Float32Array(scan.count);
  for (let index = 0; index < scan.count; index++) {
    const x = scan.positions[3 * index] + offset[0];
    const y = scan.positions[3 * index + 1] + offset[1];
    const z = scan.positions[3 * index + 2] + offset[2];
    distances[index] = Math.sqrt(x * x + y * y + z * z);
    azimuths[index] = Math.atan2(
      north[0] * x + north[1] * y + north[2] * z,
      east[0] * x + east[1] * y + east[2] * z,
    );
    elevations[index] = Math.asin((zenith[0] * x + zenith[1] * y + zenith[2] * z) / distances[index]) || 0;
  }
  const frame = { viewpoint, axes, ...chooseFrame(azimuths, elevations, mostWidth) };
  const ranges = new Float32Array(frame.width * frame.height);
  const intensities = new Float32Array(ranges.length);
  for (let index = 0; index < scan.count; index++) {
    const column = Math.floor(columnOf(frame, azimuths[index]));
    const row = Math.floor(rowOf(frame, elevations[index]));
    const pixel = row * frame.width + column;
    const inside = column < frame.width && row >= 0 && row < frame.height;
    if (!inside || distances[index] === 0 || (ranges[pixel] > 0 && ranges[pixel] <= distances[index]))
      continue;
    ranges[pixel] = distances[index];
    intensities[pixel] = scan.intensities?.[index] ?? 0;
  }
  fillGaps(ranges, frame.width).forEach((source, pixel) => {
    ranges[pixel] = ranges[source];
    intensities[pixel] = intensities[source];
  });
  return {
    ...frame,
    ranges,
    rangeShades: shade(
      ranges.map((range) => -Math.log(range)),
      ranges,
    ),
    intensityShades: scan.intensities ? shade(intensities, ranges) : null,
    marks: targets.map((target) => markOf(frame, target)),
  };
}

/** Quick, so a target that was added needs no new panorama. */
export function markOf(frame: PanoramaFrame, { id, center, radius }: Target): Mark {
  const seen = rotate(frame.axes, subtract(center, frame.viewpoint));
  return {
    id,
    x: columnOf(frame, Math.atan2(seen[1], seen[0])),
    y: rowOf(frame, Math.asin(seen[2] / length(seen))),
    radius: radius / length(seen) / frame.step,
  };
}

/** The place in stored coordinates that a pixel shows, as for a click; null if it shows nothing. */
export function pointAtPixel(panorama: Panorama, x: number, y: number): Vector3 | null {
  const { width, step, leftAzimuth, topElevation, ranges, viewpoint, axes } = panorama;
  const range = x >= 0 && x < width ? ranges[Math.floor(y) * width + Math.floor(x)] : 0;
  if (!range) return null;
  const [azimuth, elevation] = [leftAzimuth - x * step, topElevation - y * step];
  const level = Math.cos(elevation);
  return addScaled(
    viewpoint,
    rotate(transpose(axes), [level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation)]),
    range,
  );
}

/**
 * What a click may mean: the place under it, and the nearest place within `reach` pixels, since a click just
 * beside a sphere lands on whatever lies far behind it.
 */
export function pointsAboutPixel(panorama: Panorama, x: number, y: number, reach: number): Vector3[] {
  const offsets = indices(2 * Math.ceil(reach) + 1).map((index) => index - Math.ceil(reach));
  const around = offsets.flatMap((right) =>
    offsets.map((down) => pointAtPixel(panorama, x + right, y + down)).filter((point) => point !== null),
  );
  const nearest = best(around, (point) => -distance(point, panorama.viewpoint), 1);
  return [pointAtPixel(panorama, x, y), ...nearest].filter((point) => point !== null);
}

/** A scanner turns about one of its stored axes, so the one nearest to `up` keeps its rows straight. */
function axesUnder(up: Vector3): Matrix3 {
  const [axis] = best(indices(3), (index) => Math.abs(up[index]));
  const zenith = scale(NO_ROTATION[axis], Math.sign(up[axis]));
  const east = NO_ROTATION[(axis + 1) % 3];
  return [east, cross(zenith, east), zenith];
}

function columnOf({ leftAzimuth, step }: PanoramaFrame, azimuth: number): number {
  const turned = leftAzimuth - azimuth;
  return (turned - TURN * Math.floor(turned / TURN)) / step;
}

function rowOf({ topElevation, step }: PanoramaFrame, elevation: number): number {
  return (topElevation - elevation) / step;
}

function chooseFrame(
  azimuths: Float32Array,
  elevations: Float32Array,
  mostWidth: number,
): Omit<PanoramaFrame, 'viewpoint' | 'axes'> {
  const sample = sampleIndices(azimuths.length, SAMPLE);
  const around = Float64Array.from(sample, (index) => azimuths[index]).sort();
  // The image starts after the widest stretch of azimuth without returns; a full turn has its x axis in the middle.
  let [left, gap] = [Math.PI, TURN / 100];
  around.forEach((azimuth, index) => {
    const own = (around[index + 1] ?? around[0] + TURN) - azimuth;
    if (own > gap) [left, gap] = [azimuth, own];
  });
  const sweep = left === Math.PI ? TURN : TURN - gap;
  const upward = Float64Array.from(sample, (index) => elevations[index]).sort();
  const [bottom, top] = [upward[0], upward[upward.length - 1]];
  const spacing = Math.sqrt((sweep * (top - bottom)) / azimuths.length);
  const width = Math.max(1, Math.min(mostWidth, Math.floor(sweep / (OVERSIZE * spacing))));
  const step = Math.max(sweep, top - bottom) / width;
  return {
    width: Math.round(sweep / step),
    height: Math.floor((top - bottom) / step) + 1,
    step,
    leftAzimuth: left,
    topElevation: top,
  };
}

/** Stretched between the 1st and 99th percentiles of the pixels that hold a return. */
function shade(values: Float32Array, ranges: Float32Array): Uint8Array {
  const sample = Array.from(sampleIndices(values.length, SAMPLE))
    .filter((pixel) => ranges[pixel] > 0)
    .map((pixel) => values[pixel]);
  const [low, high] = [quantile(sample, 0.01), quantile(sample, 0.99)];
  const shades = new Uint8Array(values.length);
  for (let pixel = 0; pixel < shades.length; pixel++) {
    const share = high > low ? (values[pixel] - low) / (high - low) : 0.5;
    if (ranges[pixel] > 0) shades[pixel] = 30 + 225 * Math.max(0, Math.min(1, share));
  }
  return shades;
}
