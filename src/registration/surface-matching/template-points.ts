import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import type { Pose } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import { type Vector3, vectorAt } from '../../math/vector.ts';
import { resolutionOf } from '../frames.ts';
import { MotionBasis } from '../motion.ts';
import { Probe } from '../probe.ts';

/** A measured point, and the surfel that lends it a normal and a residual. */
export interface TemplatePoint {
  readonly point: Vector3;
  readonly surfel: number;
}

const MOST_POINTS_PER_SURFEL = 12;

/**
 * About `wanted` of a scan's points where it overlaps the other. Each surfel gives points in proportion to
 * its leverage on the pose, so the few that hold a weak direction give all they have, and a floor few.
 */
export function chooseTemplatePoints(
  own: PreparedScan,
  other: PreparedScan,
  otherFromOwn: Pose,
  wanted: number,
): TemplatePoint[] {
  const shared = overlappingSurfels(own, other, otherFromOwn);
  const leverages = leveragesOf(own, shared);
  const pointsPerLeverage = wanted / sum(leverages);
  const random = new Random(shared.length);
  const search = new NeighbourSearch(own.detail.tree);
  const taken = new Uint8Array(own.detail.points.length / 3);
  const chosen: TemplatePoint[] = [];
  shared.forEach((surfel, index) => {
    const quota = Math.min(
      MOST_POINTS_PER_SURFEL,
      Math.floor(leverages[index] * pointsPerLeverage + random.next()),
    );
    const found =
      quota > 0 ? search.searchAbout(own.surfels.positions, surfel, quota, 0.7 * own.surfels.size) : 0;
    for (let rank = 0; rank < found; rank++) {
      const point = search.found[rank];
      if (!taken[point]) chosen.push({ surfel, point: vectorAt(own.detail.points, point) });
      taken[point] = 1;
    }
  });
  return chosen;
}

function overlappingSurfels(own: PreparedScan, other: PreparedScan, otherFromOwn: Pose): number[] {
  const probe = new Probe(own, other);
  const reach = 1.5 * resolutionOf(probe);
  const shared: number[] = [];
  probe.setPose(otherFromOwn);
  for (let surfel = 0; surfel < own.surfels.count; surfel++) {
    if (!own.surfels.planar[surfel]) continue;
    probe.carry(surfel);
    if (probe.findPartner(reach) >= 0 && probe.alignment > 0.5) shared.push(surfel);
  }
  return shared;
}

function leveragesOf({ surfels, centre, radius }: PreparedScan, shared: readonly number[]): number[] {
  const basis = new MotionBasis(centre, radius);
  const derivativesOf = (surfel: number): Float64Array =>
    basis.derivatives(vectorAt(surfels.positions, surfel), ...vectorAt(surfels.normals, surfel));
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
