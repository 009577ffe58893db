// The ways in which a list of control points could lie on the survey's landmarks.
import { invert, type Pose, transformPoint } from '../../math/pose.ts';
import { type Correspondence, fitPose } from '../../math/rigid-fit.ts';
import { best, distinct, pairsOf } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { angleBetween, DEGREE, distance, type Vector3 } from '../../math/vector.ts';
import type { Landmark } from './sightings.ts';

/** What the scans offer, in the survey's frame. */
export interface Offer {
  /** For each control point, what the user showed. */
  readonly picked: readonly (Landmark | null)[];
  readonly targets: readonly Landmark[];
  readonly up: Vector3;
}

export interface Reading {
  readonly siteFromSurvey: Pose;
  /** For each control point: its position, east first, and what it is in the scans. */
  readonly positions: readonly Vector3[];
  readonly landmarks: readonly (Landmark | null)[];
  /** Whether the file gives the northing first. */
  readonly swapped: boolean;
  readonly count: number;
  /** Of the survey's vertical, in degrees. */
  readonly tilt: number;
  readonly rms: number;
}

/** A control point and a target are the same within this, and this share of their distance from the others. */
const TOLERANCE = 0.03;
const TOLERANCE_PER_METRE = 5e-4;
/** Each control point makes triangles with its nearest: as many as this many comparisons allow, and at least four. */
const COMPARISONS = 1e6;
const FEWEST_NEIGHBOURS = 4;
/** Some triangle of targets may repeat one of the control by chance, but will hardly be upright as well. In degrees. */
const UPRIGHT = 10;
const MOST_CHANCE = 1e-3;

/** The best two. A survey cannot be turned onto its mirror image, which tells whether north or east comes first. */
export function bestReadings(given: readonly Vector3[], offer: Offer): Reading[] {
  const readings = [false, true].flatMap((swapped) => {
    const positions = swapped ? given.map(([north, east, up]): Vector3 => [east, north, up]) : given;
    const found: Reading[] = [];
    for (const seed of seedsOf(positions, offer)) {
      const reading = found.some((known) => holds(known, seed))
        ? null
        : read(seed, positions, swapped, offer);
      if (reading) found.push(reading);
    }
    return found;
  });
  const merit = ({ count, tilt, rms }: Reading): number => count - tilt / 360 - Math.min(0.25, rms);
  const isSame = (a: Reading, b: Reading): boolean =>
    a.swapped === b.swapped && a.landmarks.every((landmark, index) => landmark === b.landmarks[index]);
  return distinct(best(readings, merit), isSame, 2);
}

function holds({ positions, landmarks }: Reading, seed: readonly Correspondence[]): boolean {
  return seed.every(({ source, target }) => landmarks[positions.indexOf(target)]?.position === source);
}

function toleranceAt(metres: number): number {
  return TOLERANCE + TOLERANCE_PER_METRE * metres;
}

/** The picked points if there are three, and every triangle of control points that some landmarks repeat. */
function seedsOf(positions: readonly Vector3[], { picked, targets }: Offer): Correspondence[][] {
  const shown = picked.flatMap((landmark, index) =>
    landmark ? [{ source: landmark.position, target: positions[index] }] : [],
  );
  if (shown.length >= 3) return [shown];
  const options = positions.map((target, index) => {
    const landmark = picked[index];
    return (landmark ? [landmark] : targets).map(({ position }) => ({ source: position, target }));
  });
  const agree = (a: Correspondence, b: Correspondence): boolean => {
    const apart = distance(a.target, b.target);
    return a.source !== b.source && Math.abs(distance(a.source, b.source) - apart) < toleranceAt(apart);
  };
  const neighbours = Math.max(
    FEWEST_NEIGHBOURS,
    COMPARISONS / (positions.length * (1 + targets.length) ** 2),
  );
  return positions.flatMap((position, corner) => {
    const nearest = best(
      [...positions.keys()].filter((other) => other !== corner),
      (other) => -distance(positions[other], position),
      neighbours,
    );
    return options[corner].flatMap((first) => {
      const partners = nearest.flatMap((other) => options[other].filter((option) => agree(first, option)));
      return pairsOf(partners)
        .filter(([a, b]) => a.target !== b.target && agree(a, b))
        .map((rest) => [first, ...rest]);
    });
  });
}

/** What follows from a seed, unless it puts a picked point far from its place. */
function read(
  seed: readonly Correspondence[],
  positions: readonly Vector3[],
  swapped: boolean,
  { picked, targets, up }: Offer,
): Reading | null {
  let pairs = seed;
  for (;;) {
    const siteFromSurvey = fitPose(pairs);
    const surveyFromSite = invert(siteFromSurvey);
    const landmarks = positions.map((position, index) => {
      const expected = transformPoint(surveyFromSite, position);
      const reach = 2 * toleranceAt(distance(position, seed[0].target));
      return (
        picked[index] ??
        targets.find((target) => distance(target.position, expected) < reach && !picked.includes(target)) ??
        null
      );
    });
    const found = landmarks.flatMap((landmark, index) =>
      landmark ? [{ source: landmark.position, target: positions[index] }] : [],
    );
    if (found.length > pairs.length) {
      pairs = found;
      continue;
    }
    const rms = Math.sqrt(
      sum(found.map(({ source, target }) => distance(transformPoint(siteFromSurvey, source), target) ** 2)) /
        found.length,
    );
    const shownEnough = picked.filter(Boolean).length >= 3;
    if (found.length < 3 || (!shownEnough && rms > 2 * TOLERANCE)) return null;
    const tilt = angleBetween(siteFromSurvey.rotation[2], up) / DEGREE;
    const isUnaided = found.length === 3 && !picked.some(Boolean);
    if (isUnaided && (tilt > UPRIGHT || chanceOf(found, rms, positions.length, targets.length) > MOST_CHANCE))
      return null;
    return {
      siteFromSurvey,
      positions,
      landmarks,
      swapped,
      count: found.length,
      tilt,
      rms,
    };
  }
}

/** About how many triangles of unrelated points would fit as well as this one: each side must match by luck. */
function chanceOf(triangle: readonly Correspondence[], rms: number, points: number, targets: number): number {
  const pairings = (points * (points - 1) * (points - 2) * targets * (targets - 1) * (targets - 2)) / 6;
  const longest = Math.max(...pairsOf(triangle).map(([a, b]) => distance(a.target, b.target)));
  return pairings * ((4 * rms) / longest) ** 3;
}
