import { sampleIndices } from '../../cloud/sampling.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { AGREES, CONFLICTS, TOUCHES } from '../../kernels/testimony.ts';
import { invert, type Pose } from '../../math/pose.ts';
import { median, SIGMA_PER_MEDIAN } from '../../math/statistics.ts';
import { addTurned, eigenvalues } from '../../math/symmetric-eigen.ts';
import { isOriented, resolutionOf, type ScanPair } from '../frames.ts';
import { heightsOver } from '../probe.ts';
import { type Testimonies, Witness } from './witness.ts';

/** What a sample of both scans' surfels says of one pose. */
export interface Evidence {
  readonly pose: Pose;
  /** The source's sample in its `order`, then the target's. */
  readonly testimonies: Uint8Array;
  /** Where the target's begin. */
  readonly middle: number;
  /** Counts of surfels. */
  readonly agreeing: number;
  readonly conflicting: number;
  /** Of the surfels that say anything, the share that speaks against the pose. */
  readonly conflict: number;
  /** The share that agrees, from 0 to 1, lowered where it faces fewer than three directions. */
  readonly support: number;
  readonly score: number;
}

/** A surfel that merely touches counts this much of one that agrees. */
const TOUCH_WEIGHT = 0.3;
/** This much conflict halves the score. */
const HALVING_CONFLICT = 0.04;
/** A scanner that warps its scans is noisy too. A misfit of more times the noise is that of a wrong pose. */
const MOST_MISFIT = 3;

/** Hears both scans on poses of one pair. */
export class Hearing {
  readonly forward: Witness;
  readonly backward: Witness;

  constructor(
    readonly pair: ScanPair,
    misfit = 0,
  ) {
    this.forward = new Witness(pair.source, pair.target, misfit);
    this.backward = new Witness(pair.target, pair.source, misfit);
  }

  /** A hearing that allows for how well these two scans can fit at all, as a settled pose shows. */
  adaptedTo(pose: Pose): Hearing {
    // Without free space, a close fit is the only evidence, and must not be loosened.
    if (!isOriented(this.pair)) return this;
    const asked = this.pair.source.order.subarray(0, 3000);
    const heights = heightsOver(this.pair, pose, asked, 1.5 * resolutionOf(this.pair), 0.95)
      .filter(Number.isFinite)
      .map(Math.abs);
    const noise = Math.hypot(this.pair.source.noise, this.pair.target.noise);
    return new Hearing(this.pair, Math.min(SIGMA_PER_MEDIAN * median(heights), MOST_MISFIT * noise) || 0);
  }

  /** Whether so much lies deep in free space that the pose needs no closer look. */
  isAbsurd(pose: Pose): boolean {
    const samples = 60;
    const intrudes = (witness: Witness, carried: Pose): boolean =>
      witness.countIntruders(carried, witness.source.order.subarray(0, samples)) > 0.3 * samples;
    return intrudes(this.forward, pose) || intrudes(this.backward, invert(pose));
  }

  /** Asks up to `samples` surfels of each scan. */
  gather(pose: Pose, samples: number): Evidence {
    const [ofSource, ofTarget] = this.askBoth(pose, ({ order }) => order.subarray(0, samples));
    const testimonies = new Uint8Array(ofSource.each.length + ofTarget.each.length);
    testimonies.set(ofSource.each);
    testimonies.set(ofTarget.each, ofSource.each.length);
    const tally = ofSource.tally.map((count, testimony) => count + ofTarget.tally[testimony]);
    const facing = addTurned(ofSource.facing, ofTarget.facing, pose.rotation);
    const touching = TOUCH_WEIGHT * tally[TOUCHES];
    const agreeing = tally[AGREES] + touching;
    const conflicting = tally[CONFLICTS];
    const conflict = conflicting / Math.max(1, agreeing + conflicting);
    const [least, middle, most] = eigenvalues(facing).map(
      (value) => Math.max(0, value) + touching / 3 + agreeing / 500,
    );
    const support = Math.min(1, (3 * Math.cbrt(least * middle * most)) / Math.max(1, testimonies.length));
    const score = Math.sqrt(support) / (1 + conflict / HALVING_CONFLICT);
    return {
      pose,
      testimonies,
      middle: ofSource.each.length,
      agreeing,
      conflicting,
      conflict,
      support,
      score,
    };
  }

  /** By true area: the greater of the two scans' shares that lie on the other. */
  overlap(pose: Pose, samples = 2000): number {
    const shares = this.askBoth(pose, ({ surfels }) => sampleIndices(surfels.count, samples)).map(
      ({ each, tally }) => (tally[AGREES] + tally[TOUCHES]) / Math.max(1, each.length),
    );
    return Math.max(...shares);
  }

  private askBoth(pose: Pose, choose: (scan: PreparedScan) => Uint32Array): Testimonies[] {
    return [
      this.forward.testify(pose, choose(this.pair.source)),
      this.backward.testify(invert(pose), choose(this.pair.target)),
    ];
  }
}
