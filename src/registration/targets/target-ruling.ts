import { compose, type Pose, shift, turnAbout } from '../../math/pose.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { rotate } from '../../math/rotation.ts';
import { best } from '../../math/selection.ts';
import { cross, dot, length, normalize, perpendicular, scale, subtract } from '../../math/vector.ts';
import { distinctPoses, resolutionOf } from '../frames.ts';
import { leadsClearly, rankByDuels, refutes } from '../judge/duel.ts';
import type { Hearing } from '../judge/evidence.ts';
import { measureHold } from '../judge/hold.ts';
import { FINAL } from '../judge/shortlist.ts';
import { findFault, type Ruling } from '../judge/verdict.ts';
import { describeDifference, percent } from '../judge/wording.ts';
import { type Claim, isContradicted } from './claims.ts';
import { describeSupport } from './link-targets.ts';
import { fixesRoll, spreadOf } from './target-pairs.ts';

export interface TargetRuling extends Ruling {
  /** Distinct, the champion first. */
  readonly finalists: readonly Claim[];
  /** See `LinkTargets`. */
  readonly needed: number;
}

/**
 * Targets that would agree by chance more often than this prove nothing. Two must also suit the shared surfaces,
 * and where those fix the scan across the targets' line, both must coincide there too.
 */
const MOST_CHANCE = { alone: 1e-3, withSurfaces: 1e-2, withWalls: 0.1 };
/** A pose whose targets are this many times likelier to agree by chance is no rival. */
const DECISIVE_ODDS = 100;
/** As for surfaces alone: the least share that agrees with a guess. */
const LEAST_AGREEMENT = 0.02;
/** A motion is held if moving the scan by a few surfels loses this share of what agrees, and this many. */
const NUDGE = { surfels: 4, share: 0.15, least: 50 };

/**
 * The verdict where targets have a say; null if they give no credible pose. `searched` tells that the claims
 * include the finalists of a search by the surfaces, so that a lack of rivals means something.
 */
export function ruleOnClaims(
  hearing: Hearing,
  claims: readonly Claim[],
  { unheardChance, searched }: { unheardChance: number; searched: boolean },
): TargetRuling | null {
  const { pair } = hearing;
  const standing = claims.filter((claim) => !isContradicted(claim));
  const credible = standing.filter(
    (claim) =>
      claim.chance <= 1 &&
      (claim.pairs.length >= 3 || sharesSurface(claim)) &&
      !standing.some((rival) => rival.score > claim.score && refutes(rival, claim) && !isBeyondChance(claim)),
  );
  if (credible.length === 0) return null;
  const leastChance = Math.min(...credible.map(({ chance }) => chance));
  const peers = credible.filter(({ chance }) => chance <= DECISIVE_ODDS * leastChance);
  // Where the surfaces say nothing, the scanner more likely stood upright.
  const upright = ({ pose }: Claim): number => dot(rotate(pose.rotation, pair.source.up), pair.target.up);
  const [champion] = rankByDuels(
    best(peers, (claim) => (sharesSurface(claim) ? claim.score : 0) + 1e-3 * upright(claim)),
  );
  const finalists = distinctPoses(pair, [champion, ...peers, ...best(claims, ({ score }) => score)]);
  const count = champion.pairs.length;
  const doubt = (reason: string): TargetRuling => ({
    verdict: 'ambiguous',
    reason,
    finalists,
    needed: count,
  });
  const confident = (needed: number): TargetRuling => ({
    verdict: 'confident',
    reason: describeSupport(count),
    finalists,
    needed,
  });

  const others = finalists.slice(1);
  const better = others.find(
    (rival) => standing.includes(rival) && rival.score > champion.score / 2 && refutes(rival, champion),
  );
  if (better)
    return doubt(
      `The targets give this position, but after ${describeDifference(pair, champion.pose, better.pose)} the surfaces fit better. Check whether the targets were moved.`,
    );
  const rivals = others.filter(
    (rival) => rival.pairs.length > 0 && rival.chance <= DECISIVE_ODDS * champion.chance,
  );
  const equal = rivals.find(
    (rival) => standing.includes(rival) && !(sharesSurface(champion) && leadsClearly(champion, rival)),
  );
  if (equal)
    return doubt(
      `The targets fit equally well after ${describeDifference(pair, champion.pose, equal.pose)}, and the surfaces do not decide. Choose between them, or add a target that breaks the symmetry.`,
    );
  if (unheardChance <= DECISIVE_ODDS * champion.chance && count >= 3)
    return doubt(
      'The targets are set out so regularly that many positions fit them. Choose one, or add a target that breaks the pattern.',
    );

  const fault = findFault(
    hearing,
    champion,
    measureHold(hearing.forward, champion.pose, FINAL.samples),
    rivals,
  );
  if (!fault && (searched || isBeyondChance(champion))) return confident(Math.min(count, 2));
  if (count === 1)
    return doubt(
      `One target is common, which fixes the position only if it is the same one. ${fault?.reason ?? ''}`.trim(),
    );
  if (fixesRoll(champion.pairs) && isBeyondChance(champion)) return confident(3);
  const hold = holdAboutLine(hearing, champion);
  if (!isBeyondChance(champion) && !(hold.across && champion.chance < MOST_CHANCE.withWalls))
    return doubt(
      `${count} targets agree, but so few, among those found and at this precision, could do so by chance. Check the position, or add a common target.`,
    );
  if (!fixesRoll(champion.pairs) && !hold.roll)
    return doubt(
      'The common targets lie on one line, and the scan is free to roll about it. Add a target off to the side.',
    );
  return confident(Math.min(count, 3));
}

/** For targets that agree beyond chance at a pose that the scanners' view rules out. */
export function ruleOnContradiction(claims: readonly Claim[]): TargetRuling | null {
  const [claim] = best(claims, ({ chance }) => -chance);
  if (!claim || claim.pairs.length < 3 || !isBeyondChance(claim)) return null;
  return {
    verdict: 'ambiguous',
    reason: `${claim.pairs.length} targets agree, but ${percent(claim.conflict)} of the compared surface contradicts their position. Check whether they were moved between the scans.`,
    finalists: [claim],
    needed: 3,
  };
}

export function isBeyondChance({ pairs, chance }: Claim): boolean {
  return chance < (pairs.length >= 3 ? MOST_CHANCE.alone : MOST_CHANCE.withSurfaces);
}

function sharesSurface({ agreeing, testimonies }: Claim): boolean {
  return agreeing >= LEAST_AGREEMENT * testimonies.length;
}

/** Whether the surfaces resist a roll about the targets' line, and whether they resist any shift across it. */
function holdAboutLine(hearing: Hearing, claim: Claim): { roll: boolean; across: boolean } {
  const { pair } = hearing;
  const targets = claim.pairs.map(({ target }) => target);
  const { direction } = spreadOf(targets);
  const pivot = subtract(meanOf(targets.map(({ center }) => center)), pair.target.origin);
  const move = NUDGE.surfels * resolutionOf(pair);
  const angle = move / Math.min(pair.source.radius, pair.target.radius);
  const resists = (motion: Pose): boolean =>
    claim.agreeing - hearing.gather(compose(motion, claim.pose), FINAL.samples).agreeing >
    Math.max(NUDGE.least, NUDGE.share * claim.agreeing);
  // A level shift across the line is the one that a floor alone lets pass.
  const level =
    length(cross(direction, pair.target.up)) > 0.1
      ? normalize(cross(direction, pair.target.up))
      : perpendicular(direction);
  return {
    roll: [angle, -angle].every((turn) => resists(turnAbout(pivot, scale(direction, turn)))),
    across: [level, cross(direction, level)].every((side) => resists(shift(scale(side, move)))),
  };
}
