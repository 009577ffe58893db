import type { PreparedScan } from '../../features/prepare-scan.ts';
import type { Pose } from '../../math/pose.ts';
import { vectorAt } from '../../math/vector.ts';
import { resolutionOf } from '../frames.ts';
import { MotionBasis } from '../motion.ts';
import { Probe } from '../probe.ts';

/** The flat surfels of one scan that lie by a surface of the other which faces the same way. */
export function overlappingSurfels(own: PreparedScan, other: PreparedScan, otherFromOwn: Pose): number[] {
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

/** Gives how far each of the six motions moves a surfel off its plane. Each call overwrites the last result. */
export function surfelDerivatives({
  surfels,
  centre,
  radius,
}: PreparedScan): (surfel: number) => Float64Array {
  const basis = new MotionBasis(centre, radius);
  const { positions, normals } = surfels;
  return (surfel) =>
    basis.derivatives(
      vectorAt(positions, surfel),
      normals[3 * surfel],
      normals[3 * surfel + 1],
      normals[3 * surfel + 2],
    );
}
