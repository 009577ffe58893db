import { risingOrder } from '../cloud/sampling.ts';
import type { Surfels } from '../cloud/surfels.ts';
import { beginWork } from '../kernels/machine.ts';
import { quantile } from '../math/statistics.ts';
import { DEGREE } from '../math/vector.ts';
import type { NeighbourGraph } from './neighbour-graph.ts';
import type { SegmentationSettings } from './segmentation-settings.ts';

export const NO_SEGMENT = -1;

/** What segmentation needs to know of each surfel or point. */
export type Patches = Pick<Surfels, 'count' | 'normals' | 'residuals' | 'planar'>;

/** The surfels with a reliable normal, flattest first: the order in which regions start. */
export function seedOrder({ count, planar, residuals }: Patches): Uint32Array {
  const order = risingOrder(residuals.subarray(0, count));
  let end = 0;
  for (let rank = 0; rank < count; rank++) if (planar[order[rank]]) order[end++] = order[rank];
  return order.subarray(0, end);
}

/** The segment of each surfel, by region growing under a smoothness constraint (Rabbani, algorithm 1). */
export function growSegments(
  surfels: Patches,
  { starts, neighbours }: NeighbourGraph,
  seeds: Uint32Array,
  settings: SegmentationSettings,
): Int32Array {
  const { count, normals, residuals, planar } = surfels;
  const machine = beginWork();
  const segmentOf = machine.kernels.growSegments(
    count,
    machine.put(normals),
    machine.put(residuals),
    machine.put(planar),
    machine.put(starts),
    machine.put(neighbours),
    machine.put(seeds),
    seeds.length,
    Math.cos(settings.smoothness * DEGREE),
    quantile(residuals, settings.residualPercentile / 100),
  );
  return machine.take(Int32Array, segmentOf, count);
}
