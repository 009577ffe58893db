import type { PreparedScan } from '../../features/prepare-scan.ts';
import { beginWork } from '../../kernels/machine.ts';
import type { Pose } from '../../math/pose.ts';
import type { Symmetric3 } from '../../math/symmetric-eigen.ts';
import { resolutionOf, type ScanPair } from '../frames.ts';
import { putProbe } from '../probe.ts';

export interface Testimonies {
  /** For each surfel asked, one of the values in kernels/testimony.ts. */
  readonly each: Uint8Array;
  /** How many gave each value. */
  readonly tally: readonly number[];
  /** The second moments of the normals that agree, in the target's coordinates. */
  readonly facing: Symmetric3;
}

/** Tests the source's surfels against what the target's scanner saw. The rules are in kernels/assembly/witness.ts. */
export class Witness implements ScanPair {
  /** Surfaces closer than this are the same. */
  readonly tolerance: number;

  /** `misfit` is the scatter between the two scans where they overlap: more than their noise if one is warped. */
  constructor(
    readonly source: PreparedScan,
    readonly target: PreparedScan,
    misfit = 0,
  ) {
    const size = resolutionOf(this);
    this.tolerance = Math.max(
      size / 5,
      2 * Math.hypot(source.noise, target.noise),
      Math.min(3 * misfit, size),
    );
  }

  /** A quick look at the free space alone, which overstates the conflict. */
  countIntruders(pose: Pose, asked: Uint32Array): number {
    const machine = beginWork();
    return machine.kernels.countIntruders(putProbe(machine, this, pose, asked));
  }

  testify(pose: Pose, asked: Uint32Array): Testimonies {
    const machine = beginWork();
    const probe = putProbe(machine, this, pose, asked);
    const sumsAt = machine.reserve(48);
    const each = machine.kernels.hearSurfels(probe, this.tolerance, sumsAt);
    const sums = machine.view(Float32Array, sumsAt, 12);
    return {
      each: machine.view(Uint8Array, each, asked.length).slice(),
      tally: [sums[0], sums[1], sums[2], sums[3]],
      facing: [sums[4], sums[8], sums[10], sums[5], sums[9], sums[6]],
    };
  }
}
