import { compose, type Pose, shift } from '../../math/pose.ts';
import { best, indices } from '../../math/selection.ts';
import { scale } from '../../math/vector.ts';
import { resolutionOf } from '../frames.ts';
import type { Evidence, Hearing } from './evidence.ts';
import { measureHold } from './hold.ts';

/** With less conflict a pose needs no easing, and with more none will help. */
const CONFLICT = { least: 0.015, most: 0.2 };
/** A slide that a smaller share of the shared surfels resists may have been set by chance. */
const LOOSE_SHARE = 0.04;
/** Each way, in surfel sizes. */
const STEPS = 8;
const HOLD_SAMPLES = 1000;
const SAMPLES = 400;

/**
 * Where two stations face each other down a hall, they share no surface across it, and settling draws unrelated
 * ones together. Only the free space then knows the place. Gives the pose nearby, along its loosest slide, that
 * scores best; null if that is where it is, or it is firmly held.
 */
export function easeAlongSlide(hearing: Hearing, { pose, conflict }: Evidence): Pose | null {
  if (conflict < CONFLICT.least || conflict > CONFLICT.most) return null;
  const { kind, share, direction } = measureHold(hearing.forward, pose, HOLD_SAMPLES);
  if (kind !== 'slide' || share > LOOSE_SHARE) return null;
  const size = resolutionOf(hearing.pair);
  const trials = indices(2 * STEPS + 1).map((step) =>
    hearing.gather(compose(shift(scale(direction, (step - STEPS) * size)), pose), SAMPLES),
  );
  const [eased] = best(trials, ({ score }) => score);
  return eased.conflict < trials[STEPS].conflict / 2 ? eased.pose : null;
}
