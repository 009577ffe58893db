import type { Pose } from '../../../math/pose.ts';
import { type Matrix3, rotate } from '../../../math/rotation.ts';
import { best, distinct } from '../../../math/selection.ts';
import { sum } from '../../../math/statistics.ts';
import { distance, dot, subtract, type Vector3, ZERO } from '../../../math/vector.ts';
import { type Figure, isAlike, isRound, type Match, SIGMAS } from './figures.ts';

/** How far a pose may be wrong: by `shift` at `centre`, in the source, and by `turn` radians about it. */
export interface Play {
  readonly centre: Vector3;
  readonly shift: number;
  readonly turn: number;
}

const NO_PLAY: Play = { centre: ZERO, shift: 0, turn: 0 };

/** Two figures whose axes agree under some rotation. */
export interface Aligned extends Match {
  /** The translation that would lay the source's point on the target's. */
  readonly offset: Vector3;
  readonly play: number;
}

/** Two scans may see stretches of one pipe that lie this many times their half lengths apart. */
const PIPE_REACH = 2;
/** Planes are so many, and so often in line with each other, that one proves less than a round object. */
const PLANE_WORTH = 0.4;

/** The pairs that sizes alone allow, by their source. */
export function alikePairs(sources: readonly Figure[], targets: readonly Figure[]): Map<Figure, Figure[]> {
  return new Map(sources.map((source) => [source, targets.filter((target) => isAlike(source, target))]));
}

export function alignedPairs(
  alike: ReadonlyMap<Figure, readonly Figure[]>,
  rotation: Matrix3,
  play: Play,
): Aligned[] {
  const aligned: Aligned[] = [];
  for (const [source, targets] of alike) {
    const axis = source.axis && rotate(rotation, source.axis);
    const point = rotate(rotation, source.point);
    const ownPlay = play.shift + play.turn * distance(source.point, play.centre);
    for (const target of targets) {
      if (axis && target.axis) {
        const cosine = dot(axis, target.axis);
        const limit = play.turn + SIGMAS * (source.axisSigma + target.axisSigma);
        if ((source.signed ? cosine : Math.abs(cosine)) < 1 - (limit * limit) / 2) continue;
      }
      aligned.push({ source, target, offset: subtract(target.point, point), play: ownPlay });
    }
  }
  return aligned;
}

/** The standard deviation of the gap between two sightings whose points lie `apart` along the object. */
export function gapSigma({ source, target }: Match, apart: number): number {
  const lever = source.free.length > 0 ? apart : 0;
  return Math.sqrt(
    source.sigma ** 2 + target.sigma ** 2 + lever ** 2 * (source.axisSigma ** 2 + target.axisSigma ** 2),
  );
}

/** The gap between a pair under a translation, as a share of the most that one object could show. */
export function misfitOf(pair: Aligned, translation: Vector3): number {
  const { source, target, play, offset } = pair;
  const x = offset[0] - translation[0];
  const y = offset[1] - translation[1];
  const z = offset[2] - translation[2];
  const apart = Math.sqrt(x * x + y * y + z * z);
  const reach = (source.kind === 'cylinder' ? PIPE_REACH : 1) * (source.extent + target.extent);
  if (apart > reach + play) return Number.POSITIVE_INFINITY;
  let squaredGap = 0;
  for (const held of target.held) squaredGap += (held[0] * x + held[1] * y + held[2] * z) ** 2;
  return Math.sqrt(squaredGap) / (play + SIGMAS * gapSigma(pair, apart));
}

/** The pairs that meet under a translation, each figure at most once. */
export function meetingPairs(aligned: readonly Aligned[], translation: Vector3): Match[] {
  const near = aligned.filter((pair) => misfitOf(pair, translation) < 1);
  return distinct(
    best(near, ({ offset }) => -distance(offset, translation)),
    (a, b) => a.source === b.source || a.target === b.target,
  );
}

/** Step 4 of Rabbani 6.2.2: all the objects that correspond at a pose. */
export function matchesAt(
  alike: ReadonlyMap<Figure, readonly Figure[]>,
  pose: Pose,
  play = NO_PLAY,
): Match[] {
  return meetingPairs(alignedPairs(alike, pose.rotation, play), pose.translation);
}

export function worthOf(matches: readonly Match[]): number {
  return sum(matches.map(({ source }) => (isRound(source) ? 1 : PLANE_WORTH)));
}
