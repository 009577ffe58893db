import { NormalEquations } from '../../math/normal-equations.ts';
import { type Pose, transformPoint } from '../../math/pose.ts';
import { biweight } from '../../math/statistics.ts';
import { DEGREE } from '../../math/vector.ts';
import { resolutionOf } from '../frames.ts';
import { MotionBasis, motionSize } from '../motion.ts';
import type { Probe } from '../probe.ts';

export interface Settling {
  readonly samples: number;
  /** How far off the start may be, in surfel sizes. */
  readonly reach: number;
  readonly iterations: number;
}

const LEAST_ALIGNMENT = Math.cos(40 * DEGREE);
/** In surfel sizes. */
const FINAL_REACH = 0.6;

/** The short refinement before judging: surfels are drawn onto the other scan's from an ever smaller reach. */
export function settle(probe: Probe, start: Pose, { samples, reach, iterations }: Settling): Pose {
  const { source, target } = probe;
  const { normals, planar } = target.surfels;
  const size = resolutionOf(probe);
  const basis = new MotionBasis(transformPoint(start, source.centre), source.radius);
  let pose = start;
  let limit = reach * size;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const equations = new NormalEquations(6);
    probe.setPose(pose);
    for (const surfel of source.order.subarray(0, samples)) {
      probe.carry(surfel);
      const partner = probe.findPartner(Math.hypot(limit, size));
      if (partner < 0 || probe.alignment < LEAST_ALIGNMENT) continue;
      const trust = planar[partner] && source.surfels.planar[surfel] ? 1 : 0.15;
      const row = basis.derivatives(
        probe.position,
        normals[3 * partner],
        normals[3 * partner + 1],
        normals[3 * partner + 2],
      );
      equations.add(row, probe.height, trust * biweight(probe.height, limit));
    }
    if (equations.observations < 6) break;
    // The damping keeps a direction that nothing holds from drifting on the noise of the normals.
    const motion = equations.solve(0.2);
    pose = basis.apply(motion, pose);
    const moved = motionSize(motion);
    if (limit <= FINAL_REACH * size && moved < 0.03 * size) break;
    limit = Math.max(FINAL_REACH * size, Math.min(limit, Math.max(0.55 * limit, 2 * moved)));
  }
  return pose;
}
