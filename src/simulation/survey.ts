import type { Scan } from '../cloud/scan.ts';
import { compose, invert, type Pose } from '../math/pose.ts';
import { ignoreProgress, type Progress, partOf } from '../math/progress.ts';
import { Random } from '../math/random.ts';
import { multiply, rotationFromVector } from '../math/rotation.ts';
import { addScaled, DEGREE, scale, type Vector3 } from '../math/vector.ts';
import { person } from './props/figures.ts';
import { DEFAULT_SCANNER, type Scanner, sweepScanner } from './scanner.ts';
import { repeat, type Site, type Station } from './site.ts';
import { Ray } from './world/body.ts';
import { Hierarchy } from './world/hierarchy.ts';
import { placed, type Solid, SolidBody } from './world/solid.ts';
import { type Terrain, terrainBodies } from './world/terrain.ts';

export interface SurveyOptions extends Partial<Scanner> {
  /** Decides headings, noise and passers-by. */
  readonly seed?: number;
  /** Which of the site's stations to scan; all by default. A scan does not depend on the others. */
  readonly stations?: readonly number[];
  /** Degrees by which each scanner leans, in a random direction. */
  readonly tilt?: number;
  /** How many people stand near each station, elsewhere for each scan. */
  readonly passersBy?: number;
}

export interface SimulatedScan {
  /** In the scanner's own coordinates, with no hint of its pose. */
  readonly scan: Scan;
  /** The exact truth. */
  readonly worldFromScan: Pose;
}

/** Scans a site. The same site and options always give the same points. */
export function simulateSurvey(
  site: Site,
  options: SurveyOptions = {},
  progress: Progress = ignoreProgress,
): SimulatedScan[] {
  const { seed = 1, stations = [...site.stations.keys()], tilt = 0, passersBy = 0, ...settings } = options;
  const scanner = { ...DEFAULT_SCANNER, ...site.scanner, ...settings };
  const world = buildWorld(site.solids, site.terrain);
  return stations.map((number, order) => {
    const station = site.stations[number];
    const random = new Random(1009 * seed + number);
    const worldFromScan = setUp(station, tilt, random);
    const people = repeat(passersBy, () => passerBy(world, station.position, random));
    const worlds = [world, buildWorld([...(station.visitors ?? []), ...people])];
    const part = partOf(progress, order / stations.length, (order + 1) / stations.length);
    const scan = sweepScanner(`${site.name} ${number + 1}`, worlds, worldFromScan, scanner, random, part);
    return { scan, worldFromScan };
  });
}

/** The `targetFromSource` that a registration should find. */
export function trueTransform(source: Pick<SimulatedScan, 'worldFromScan'>, target: typeof source): Pose {
  return compose(invert(target.worldFromScan), source.worldFromScan);
}

export function buildWorld(solids: readonly Solid[], terrain?: Terrain): Hierarchy {
  return new Hierarchy([
    ...solids.map((solid) => new SolidBody(solid)),
    ...(terrain ? terrainBodies(terrain) : []),
  ]);
}

function levelDirection(random: Random): Vector3 {
  const angle = random.between(-Math.PI, Math.PI);
  return [Math.cos(angle), Math.sin(angle), 0];
}

function setUp({ position, heading }: Station, tilt: number, random: Random): Pose {
  const turn = rotationFromVector([0, 0, heading ?? random.between(-Math.PI, Math.PI)]);
  const lean = rotationFromVector(scale(levelDirection(random), tilt * DEGREE));
  return { rotation: multiply(lean, turn), translation: position };
}

/** Someone standing 1 to 4 m from the scanner, or no one where there is no room. */
function passerBy(world: Hierarchy, scanner: Vector3, random: Random): Solid[] {
  const ray = new Ray();
  for (let attempt = 0; attempt < 50; attempt++) {
    const direction = levelDirection(random);
    const away = random.between(1, 4);
    world.intercept(ray.aim(scanner, direction, away + 0.4));
    if (ray.surface) continue;
    world.intercept(ray.aim(addScaled(scanner, direction, away), [0, 0, -1], 3));
    if (ray.surface && ray.range > 1.2)
      return placed(person(), ray.pointAt(ray.range), random.between(0, Math.PI));
  }
  return [];
}
