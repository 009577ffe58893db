import { indices } from '../math/selection.ts';
import { median } from '../math/statistics.ts';
import { length, vectorAt } from '../math/vector.ts';
import { type DirectionMap, directionCell, Surroundings } from './direction-map.ts';
import { samplePoints } from './sampling.ts';

/** Metres. No scanner measures closer; an origin this near the surface lies in the scanned object. */
const SHORTEST_RANGE = 0.1;
/** Glass and mirrors put some points of a true scan behind a surface. */
const MOST_HIDDEN = 0.04;
const LEAST_TESTED = 0.3;

/**
 * Whether the points could have been scanned from the origin, which sees one surface in each direction.
 * `evenPoints` are spread evenly over the surface, and `margin` is how far behind counts as hidden.
 */
export function isSeenFromOrigin(
  maps: readonly DirectionMap[],
  evenPoints: Float32Array,
  margin: number,
): boolean {
  const sample = samplePoints(evenPoints, 5000);
  const points = indices(sample.length / 3).map((index) => vectorAt(sample, index));
  if (median(points.map(length)) < SHORTEST_RANGE) return false;
  const surroundings = new Surroundings();
  let tested = 0;
  let hidden = 0;
  for (const point of points) {
    const range = length(point);
    if (!maps.some((map) => surroundings.look(map, directionCell(map.rows, ...point, range)))) continue;
    tested++;
    // Only a smooth surface hides: foliage lets rays through.
    const { nearest, farthest } = surroundings;
    if (range - farthest > margin + 2 * (farthest - nearest)) hidden++;
  }
  return tested > LEAST_TESTED * points.length && hidden < MOST_HIDDEN * tested;
}
