// The work on the points that the network asks for once it knows where two scans lie.
import type { Pose } from '../../math/pose.ts';
import { fromStored, type ScanPair } from '../frames.ts';
import { drawIn } from '../judge/draw-in.ts';
import { Hearing } from '../judge/evidence.ts';
import { measureHold } from '../judge/hold.ts';
import { CLOSER_LOOK, hear, propose } from '../judge/shortlist.ts';
import { percent } from '../judge/wording.ts';
import type { PairResult } from '../link.ts';
import { pairResult } from '../pair-result.ts';
import { REVEALED } from './survey.ts';

export interface Glance {
  /** Shares of the surfels asked, in both scans. */
  readonly agreeing: number;
  readonly conflicting: number;
}

const LEAST_AGREEMENT = 0.04;
const MOST_CONFLICT = 0.15;
const LEAST_RESISTING = 12;
const SAMPLES = 6000;

/** How two scans meet near a pose. It takes a few milliseconds. */
export function glanceAt(pair: ScanPair, transform: Pose): Glance {
  const { agreeing, conflicting, testimonies } = hear(
    new Hearing(pair),
    propose(fromStored(pair, transform), REVEALED),
    CLOSER_LOOK,
  );
  const asked = Math.max(1, testimonies.length);
  return { agreeing: agreeing / asked, conflicting: conflicting / asked };
}

/** Refines the pair from the pose given, with no search. Null unless the scans fit there and hold each other. */
export function revealLink(pair: ScanPair, transform: Pose): PairResult | null {
  const nearest = drawIn(new Hearing(pair), propose(fromStored(pair, transform), REVEALED));
  const hearing = new Hearing(pair).adaptedTo(nearest.pose);
  const heard = hear(hearing, nearest, { ...CLOSER_LOOK, samples: SAMPLES });
  if (heard.agreeing < LEAST_AGREEMENT * heard.testimonies.length || heard.conflict > MOST_CONFLICT)
    return null;
  if (measureHold(hearing.forward, heard.pose, SAMPLES).resisting < LEAST_RESISTING) return null;
  const reason = `The other links put these scans side by side, and ${percent(hearing.overlap(heard.pose))} of the surface is shared.`;
  return pairResult(hearing, { verdict: 'confident', reason }, [heard], true);
}
