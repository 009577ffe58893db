import { keepSurface } from '../../cloud/keep-surface.ts';
import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { beginWork } from '../../kernels/machine.ts';
import { Random } from '../../math/random.ts';
import { takeEquations } from '../probe.ts';

/** Indices of measured points, and of the surfel that lends each a normal and a residual. */
export interface TemplatePoints {
  readonly points: readonly number[];
  readonly surfels: readonly number[];
}

const MOST_POINTS_PER_SURFEL = 12;

/**
 * About `wanted` of a scan's points on the surfels given. Each surfel gives points in proportion to its
 * leverage on the pose, so the few that hold a weak direction give all they have, and a floor few.
 */
export function chooseTemplatePoints(
  own: PreparedScan,
  shared: readonly number[],
  wanted: number,
): TemplatePoints {
  const leverages = leveragesOf(own, new Uint32Array(shared));
  const pointsPerLeverage = wanted / leverages.reduce((total, leverage) => total + leverage, 0);
  const random = new Random(shared.length);
  const search = new NeighbourSearch(own.detail);
  const taken = new Uint8Array(own.detail.length / 3);
  const points: number[] = [];
  const surfels: number[] = [];
  for (let index = 0; index < shared.length; index++) {
    const surfel = shared[index];
    const quota = Math.min(
      MOST_POINTS_PER_SURFEL,
      Math.floor(leverages[index] * pointsPerLeverage + random.next()),
    );
    const found =
      quota > 0 ? search.searchAbout(own.surfels.positions, surfel, quota, 0.7 * own.surfels.size) : 0;
    for (let rank = 0; rank < found; rank++) {
      const point = search.found[rank];
      if (taken[point]) continue;
      taken[point] = 1;
      points.push(point);
      surfels.push(surfel);
    }
  }
  return { points, surfels };
}

function leveragesOf(own: PreparedScan, shared: Uint32Array): Float32Array {
  const machine = beginWork();
  const { kernels } = machine;
  const scan = keepSurface(machine, own);
  const surfels = machine.put(shared);
  const basis = machine.putFloats([...own.centre, own.radius]);
  const modes = takeEquations(machine, kernels.sumSurfels(scan, surfels, shared.length, basis)).modes();
  // The added 1 keeps a direction that nothing holds from drawing all the points to its noise.
  const motions = modes.flatMap(({ direction, stiffness }) =>
    direction.map((part) => part / Math.sqrt(Math.max(0, stiffness) + 1)),
  );
  const leverages = kernels.measureLeverages(scan, surfels, shared.length, basis, machine.putFloats(motions));
  return machine.view(Float32Array, leverages, shared.length).slice();
}
