import { isSameAnswer, type ScanPair } from '../frames.ts';
import { leadsClearly } from '../judge/duel.ts';
import { Hearing } from '../judge/evidence.ts';
import { type Contender, FINAL } from '../judge/shortlist.ts';
import type { Outcome } from '../judge/trial.ts';
import type { Ruling } from '../judge/verdict.ts';
import { describeDifference } from '../judge/wording.ts';
import {
  type Claim,
  claimOf,
  conflictsBeyond,
  hearAnchored,
  hearLayouts,
  type LayoutClaims,
} from './claims.ts';
import type { TargetSets } from './target-pairs.ts';
import { isBeyondChance, ruleOnClaims, ruleOnContradiction, type TargetRuling } from './target-ruling.ts';

/** A verdict and what it was reached from, whether by targets or by surfaces. */
export interface Decision extends Ruling {
  readonly hearing: Hearing;
  readonly finalists: readonly Contender[];
  /** See `LinkTargets`. */
  readonly needed?: number;
}

/** With more conflict than passers-by explain, the surfaces are searched for a better pose than the targets'. */
const USUAL_CONFLICT = 0.04;

/** The judge's work on the targets of one pair. */
export class TargetTrial {
  private readonly hearing: Hearing;
  private readonly layouts: LayoutClaims;

  constructor(
    private readonly pair: ScanPair,
    private readonly sets: TargetSets,
  ) {
    this.hearing = new Hearing(pair);
    this.layouts = hearLayouts(this.hearing, sets);
  }

  /** The decision if three or more targets put it beyond doubt, so that nothing else need be tried. */
  decideAlone(): Decision | null {
    const { hearing, layouts } = this;
    const ruling = ruleOnClaims(hearing, layouts.claims, { ...layouts, searched: false });
    const isClear = ruling?.verdict === 'confident' && !conflictsBeyond(ruling.finalists[0], USUAL_CONFLICT);
    return isClear ? { ...ruling, hearing } : null;
  }

  /** Weighs the targets with the outcome of a search by the surfaces. Null if they have nothing to say. */
  decideWith(outcome: Outcome | null): Decision | null {
    const { pair, sets, layouts } = this;
    if (outcome?.verdict === 'confident') return this.confirm(outcome);
    const hearing = outcome?.hearing ?? this.hearing;
    const claims = [
      ...layouts.claims.map((claim) => this.heardAgain(hearing, claim)),
      ...hearAnchored(hearing, sets),
      ...(outcome?.finalists ?? []).map((finalist) => claimOf(hearing, sets, finalist)),
    ];
    const ruling: TargetRuling | null =
      ruleOnClaims(hearing, claims, { ...layouts, searched: outcome !== null }) ??
      (outcome?.verdict === 'ambiguous' ? null : ruleOnContradiction(layouts.claims));
    if (!ruling) return null;
    // A guess from a target or two gives way to surfaces that fit far better without them.
    const [champion] = ruling.finalists;
    const guess = outcome?.finalists[0];
    const yields =
      guess &&
      !isBeyondChance(champion) &&
      !isSameAnswer(pair, guess.pose, champion.pose) &&
      champion.score < guess.score / 2;
    return yields && ruling.verdict !== 'confident' ? null : { ...ruling, hearing };
  }

  /** Surfaces that are sure of a pose must still beat targets that are sure of another. */
  private confirm(outcome: Outcome): Decision | null {
    const { pair, sets } = this;
    const { hearing, finalists } = outcome;
    const champion = claimOf(hearing, sets, finalists[0]);
    const rival = this.layouts.claims
      .filter((claim) => isBeyondChance(claim) && claim.pairs.length > champion.pairs.length)
      .map((claim) => this.heardAgain(hearing, claim))
      .find(
        (claim) =>
          !isSameAnswer(pair, claim.pose, champion.pose) &&
          !(conflictsBeyond(claim, USUAL_CONFLICT) && leadsClearly(champion, claim)),
      );
    if (!rival) return champion.pairs.length > 0 ? outcome : null;
    return {
      verdict: 'ambiguous',
      reason: `The surfaces fit here, but ${rival.pairs.length} targets agree after ${describeDifference(pair, champion.pose, rival.pose)}. Choose between the two.`,
      hearing,
      finalists: [
        champion,
        rival,
        ...finalists.slice(1).filter(({ pose }) => !isSameAnswer(pair, pose, rival.pose)),
      ],
    };
  }

  /** Poses can be compared only on the evidence of one hearing. */
  private heardAgain(hearing: Hearing, claim: Claim): Claim {
    return { ...claim, ...hearing.gather(claim.pose, FINAL.samples) };
  }
}

/** Why the targets alone cannot register a pair, if they are too few to try. */
export function describeLackOfTargets({ source, target }: ScanPair): string | null {
  const unsearched = [source, target].find(({ targets }) => !targets);
  if (unsearched)
    return `${unsearched.scan.name} has not been searched for targets. Give the spheres' size, or try the common ones.`;
  const bare = [source, target].find(({ targets }) => targets?.spheres.length === 0);
  return bare
    ? `No targets were found in ${bare.scan.name}. Check the spheres' size, point one out, or register by another method.`
    : null;
}

export function describeTooFewInCommon({ source, target }: TargetSets): string {
  const known = source.knownDistances?.length ? ' at the known distances' : '';
  return `Too few of the ${source.spheres.length} and ${target.spheres.length} targets in these scans are common to both${known}: it takes three, or fewer and some shared planes. Point out any that were missed, or register by another method.`;
}
