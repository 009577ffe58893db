// The cameras that fit point pairs, by least squares from many starts. The points are centred on the origin.
import { minimize, type Solution } from '../../math/least-squares.ts';
import { compose, turnAbout } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { best, distinct, indices } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { addScaled, distance, length, vectorAt, ZERO } from '../../math/vector.ts';
import { type Camera, directionOf, type Lens, type Pixel, plainLens, projectPoint } from './camera.ts';
import type { PointPair } from './photo.ts';
import { threePointPoses } from './three-point-pose.ts';

/** How many parameters are free: turns about the points, then shifts, the focal length, and k1. */
export const UNKNOWNS = { pose: 6, focalLength: 7, distortion: 8 } as const;

/** Focal lengths to set out from, in image diagonals: from 120° to 10° of view. */
const FOCAL_STARTS = [0.3, 0.45, 0.65, 0.95, 1.5, 2.8, 5.5];
const TRIPLES = 12;
const REFINED_STARTS = 10;
const NUDGE = 1e-6;

/** From each pair's pixel to its point's image. A point behind the camera is off by more than the image. */
export function missesOf(camera: Camera, pairs: readonly PointPair[]): Pixel[] {
  return pairs.map(({ pixel, point }) => {
    const image = projectPoint(camera, point);
    return image ? [image[0] - pixel[0], image[1] - pixel[1]] : [4 * camera.width, 4 * camera.height];
  });
}

/** Each parameter is an angle, or a share of the range or of the focal length. */
function moveCamera(camera: Camera, step: readonly number[]): Camera {
  const [zoom = 0, bulge = 0] = step.slice(UNKNOWNS.pose);
  const { rotation, translation } = compose(turnAbout(ZERO, vectorAt(step, 0)), camera.pose);
  const [k1, k2, k3] = camera.distortion;
  return {
    ...camera,
    pose: { rotation, translation: addScaled(translation, vectorAt(step, 1), length(translation)) },
    focalLength: [camera.focalLength[0] * Math.exp(zoom), camera.focalLength[1] * Math.exp(zoom)],
    distortion: bulge === 0 ? camera.distortion : [k1 + bulge, k2, k3],
  };
}

export function refineCamera(
  start: Camera,
  pairs: readonly PointPair[],
  parameters: number,
): Solution<Camera> {
  return minimize(
    {
      parameters,
      move: moveCamera,
      observe(camera, equations): void {
        const nudged = indices(parameters).map((moved) => {
          const step = indices(parameters).map((index) => (index === moved ? NUDGE : 0));
          return missesOf(moveCamera(camera, step), pairs).flat();
        });
        for (const [row, miss] of missesOf(camera, pairs).flat().entries())
          equations.add(
            nudged.map((misses) => (misses[row] - miss) / NUDGE),
            miss,
          );
      },
    },
    start,
    { iterations: 60, negligibleGain: 1e-8 },
  );
}

/** Best first. With more unknowns than the pose's, only the lens's image size is used. */
export function resect(lens: Lens, pairs: readonly PointPair[], parameters: number): Solution<Camera>[] {
  const diagonal = Math.hypot(lens.width, lens.height);
  const lenses =
    parameters > UNKNOWNS.pose ? FOCAL_STARTS.map((share) => plainLens(lens, share * diagonal)) : [lens];
  const random = new Random(1);
  const draws = indices(4 * TRIPLES).map(() => best(indices(pairs.length), () => random.next(), 3).sort());
  const triples = distinct(draws, (a, b) => `${a}` === `${b}`, TRIPLES);
  const starts = lenses.flatMap((trial) =>
    triples.flatMap((triple) =>
      threePointPoses(
        triple.map((index) => directionOf(trial, pairs[index].pixel)),
        triple.map((index) => pairs[index].point),
      ).map((pose): Camera => ({ ...trial, pose })),
    ),
  );
  const ranked = best(starts, (camera) => -sum(missesOf(camera, pairs).map((miss) => Math.hypot(...miss))));
  const solutions = distinct(ranked, isSameView, REFINED_STARTS).map((start) =>
    refineCamera(start, pairs, parameters),
  );
  return best(solutions, ({ equations }) => -equations.squaredSum);
}

/** Whether two cameras stand within a fifth of their range of each other. */
export function isSameView(a: Camera, b: Camera): boolean {
  return distance(a.pose.translation, b.pose.translation) < length(a.pose.translation) / 5;
}
