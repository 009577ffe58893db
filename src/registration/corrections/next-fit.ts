import type { Pose } from '../../math/pose.ts';
import { best } from '../../math/selection.ts';
import { normalize, type Vector3 } from '../../math/vector.ts';
import { fromStored, isSameAnswer, type ScanPair } from '../frames.ts';
import { CLOSER_LOOK, hear, propose } from '../judge/shortlist.ts';
import type { Candidate } from '../link.ts';
import { candidateOf } from '../pair-result.ts';
import { Sweep } from '../sweep.ts';
import { hearingNear } from './assess.ts';

const VOTERS = 4000;
const MOST_STOPS = 40;
/** A place fits if it scores this share of the best place along the whole line. */
const FITS = 0.45;

/** The nearest place that fits when the source slides along `direction`, given in the target's axes. */
export function nextFit(pair: ScanPair, transform: Pose, direction: Vector3): Candidate | null {
  const start = fromStored(pair, transform);
  const hearing = hearingNear(pair, start);
  const stops = new Sweep(pair, normalize(direction), VOTERS)
    .stops(start, MOST_STOPS)
    .map(({ pose, distance }) => ({ ...hear(hearing, propose(pose, 'manual'), CLOSER_LOOK), distance }));
  const highest = Math.max(...stops.map(({ score }) => score));
  const ahead = stops.filter(
    ({ pose, distance, score }) => distance > 0 && score > FITS * highest && !isSameAnswer(pair, pose, start),
  );
  const [nearest] = best(ahead, ({ distance }) => -distance);
  return nearest ? candidateOf(hearing, nearest, nearest.method) : null;
}
