import type { Hearing } from './evidence.ts';
import { CLOSER_LOOK, type Contender, hear, type Proposal } from './shortlist.ts';

/** In surfel sizes. */
const REACHES = [2, 6, 16];
/** A fit further away is taken only if it scores this much higher. */
const WORTH_MOVING = 1.1;

/** The nearest good fit to a pose of unknown quality, such as one set by hand. */
export function drawIn(hearing: Hearing, start: Proposal): Contender {
  return REACHES.map((reach) =>
    hear(hearing, start, { ...CLOSER_LOOK, settling: { samples: 1500, reach, iterations: 25 } }),
  ).reduce((nearer, farther) => (farther.score > WORTH_MOVING * nearer.score ? farther : nearer));
}
