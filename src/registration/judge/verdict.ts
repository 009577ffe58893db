import type { Surface } from '../../cloud/surface.ts';
import { isOriented, resolutionOf } from '../frames.ts';
import type { Verdict } from '../link.ts';
import { LEAST_DECIDING, leadsClearly, refutes } from './duel.ts';
import type { Evidence, Hearing } from './evidence.ts';
import { type Hold, measureHold } from './hold.ts';
import { FINAL } from './shortlist.ts';
import { capitalized, describeDifference, describeFreedom, percent } from './wording.ts';

export interface Ruling {
  readonly verdict: Verdict;
  readonly reason: string;
}

/** Shares of the surfels asked that must agree: for a guess, and for confidence with and without viewpoints. */
const LEAST_AGREEMENT = { guess: 0.02, oriented: 0.06, unoriented: 0.12 };
/** Passers-by, doors and foliage contradict a true pose by up to `usual`; a changed site by up to `changed`. */
const CONFLICT = { usual: 0.04, changed: 0.12, hopeless: 0.3 };
/** Fewer resisting surfels than this may be chance. The less the scans share, the more are needed. */
const LEAST_RESISTING = 12;
const LEAST_RESISTING_AT_FULL_AGREEMENT = 5;

/** The verdict on a pose. All the evidence must come from the same hearing and sample. */
export function rule(hearing: Hearing, champion: Evidence, hold: Hold, rivals: readonly Evidence[]): Ruling {
  const fault = findFault(hearing, champion, hold, rivals);
  if (fault) return fault;
  const shared = `${percent(hearing.overlap(champion.pose))} of the surface is shared and holds the scan in every direction`;
  return { verdict: 'confident', reason: `${shared}, and no other position comes close.` };
}

/** What speaks against a pose, if anything does. */
export function findFault(
  hearing: Hearing,
  champion: Evidence,
  hold: Hold,
  rivals: readonly Evidence[],
): Ruling | null {
  const { pair } = hearing;
  const { conflict } = champion;
  const agreement = champion.agreeing / Math.max(1, champion.testimonies.length);
  const doubt = (reason: string): Ruling => ({ verdict: 'ambiguous', reason });
  const contradicted = isOriented(pair)
    ? `${percent(conflict)} of the compared surface lies where the other scanner saw empty space`
    : `${percent(conflict)} of the compared surface lies beside the other scan's instead of on it`;

  if (agreement < LEAST_AGREEMENT.guess || conflict > CONFLICT.hopeless) {
    const cause = conflict > CONFLICT.hopeless ? contradicted : 'the scans share almost no surface';
    return {
      verdict: 'unplaced',
      reason: `No position fits: even at the best, ${cause}. The scans may not overlap, or their units may differ.`,
    };
  }
  const speck = [pair.source, pair.target].find((scan) => isSpeck(scan, resolutionOf(pair)));
  if (speck) {
    return {
      verdict: 'unplaced',
      reason: `No position fits: ${speck.scan.name} is so small beside the other scan that it would fit almost anywhere. Their units may differ.`,
    };
  }
  const better = rivals.find((rival) => rival.score > champion.score / 2 && refutes(rival, champion));
  if (better)
    return doubt(`${capitalized(describeDifference(pair, champion.pose, better.pose))} fits better.`);

  const standsOut = rivals.every(
    (rival) =>
      rival.conflict > 3 * conflict ||
      rival.support < champion.support * (rival.conflict > conflict ? 0.4 : 0.1),
  );
  if (conflict > (standsOut && rivals.length > 0 ? CONFLICT.changed : CONFLICT.usual)) {
    return doubt(
      `${capitalized(contradicted)}. Either the site changed between the scans, or this is the wrong place.`,
    );
  }
  if (hold.resisting < Math.max(LEAST_RESISTING, LEAST_RESISTING_AT_FULL_AGREEMENT / agreement)) {
    return doubt(
      `The scan is free to ${describeFreedom(pair, hold)}: too little of what both scans saw holds it.`,
    );
  }
  // A rival that has slid off what holds the champion loses on less evidence than an equal one.
  const isHollow = (rival: Evidence): boolean => {
    const rivalHold = measureHold(hearing.forward, rival.pose, FINAL.samples);
    if (rivalHold.resisting < hold.resisting / 5 && refutes(champion, rival, LEAST_DECIDING / 4)) return true;
    return rival.conflicting > 3 * champion.conflicting + LEAST_DECIDING && isOutweighed(rival, rivalHold);
  };
  const equal = rivals.find((rival) => !leadsClearly(champion, rival) && !isHollow(rival));
  if (equal)
    return doubt(`${capitalized(describeDifference(pair, champion.pose, equal.pose))} fits equally well.`);

  if (isOutweighed(champion, hold)) {
    return doubt(
      `The large surfaces fit, but more of the detail disagrees than agrees, so the scan may ${describeFreedom(pair, hold)}.`,
    );
  }
  if (agreement < LEAST_AGREEMENT[isOriented(pair) ? 'oriented' : 'unoriented']) {
    return doubt(
      `Only ${percent(hearing.overlap(champion.pose))} of the surface is shared, which is too little to be sure.`,
    );
  }
  return null;
}

/**
 * Ground and long walls agree anywhere, so the conflict is weighed against the surfels that hold the pose.
 * Those are counted in one scan, and the conflict in both.
 */
function isOutweighed({ conflicting }: Evidence, { resisting }: Hold): boolean {
  return conflicting > 2 * resisting;
}

/** Whether a scan spans only a few of the other scan's much coarser surfels. */
function isSpeck({ radius, surfels }: Surface, resolution: number): boolean {
  return radius < 8 * resolution && resolution > 3 * surfels.size;
}
