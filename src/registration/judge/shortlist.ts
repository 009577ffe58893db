import type { Pose } from '../../math/pose.ts';
import { best } from '../../math/selection.ts';
import { distinctPoses } from '../frames.ts';
import { isOutclassed } from './duel.ts';
import { easeAlongSlide } from './ease.ts';
import type { Evidence, Hearing } from './evidence.ts';
import { type Settling, settle } from './settle.ts';

export interface Proposal {
  readonly pose: Pose;
  /** The pose as its matcher gave it, before it was settled. */
  readonly proposed: Pose;
  readonly method: string;
}

export interface Contender extends Proposal, Evidence {}

export interface Round {
  readonly settling: Settling;
  readonly samples: number;
}

const GLANCE: Round = { settling: { samples: 140, reach: 3, iterations: 3 }, samples: 140 };
const SECOND_GLANCE: Round = { settling: { samples: 200, reach: 3, iterations: 6 }, samples: 400 };
export const CLOSER_LOOK: Round = { settling: { samples: 600, reach: 3, iterations: 10 }, samples: 1500 };
const IN_PLACE: Round = { ...CLOSER_LOOK, settling: { ...CLOSER_LOOK.settling, reach: 0.6 } };
/** A matcher's own favourites may be rough, so they are drawn in from further. */
const ROUGH_START: Settling = { samples: 500, reach: 10, iterations: 6 };
/** Finalists are all heard on the same surfels, so that they can be compared one surfel at a time. */
export const FINAL: Round = { settling: { samples: 2500, reach: 1, iterations: 8 }, samples: 15_000 };

const MOST_GLANCES = 500;
const MOST_CLOSER_LOOKS = 30;
const FAVOURITES = 6;

export function propose(pose: Pose, method: string): Proposal {
  return { pose, proposed: pose, method };
}

export function hear(hearing: Hearing, proposal: Proposal, { settling, samples }: Round): Contender {
  return { ...proposal, ...hearing.gather(settle(hearing.pair, proposal.pose, settling), samples) };
}

/** Takes the closer look in two steps, and spares the second for a pose that the leader outclasses. */
export function lookCloser(hearing: Hearing, proposal: Proposal, leader: Evidence | undefined): Contender {
  const first = leader && hear(hearing, proposal, SECOND_GLANCE);
  if (first && isOutclassed(first, leader)) return first;
  const settled = hear(hearing, first ?? proposal, CLOSER_LOOK);
  const pose = easeAlongSlide(hearing, settled);
  const eased = pose && hear(hearing, { ...settled, pose }, IN_PLACE);
  return eased && eased.score > settled.score ? eased : settled;
}

/**
 * Narrows one matcher's poses to a few dozen, settled and heard. `effort` multiplies how many are looked at.
 * Those that lead to a `known` contender are left out.
 */
export function screen(
  hearing: Hearing,
  proposals: readonly Proposal[],
  effort: number,
  known: readonly Contender[] = [],
): Contender[] {
  const { pair } = hearing;
  const sensible = proposals.filter(({ pose }) => !hearing.isAbsurd(pose));
  const glanced = distinctPoses(pair, sensible, effort * MOST_GLANCES, 0.5).map((proposal) =>
    hear(hearing, proposal, GLANCE),
  );
  const favourites = distinctPoses(pair, proposals, Math.floor(effort * FAVOURITES) || 1).map((proposal) => ({
    ...proposal,
    pose: settle(hearing.pair, proposal.pose, ROUGH_START),
  }));
  const entrants = distinctPoses(
    pair,
    [...known, ...leaders(hearing, glanced, effort * MOST_CLOSER_LOOKS), ...favourites],
    undefined,
    0.25,
  ).filter((entrant) => !known.some((contender) => contender === entrant));
  let [leader] = best(known, ({ score }) => score);
  return entrants.map((entrant) => {
    const contender = lookCloser(hearing, entrant, leader);
    if (!leader || contender.score > leader.score) leader = contender;
    return contender;
  });
}

/**
 * The `limit` most promising distinct contenders, by falling score. A third of the places go to the least
 * contradicted: where a site repeats, a wrong pose often overlaps more than the true one.
 */
export function leaders(hearing: Hearing, contenders: readonly Contender[], limit: number): Contender[] {
  const byScore = distinctPoses(
    hearing.pair,
    best(contenders, ({ score }) => score),
    6 * limit,
  );
  const rest = byScore.slice(Math.ceil((2 * limit) / 3));
  const credible = rest.filter(({ support }) => support > byScore[0].support / 12);
  const cleanest = best(
    credible,
    ({ support, conflicting }) => support / (conflicting + 3) ** 2,
    Math.floor(limit / 3),
  );
  return byScore.filter((contender) => !rest.includes(contender) || cleanest.includes(contender));
}
