import { risingOrder } from '../cloud/sampling.ts';
import type { Surfels } from '../cloud/surfels.ts';
import { sharedArray } from '../math/shared-array.ts';
import { quantile } from '../math/statistics.ts';
import { dotAt } from '../math/triples.ts';
import { DEGREE } from '../math/vector.ts';
import type { NeighbourGraph } from './neighbour-graph.ts';
import type { SegmentationSettings } from './segmentation-settings.ts';

export const NO_SEGMENT = -1;
const SMALLEST_SEGMENT = 6;

/** What segmentation needs to know of each surfel or point. */
export type Patches = Pick<Surfels, 'count' | 'normals' | 'residuals' | 'planar'>;

/** The surfels with a reliable normal, flattest first: the order in which regions start. */
export function seedOrder({ count, planar, residuals }: Patches): Uint32Array {
  return risingOrder(residuals.subarray(0, count)).filter((surfel) => planar[surfel]);
}

/** The segment of each surfel, by region growing under a smoothness constraint (Rabbani, algorithm 1). */
export function growSegments(
  surfels: Patches,
  { starts, neighbours }: NeighbourGraph,
  seeds: Uint32Array,
  settings: SegmentationSettings,
): Int32Array {
  const { normals, residuals, planar } = surfels;
  const leastAlignment = Math.cos(settings.smoothness * DEGREE);
  const residualLimit = quantile(residuals, settings.residualPercentile / 100);
  const segmentOf = sharedArray(Int32Array, surfels.count).fill(NO_SEGMENT);
  let segment = 0;
  for (const seed of seeds) {
    if (segmentOf[seed] !== NO_SEGMENT) continue;
    segmentOf[seed] = segment;
    const members = [seed];
    for (const current of members) {
      if (!planar[current] || residuals[current] > residualLimit) continue;
      for (let edge = starts[current]; edge < starts[current + 1]; edge++) {
        const neighbour = neighbours[edge];
        if (segmentOf[neighbour] !== NO_SEGMENT) continue;
        if (Math.abs(dotAt(normals, current, normals, neighbour)) < leastAlignment) continue;
        segmentOf[neighbour] = segment;
        members.push(neighbour);
      }
    }
    if (members.length >= SMALLEST_SEGMENT) segment++;
    else for (const member of members) segmentOf[member] = NO_SEGMENT;
  }
  return segmentOf;
}
