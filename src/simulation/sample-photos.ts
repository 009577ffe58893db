import { compose, invert, transformPoint } from '../math/pose.ts';
import { ignoreProgress, type Progress, partOf } from '../math/progress.ts';
import { best, indices } from '../math/selection.ts';
import { addScaled, DEGREE, distance, normalize, subtract, type Vector3 } from '../math/vector.ts';
import { ballAround, boundsOf } from '../shapes/csg/bounds.ts';
import { solidOf } from '../shapes/csg/build.ts';
import type { Part } from '../shapes/csg/part.ts';
import { type Camera, lookAt, plainLens } from '../shapes/photos/camera.ts';
import type { Photo } from '../shapes/photos/photo.ts';
import { photograph, pngOf } from './photograph.ts';
import type { Station } from './site.ts';
import { plant } from './sites/plant.ts';
import { buildWorld, simulateSurvey } from './survey.ts';
import { Ray } from './world/body.ts';
import type { Hierarchy } from './world/hierarchy.ts';

const LENS = plainLens({ width: 960, height: 720 }, 1100);
/** For each photo, how far round the fitting from the nearest scanner it is taken. */
const TURNS = [-30 * DEGREE, 30 * DEGREE, -90 * DEGREE];
const EYE_HEIGHT = 1.65;
/** In radii of the fitting, which then fills about half the picture's height. */
const STAND_OFF = 5.5;
const HEADING_STEP = 10 * DEGREE;

/** From the place nearest to `turn` at which a person can see the fitting. */
function cameraFor(part: Part, world: Hierarchy, stations: readonly Station[], turn: number): Camera {
  const ball = ballAround(boundsOf(solidOf(part)));
  const center = transformPoint(part.pose, ball.center);
  const [{ position: scanner }] = best(stations, ({ position }) => -distance(position, center), 1);
  const wanted = Math.atan2(scanner[1] - center[1], scanner[0] - center[0]) + turn;
  const places = indices(36).map((step): Vector3 => {
    const heading = wanted + HEADING_STEP * Math.ceil(step / 2) * (-1) ** step;
    const [x, y] = addScaled(center, [Math.cos(heading), Math.sin(heading), 0], STAND_OFF * ball.radius);
    return [x, y, EYE_HEIGHT];
  });
  const isClear = (place: Vector3): boolean => {
    const ray = new Ray().aim(
      place,
      normalize(subtract(center, place)),
      distance(center, place) - ball.radius,
    );
    world.intercept(ray);
    return !ray.surface;
  };
  return { ...LENS, pose: lookAt(places.find(isClear) ?? scanner, center) };
}

/** The photos of a sample site, oriented in its first scan. Only the plant has any. */
export function samplePhotos(id: string, progress: Progress = ignoreProgress): Photo[] {
  if (id !== 'plant') return [];
  const site = plant();
  const world = buildWorld(site.solids);
  // A scanner's heading does not depend on its step, so a few shots are enough to learn it.
  const [{ worldFromScan }] = simulateSurvey(site, { stations: [0], step: 30 });
  const fittings = site.parts.filter(({ kind }) => kind.id.startsWith('flanged'));
  return TURNS.map((turn, index) => {
    const part = fittings[index % fittings.length];
    const camera = cameraFor(part, world, site.stations, turn);
    const picture = photograph(
      world,
      camera,
      {},
      partOf(progress, index / TURNS.length, (index + 1) / TURNS.length),
    );
    return {
      name: `Plant photo ${index + 1}.png`,
      type: 'image/png',
      bytes: pngOf(picture),
      width: camera.width,
      height: camera.height,
      camera: { ...camera, pose: compose(invert(worldFromScan), camera.pose) },
      scanIndex: 0,
    };
  });
}
