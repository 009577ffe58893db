import { beginWork } from '../../kernels/machine.ts';
import { type Pose, transformPoint } from '../../math/pose.ts';
import { resolutionOf, type ScanPair } from '../frames.ts';
import { MotionBasis, motionSize } from '../motion.ts';
import { putProbe, takeEquations } from '../probe.ts';

export interface Settling {
  readonly samples: number;
  /** How far off the start may be, in surfel sizes. */
  readonly reach: number;
  readonly iterations: number;
}

/** It keeps a direction that nothing holds from drifting on the noise of the normals. */
const DAMPING = new Array<number>(6).fill(0.2);
/** In surfel sizes. */
const FINAL_REACH = 0.6;

/** The short refinement before judging: surfels are drawn onto the other scan's from an ever smaller reach. */
export function settle(pair: ScanPair, start: Pose, { samples, reach, iterations }: Settling): Pose {
  const { source } = pair;
  const asked = source.order.subarray(0, samples);
  const size = resolutionOf(pair);
  const basis = new MotionBasis(transformPoint(start, source.centre), source.radius);
  let pose = start;
  let limit = reach * size;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const machine = beginWork();
    const pulls = machine.kernels.sumPulls(
      putProbe(machine, pair, pose, asked),
      limit,
      ...basis.pivot,
      basis.lever,
    );
    const equations = takeEquations(machine, pulls);
    if (equations.observations < 6) break;
    const motion = equations.solveFirm(DAMPING);
    pose = basis.apply(motion, pose);
    const moved = motionSize(motion);
    if (limit <= FINAL_REACH * size && moved < 0.03 * size) break;
    limit = Math.max(FINAL_REACH * size, Math.min(limit, Math.max(0.55 * limit, 2 * moved)));
  }
  return pose;
}
