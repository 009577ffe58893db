import { best } from '../../math/selection.ts';
import { distinctPoses, fromStored } from '../frames.ts';
import type { Evidence, Hearing } from '../judge/evidence.ts';
import { type Contender, FINAL, hear, type Proposal, propose } from '../judge/shortlist.ts';
import { anchoredPoses } from '../matchers/spheres/anchored-poses.ts';
import { chanceOf, knownSides } from '../matchers/spheres/chance.ts';
import { findLayouts } from '../matchers/spheres/layouts.ts';
import { pairsAtPose, type TargetPair, type TargetSets } from './target-pairs.ts';

/** A pose, with what the surfaces say of it and the targets that meet at it. */
export interface Claim extends Contender {
  readonly pairs: readonly TargetPair[];
  /** See `chanceOf`. Infinite if no targets meet. */
  readonly chance: number;
}

export interface LayoutClaims {
  readonly claims: readonly Claim[];
  /** The least chance among the layouts that there was no time to hear. */
  readonly unheardChance: number;
}

const MOST_LAYOUTS_HEARD = 12;
const MOST_ANCHORED_HEARD = 6;
const GLANCE_SAMPLES = 200;
/** Where scans share next to no surface, one passer-by is all the conflict. Less than this share says nothing. */
const LEAST_CONFLICTING = 0.015;
/** As for surfaces alone: the most that a changed site contradicts. */
const MOST_CONFLICT = 0.12;

export function claimOf(hearing: Hearing, sets: TargetSets, contender: Contender): Claim {
  const pairs = pairsAtPose(hearing.pair, contender.pose);
  const counts = pairs.length === 1 || (pairs.length > 1 && knownSides(sets, pairs) !== 0);
  return { ...contender, pairs, chance: counts ? chanceOf(sets, pairs) : Number.POSITIVE_INFINITY };
}

/** The poses from three or more targets. The likeliest is heard even if it is absurd, to tell the user why. */
export function hearLayouts(hearing: Hearing, sets: TargetSets): LayoutClaims {
  const layouts = findLayouts(sets)
    .map((layout) => ({ ...layout, pose: fromStored(hearing.pair, layout.transform) }))
    .filter(({ pose }, index) => index === 0 || !hearing.isAbsurd(pose));
  return {
    claims: layouts
      .slice(0, MOST_LAYOUTS_HEARD)
      .map(({ pose }) => hearClaim(hearing, sets, propose(pose, 'spheres'))),
    unheardChance: layouts[MOST_LAYOUTS_HEARD]?.chance ?? Number.POSITIVE_INFINITY,
  };
}

/** The best poses from one or two targets. The judge's own search may slide off them, along a bare corridor. */
export function hearAnchored(hearing: Hearing, sets: TargetSets): Claim[] {
  const { pair } = hearing;
  const glanced = anchoredPoses(pair, sets)
    .filter((pose) => !hearing.isAbsurd(pose))
    .map((pose) => hearing.gather(pose, GLANCE_SAMPLES));
  const ranked = best(glanced, ({ pose, score }) => score * pairsAtPose(pair, pose).length ** 2);
  return distinctPoses(pair, ranked, MOST_ANCHORED_HEARD).map(({ pose }) =>
    hearClaim(hearing, sets, propose(pose, 'spheres')),
  );
}

/** Settled on the surfaces, unless they draw it off its targets. */
export function hearClaim(hearing: Hearing, sets: TargetSets, proposal: Proposal): Claim {
  const { pose } = proposal;
  const settled = claimOf(hearing, sets, hear(hearing, proposal, FINAL));
  if (settled.pairs.length >= pairsAtPose(hearing.pair, pose).length) return settled;
  return claimOf(hearing, sets, { ...proposal, ...hearing.gather(pose, FINAL.samples) });
}

/** Whether more than `share` of the compared surface, and enough of it to matter, speaks against the pose. */
export function conflictsBeyond({ conflict, conflicting, testimonies }: Evidence, share: number): boolean {
  return conflict > share && conflicting > LEAST_CONFLICTING * testimonies.length;
}

export function isContradicted(evidence: Evidence): boolean {
  return conflictsBeyond(evidence, MOST_CONFLICT);
}
