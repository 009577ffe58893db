import type { Scan } from '../cloud/scan.ts';
import { IDENTITY, type Pose } from '../math/pose.ts';
import type { Progress } from '../math/progress.ts';
import type { Random } from '../math/random.ts';
import { rotate } from '../math/rotation.ts';
import { sharedArray } from '../math/shared-array.ts';
import { DEGREE, dot, normalize, type Vector3, ZERO } from '../math/vector.ts';
import { Ray } from './world/body.ts';
import type { Hierarchy } from './world/hierarchy.ts';

/** A terrestrial scanner that turns about its z axis. Angles are in degrees, lengths in metres. */
export interface Scanner {
  /** Between neighbouring shots. A full sweep makes 54,000 / step^2 of them. */
  readonly step: number;
  /** The horizontal field of view, centred on the scanner's x axis. */
  readonly sweep: number;
  readonly lowestElevation: number;
  readonly highestElevation: number;
  readonly reach: number;
  /** Standard deviation of a range. */
  readonly noise: number;
  /** The share of shots that bring no return, at random. */
  readonly dropouts: number;
  /** The share of shots beside a jump in depth whose range falls between the two surfaces. */
  readonly mixedPixels: number;
  /** `shuffled` is what a bare point file holds: no grid, no order and no stated viewpoint. */
  readonly layout: 'grid' | 'shuffled';
}

export const DEFAULT_SCANNER: Scanner = {
  step: 0.5,
  sweep: 360,
  lowestElevation: -60,
  highestElevation: 90,
  reach: 80,
  noise: 0.002,
  dropouts: 0,
  mixedPixels: 0,
  layout: 'grid',
};

/** Lights the colours, so that the faces of a thing differ as they do in a photograph. */
const DAYLIGHT = normalize([0.35, 0.6, 0.72]);

/** A change of range by more than this share, from one shot to the next, may be a jump in depth. */
const JUMP = 0.03;

/** Every shot of one scan, row by row from the top. A range of 0 is no return. */
interface Shots {
  readonly rows: number;
  readonly columns: number;
  readonly directionOf: (cell: number) => Vector3;
  readonly ranges: Float64Array;
  readonly intensities: Float32Array;
  readonly colors: Uint8Array;
}

/** What the scanner records of the worlds, in its own coordinates. */
export function sweepScanner(
  name: string,
  worlds: readonly Hierarchy[],
  worldFromScan: Pose,
  scanner: Scanner,
  random: Random,
  progress: Progress,
): Scan {
  const shots = planShots(scanner);
  const ray = new Ray();
  for (let cell = 0; cell < shots.ranges.length; cell++) {
    if (cell % shots.columns === 0) progress(cell / shots.ranges.length, `Scanning ${name}`);
    if (random.next() < scanner.dropouts) continue;
    const direction = rotate(worldFromScan.rotation, shots.directionOf(cell));
    ray.aim(worldFromScan.translation, direction, scanner.reach);
    for (const world of worlds) world.intercept(ray);
    recordEcho(shots, cell, ray, direction);
  }
  if (scanner.mixedPixels > 0) mixAtJumps(shots, scanner.mixedPixels, random);
  return collectPoints(name, shots, scanner, random);
}

function planShots({ step, sweep, lowestElevation, highestElevation }: Scanner): Shots {
  const rows = Math.round((highestElevation - lowestElevation) / step);
  const columns = Math.round(sweep / step);
  const elevations = Float64Array.from(
    { length: rows },
    (_, row) => (highestElevation - (row + 0.5) * step) * DEGREE,
  );
  const azimuths = Float64Array.from(
    { length: columns },
    (_, column) => ((column + 0.5) / columns - 0.5) * sweep * DEGREE,
  );
  const [levels, heights] = [elevations.map(Math.cos), elevations.map(Math.sin)];
  const [forwards, lefts] = [azimuths.map(Math.cos), azimuths.map(Math.sin)];
  return {
    rows,
    columns,
    directionOf: (cell) => {
      const column = cell % columns;
      const row = (cell - column) / columns;
      return [levels[row] * forwards[column], levels[row] * lefts[column], heights[row]];
    },
    ranges: new Float64Array(rows * columns),
    intensities: new Float32Array(rows * columns),
    colors: new Uint8Array(3 * rows * columns),
  };
}

function recordEcho(shots: Shots, cell: number, ray: Ray, direction: Vector3): void {
  if (!ray.surface || ray.surface.material.reflectance === 0) return;
  const { color, reflectance, pattern } = ray.surface.material;
  const point = ray.pointAt(ray.range);
  const normal = ray.surface.normalAt(point);
  const shade = pattern ? pattern(point) : 1;
  const light = shade * (0.65 + 0.35 * Math.abs(dot(normal, DAYLIGHT)));
  shots.ranges[cell] = ray.range;
  shots.intensities[cell] = reflectance * shade * (0.4 + 0.6 * Math.abs(dot(normal, direction)));
  for (let channel = 0; channel < 3; channel++) shots.colors[3 * cell + channel] = color[channel] * light;
}

/** A beam that straddles an edge returns a range between the near and the far surface. */
function mixAtJumps({ ranges, columns }: Shots, share: number, random: Random): void {
  const clean = ranges.slice();
  for (let cell = columns; cell < clean.length - columns; cell++) {
    for (const stride of [1, columns]) {
      const range = clean[cell];
      const next = clean[cell + stride];
      // On a grazed surface the range climbs as fast on the other side too.
      const slope = Math.abs(range - clean[cell - stride]);
      const jumps = range > 0 && next > 0 && Math.abs(next - range) > JUMP * range + 3 * slope;
      if (jumps && random.next() < share) ranges[cell] = random.between(range, next);
    }
  }
}

function collectPoints(name: string, shots: Shots, { noise, layout }: Scanner, random: Random): Scan {
  const count = shots.ranges.reduce((sum, range) => sum + (range > 0 ? 1 : 0), 0);
  const cells = sharedArray(Uint32Array, count);
  for (let cell = 0, index = 0; index < count; cell++) if (shots.ranges[cell] > 0) cells[index++] = cell;
  if (layout === 'shuffled') shuffle(cells, random);

  const positions = sharedArray(Float32Array, 3 * count);
  const intensities = sharedArray(Float32Array, count);
  const colors = sharedArray(Uint8Array, 3 * count);
  for (let index = 0; index < count; index++) {
    const cell = cells[index];
    const direction = shots.directionOf(cell);
    const range = shots.ranges[cell] + noise * random.gaussian();
    intensities[index] = shots.intensities[cell];
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * index + axis] = range * direction[axis];
      colors[3 * index + axis] = shots.colors[3 * cell + axis];
    }
  }
  const scan: Scan = { name, count, origin: ZERO, positions, intensities, colors, pose: IDENTITY, unit: 'm' };
  if (layout === 'shuffled') return scan;
  return { ...scan, viewpoint: ZERO, grid: { rows: shots.rows, columns: shots.columns, cells } };
}

function shuffle(values: Uint32Array, random: Random): void {
  for (let last = values.length - 1; last > 0; last--) {
    const other = random.index(last + 1);
    const value = values[last];
    values[last] = values[other];
    values[other] = value;
  }
}
