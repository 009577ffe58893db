import { frameFromDirections, type Matrix3 } from '../math/rotation.ts';
import { best, distinct, pairsOf } from '../math/selection.ts';
import { sum } from '../math/statistics.ts';
import { dotWith } from '../math/triples.ts';
import { DEGREE, dot, normalize, type Vector3, vectorAt } from '../math/vector.ts';
import { directionOf, type Line, lengthOf } from './lines/line.ts';
import type { Plane } from './planes.ts';

/** A direction without a sign, and how much of the scene follows it. */
interface Direction {
  readonly vector: Vector3;
  readonly weight: number;
}

const SAME_DIRECTION = Math.cos(4 * DEGREE);
const PERPENDICULAR = Math.sin(5 * DEGREE);
const MOST_CLUSTERS = 10;
const MOST_FRAMES = 3;
/** Among a boulder's facets a few stand at right angles by chance. In a built scene this share of the planes do. */
const LEAST_FOLLOWING = 0.25;

/**
 * The scene's own perpendicular axes as the rows of a matrix, from its planes' normals and its lines'
 * directions (Chao and Stamos 2.1). A site with wings at an angle has several frames, the strongest
 * first; one without two perpendicular directions has none.
 */
export function findFrames(planes: readonly Plane[], lines: readonly Line[], size: number): Matrix3[] {
  const clusters = clusterDirections([
    ...planes.map(({ normal, area }) => ({ vector: normal, weight: area })),
    // A line counts as a strip one surfel wide.
    ...lines.map((line) => ({ vector: directionOf(line), weight: lengthOf(line) * size })),
  ]);
  const frames = pairsOf(clusters)
    .filter(([first, second]) => Math.abs(dot(first.vector, second.vector)) < PERPENDICULAR)
    .map(([first, second]) => frameFromDirections(first.vector, second.vector));
  const follows = (frame: Matrix3, vector: Vector3): boolean =>
    frame.some((axis) => Math.abs(dot(axis, vector)) > SAME_DIRECTION);
  const support = (frame: Matrix3): number =>
    sum(clusters.filter(({ vector }) => follows(frame, vector)).map(({ weight }) => Math.sqrt(weight)));
  const found = distinct(best(frames, support), (a, b) => b.every((axis) => follows(a, axis)), MOST_FRAMES);
  const following = planes.filter(({ normal }) => found.some((frame) => follows(frame, normal)));
  const areaOf = (some: readonly Plane[]): number => sum(some.map(({ area }) => area));
  return areaOf(following) < LEAST_FOLLOWING * areaOf(planes) ? [] : found;
}

/** Heaviest first. */
function clusterDirections(directions: readonly Direction[]): Direction[] {
  const vectors = new Float64Array(directions.flatMap(({ vector }) => vector));
  const gatherAbout = (centre: Vector3): Direction => {
    const total = [0, 0, 0];
    let weight = 0;
    for (let index = 0; index < directions.length; index++) {
      const alignment = dotWith(vectors, index, centre);
      if (Math.abs(alignment) < SAME_DIRECTION) continue;
      const own = directions[index].weight;
      for (let axis = 0; axis < 3; axis++)
        total[axis] += Math.sign(alignment) * own * vectors[3 * index + axis];
      weight += own;
    }
    return { vector: normalize(vectorAt(total, 0)), weight };
  };
  const seeds = best(directions, ({ weight }) => weight, 150);
  const clusters = seeds.map(({ vector }) => gatherAbout(gatherAbout(vector).vector));
  const overlapping = (a: Direction, b: Direction): boolean =>
    Math.abs(dot(a.vector, b.vector)) > Math.cos(6 * DEGREE);
  return distinct(
    best(clusters, ({ weight }) => weight),
    overlapping,
    MOST_CLUSTERS,
  );
}

/**
 * Which way is up, for display and for ordering guesses. It is z, unless no floor or ceiling lies across z
 * and a floor lies across y, as with scanners that store y up.
 */
export function guessUp(planes: readonly Plane[], oriented: boolean): Vector3 {
  const area = (axis: number, sign: number): number =>
    sum(
      planes.filter(({ normal }) => sign * normal[axis] > Math.cos(15 * DEGREE)).map((plane) => plane.area),
    );
  const tripodHeight = 3;
  const standsOn = (axis: number): boolean =>
    planes.some(
      ({ normal, centroid, area: own }) =>
        normal[axis] > Math.cos(15 * DEGREE) &&
        -dot(normal, centroid) < tripodHeight &&
        own > 0.2 * area(axis, 1),
    );
  const across = (axis: number): number => area(axis, 1) + area(axis, -1);
  // A floor and a ceiling tell as much as a tripod's height, and do so in any unit.
  const roofed = Math.min(area(1, 1), area(1, -1)) > 0.15 * across(1);
  const yUp = oriented && (standsOn(1) || roofed) && across(2) < 0.2 * across(1) && !standsOn(2);
  return yUp ? [0, 1, 0] : [0, 0, 1];
}
