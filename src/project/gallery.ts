// The choices that a link's gallery offers: rotations, and the positions within each.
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

export interface GallerySources {
  /** The link's candidates when its gallery was first opened. */
  readonly opening: readonly Candidate[];
  readonly listed: readonly ListedRotation[];
  /** The link's candidates now. */
  readonly latest: readonly Candidate[];
}

/** A registration's candidate is plausible if it scores this share of the best one. */
const PLAUSIBLE = 0.3;

/** The judge ranks close rivals by more than their scores, so its answer leads while it scores this share. */
const NEAR_TIE = 0.75;

/**
 * All poses by rotation: the opening answer first, then the plausible ones, each best first. A pose keeps the
 * score that it was first seen with, so that picking one does not shuffle the tiles under the pointer.
 */
export function rotationChoices(
  { opening, listed, latest }: GallerySources,
  isSame: SamePose,
): RotationChoice[] {
  const highest = Math.max(0, ...[...opening, ...latest].map(({ score }) => score));
  const asRotations = (candidates: readonly Candidate[]): ListedRotation[] =>
    candidates
      .filter(({ method }) => method !== BY_HAND)
      .map((candidate) => ({
        rotation: candidate.transform.rotation,
        plausible: candidate.score >= PLAUSIBLE * highest,
        candidates: [candidate],
      }));

  const groups: { rotation: Matrix3; plausible: boolean; candidates: Candidate[] }[] = [];
  for (const { rotation, plausible, candidates } of [
    ...asRotations(opening),
    ...listed,
    ...asRotations(latest),
  ]) {
    const group = groups.find((known) => isSameRotation(known.rotation, rotation)) ?? {
      rotation,
      plausible,
      candidates: [],
    };
    if (!groups.includes(group)) groups.push(group);
    for (const candidate of candidates) {
      if (group.candidates.some((known) => isSame(known.transform, candidate.transform))) continue;
      group.candidates.push(candidate);
      group.plausible ||= plausible;
    }
  }
  const answer = opening.slice(0, 1).find(({ score }) => score >= NEAR_TIE * highest);
  const merit = (candidate?: Candidate): number =>
    candidate ? candidate.score + Number(candidate === answer) : 0;
  return groups
    .map((group) => {
      const candidates = group.candidates.toSorted((a, b) => merit(b) - merit(a));
      return { ...group, candidates, solved: [...opening, ...latest].includes(candidates[0]) };
    })
    .sort(
      (a, b) => Number(b.plausible) - Number(a.plausible) || merit(b.candidates[0]) - merit(a.candidates[0]),
    );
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
