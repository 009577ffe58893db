import { sampleIndices } from '../../cloud/sampling.ts';
import { invert, type Pose } from '../../math/pose.ts';
import { median, SIGMA_PER_MEDIAN } from '../../math/statistics.ts';
import { eigenvalues } from '../../math/symmetric-eigen.ts';
import { isOriented, resolutionOf, type ScanPair } from '../frames.ts';
import { AGREES, CONFLICTS, TOUCHES, Witness } from './witness.ts';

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
    const { forward } = this;
    const heights: number[] = [];
    forward.setPose(pose);
    for (const surfel of forward.source.order.subarray(0, 3000)) {
      forward.carry(surfel);
      const partner = forward.findPartner(1.5 * resolutionOf(this.pair));
      if (partner >= 0 && forward.alignment > 0.95) heights.push(Math.abs(forward.height));
    }
    const noise = Math.hypot(this.pair.source.noise, this.pair.target.noise);
    return new Hearing(this.pair, Math.min(SIGMA_PER_MEDIAN * median(heights), MOST_MISFIT * noise) || 0);
  }

  /** Whether so much lies deep in free space that the pose needs no closer look. */
  isAbsurd(pose: Pose): boolean {
    const samples = 60;
    return this.witnessesAt(pose).some((witness) => {
      let intruders = 0;
      for (const surfel of witness.source.order.subarray(0, samples))
        intruders += Number(witness.isInFreeSpace(surfel));
      return intruders > 0.3 * samples;
    });
  }

  /** Asks up to `samples` surfels of each scan. */
  gather(pose: Pose, samples: number): Evidence {
    const witnesses = this.witnessesAt(pose);
    const asked = witnesses.map((witness) => witness.source.order.subarray(0, samples));
    const testimonies = new Uint8Array(asked[0].length + asked[1].length);
    const tally = [0, 0, 0, 0];
    let [xx, xy, xz, yy, yz, zz] = [0, 0, 0, 0, 0, 0];
    let next = 0;
    for (const [side, witness] of witnesses.entries()) {
      for (const surfel of asked[side]) {
        const testimony = witness.testify(surfel);
        testimonies[next++] = testimony;
        tally[testimony]++;
        if (testimony !== AGREES) continue;
        const normals = side === 0 ? witness.normal : witness.source.surfels.normals;
        const first = side === 0 ? 0 : 3 * surfel;
        const x = normals[first];
        const y = normals[first + 1];
        const z = normals[first + 2];
        xx += x * x;
        xy += x * y;
        xz += x * z;
        yy += y * y;
        yz += y * z;
        zz += z * z;
      }
    }
    const touching = TOUCH_WEIGHT * tally[TOUCHES];
    const agreeing = tally[AGREES] + touching;
    const conflicting = tally[CONFLICTS];
    const conflict = conflicting / Math.max(1, agreeing + conflicting);
    const [least, middle, most] = eigenvalues([xx, xy, xz, yy, yz, zz]).map(
      (facing) => Math.max(0, facing) + touching / 3 + agreeing / 500,
    );
    const support = Math.min(1, (3 * Math.cbrt(least * middle * most)) / Math.max(1, testimonies.length));
    const score = Math.sqrt(support) / (1 + conflict / HALVING_CONFLICT);
    return { pose, testimonies, middle: asked[0].length, agreeing, conflicting, conflict, support, score };
  }

  /** By true area: the greater of the two scans' shares that lie on the other. */
  overlap(pose: Pose, samples = 2000): number {
    const shares = this.witnessesAt(pose).map((witness) => {
      const asked = sampleIndices(witness.source.surfels.count, samples);
      const lying = asked.filter((surfel) => [AGREES, TOUCHES].includes(witness.testify(surfel)));
      return lying.length / Math.max(1, asked.length);
    });
    return Math.max(...shares);
  }

  private witnessesAt(pose: Pose): Witness[] {
    this.forward.setPose(pose);
    this.backward.setPose(invert(pose));
    return [this.forward, this.backward];
  }
}
