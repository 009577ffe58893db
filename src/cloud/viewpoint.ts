import { length, vectorAt } from '../math/vector.ts';
import { type DirectionMap, directionCell, Surroundings } from './direction-map.ts';
import { samplePoints } from './sampling.ts';

/**
 * Seen from the origin: the share of the surface that lies behind another, smooth surface, and the share
 * whose direction has enough returns about it to tell.
 */
export function hiddenShare(
  maps: readonly DirectionMap[],
  evenPoints: Float32Array,
  margin: number,
): { hidden: number; tested: number } {
  const sample = samplePoints(evenPoints, 5000);
  const surroundings = new Surroundings();
  let tested = 0;
  let hidden = 0;
  for (let index = 0; index < sample.length / 3; index++) {
    const point = vectorAt(sample, index);
    const range = length(point);
    if (!maps.some((map) => surroundings.look(map, directionCell(map.rows, ...point, range)))) continue;
    tested++;
    const { nearest, farthest } = surroundings;
    if (range - farthest > margin + 2 * (farthest - nearest)) hidden++;
  }
  return { hidden: hidden / tested, tested: tested / (sample.length / 3) };
}

export function isSeenFromOrigin(
  maps: readonly DirectionMap[],
  evenPoints: Float32Array,
  margin: number,
): boolean {
  const { hidden, tested } = hiddenShare(maps, evenPoints, margin);
  return hidden < 0.03 && tested > 0.3;
}
