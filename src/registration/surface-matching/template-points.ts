import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import { Random } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import { surfelDerivatives } from './overlap.ts';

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
  const leverages = leveragesOf(own, shared);
  const pointsPerLeverage = wanted / sum(leverages);
  const random = new Random(shared.length);
  const search = new NeighbourSearch(own.detail.tree);
  const taken = new Uint8Array(own.detail.points.length / 3);
  const points: number[] = [];
  const surfels: number[] = [];
  shared.forEach((surfel, index) => {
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
  });
  return { points, surfels };
}

function leveragesOf(own: PreparedScan, shared: readonly number[]): number[] {
  const derivativesOf = surfelDerivatives(own);
  const equations = new NormalEquations(6);
  for (const surfel of shared) equations.add(derivativesOf(surfel), 0);
  const modes = equations.modes();
  return shared.map((surfel) => {
    const derivatives = derivativesOf(surfel);
    let leverage = 0;
    for (const { direction, stiffness } of modes) {
      let response = 0;
      for (let parameter = 0; parameter < 6; parameter++)
        response += direction[parameter] * derivatives[parameter];
      // The added 1 keeps a direction that nothing holds from drawing all the points to its noise.
      leverage += (response * response) / (stiffness + 1);
    }
    return leverage;
  });
}
