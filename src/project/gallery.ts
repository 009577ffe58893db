// The choices that a link's gallery offers: rotations, and the positions within each.
import type { Pose } from '../math/pose.ts';
import {
  angleBetweenRotations,
  type Matrix3,
  multiply,
  transpose,
  vectorFromRotation,
} from '../math/rotation.ts';
import { DEGREE, dot, length, normalize, type Vector3 } from '../math/vector.ts';
import type { Candidate } from '../registration/link.ts';
import { BY_HAND, type SamePose } from './link-edits.ts';

/** One of the rotations that carry the source's axes onto the target's. */
export interface ListedRotation {
  readonly rotation: Matrix3;
  readonly plausible: boolean;
  readonly candidates: readonly Candidate[];
}

export interface RotationChoice extends ListedRotation {
  /** True if the best position came from a registration; otherwise it is rough, and is solved when picked. */
  readonly solved: boolean;
}

/** Well under the quarter turn between two choices, and well over the error of a scene's axes. */
const SAME_ROTATION = 10 * DEGREE;

export function isSameRotation(a: Matrix3, b: Matrix3): boolean {
  return angleBetweenRotations(a, b) < SAME_ROTATION;
}

/** The link's own candidates and the listed ones, by rotation: the plausible first, each best first. */
export function rotationChoices(
  candidates: readonly Candidate[],
  listed: readonly ListedRotation[],
  isSame: SamePose,
): RotationChoice[] {
  const groups: { rotation: Matrix3; plausible: boolean; candidates: Candidate[] }[] = [];
  const own = candidates.filter((candidate) => candidate.method !== BY_HAND);
  const ownRotations = own.map((candidate) => ({
    rotation: candidate.transform.rotation,
    plausible: true,
    candidates: [candidate],
  }));
  for (const entry of [...ownRotations, ...listed]) {
    const group = groups.find(({ rotation }) => isSameRotation(rotation, entry.rotation));
    if (!group) {
      groups.push({
        rotation: entry.rotation,
        plausible: entry.plausible,
        candidates: [...entry.candidates],
      });
      continue;
    }
    const isKnown = (pose: Pose): boolean => group.candidates.some((known) => isSame(known.transform, pose));
    for (const candidate of entry.candidates)
      if (!isKnown(candidate.transform)) group.candidates.push(candidate);
  }
  const best = (choice: RotationChoice): number => choice.candidates[0]?.score ?? 0;
  return groups
    .map((group) => {
      const ranked = group.candidates.toSorted((a, b) => b.score - a.score);
      return { ...group, candidates: ranked, solved: own.includes(ranked[0]) };
    })
    .sort((a, b) => Number(b.plausible) - Number(a.plausible) || best(b) - best(a));
}

/** What going from one rotation to the other does to the scan, seen from above along `up`. */
export function describeTurn(from: Matrix3, to: Matrix3, up: Vector3): string {
  if (isSameRotation(from, to)) return 'Current';
  const turn = vectorFromRotation(multiply(to, transpose(from)));
  const angle = length(turn);
  const alongUp = dot(normalize(turn), up);
  // Rodrigues' formula gives the cosine of the angle through which the turn tips the vertical.
  const tilt = Math.acos(Math.min(1, Math.max(-1, Math.cos(angle) + (1 - Math.cos(angle)) * alongUp ** 2)));
  if (tilt > 135 * DEGREE) return 'Upside down';
  if (tilt > 60 * DEGREE) return 'On its side';
  if (tilt > 20 * DEGREE) return `Tilted ${Math.round(tilt / DEGREE)}°`;
  if (angle > Math.PI - SAME_ROTATION) return 'Half turn';
  const isQuarter = Math.abs(angle - Math.PI / 2) < SAME_ROTATION;
  return `${isQuarter ? 90 : Math.round(angle / DEGREE)}° ${alongUp > 0 ? 'left' : 'right'}`;
}
