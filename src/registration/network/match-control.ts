import { invert, type Pose, transformPoint } from '../../math/pose.ts';
import { type Correspondence, fitPose } from '../../math/rigid-fit.ts';
import { best, distinct, pairsOf } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { angleBetween, cross, DEGREE, distance, length, subtract, type Vector3 } from '../../math/vector.ts';
import type { Landmark } from './sightings.ts';
import type { ControlPoint } from './survey.ts';

export interface ControlMatch {
  /** Null if the control cannot place the survey; `notes` then says why. */
  readonly siteFromSurvey: Pose | null;
  /** For each control point: its position, east first, and what it is in the scans. */
  readonly positions: readonly Vector3[];
  readonly landmarks: readonly (Landmark | null)[];
  readonly notes: readonly string[];
}

interface Reading extends Omit<ControlMatch, 'notes'> {
  readonly siteFromSurvey: Pose;
  readonly swapped: boolean;
  readonly count: number;
  /** Of the survey's vertical, in degrees. */
  readonly tilt: number;
  readonly rms: number;
}

/** A control point and a target are the same within this, and this share of their distance from the others. */
const TOLERANCE = 0.03;
const TOLERANCE_PER_METRE = 5e-4;
/** Each control point makes triangles with this many of its nearest. */
const NEIGHBOURS = 4;
/** Points closer to a line than this share of their extent leave the roll about it open. */
const LEAST_BREADTH = 0.02;
/** A tripod is level to within this many degrees. */
const LEVELLING = 3;

/**
 * Finds the control points among the targets by their distances from each other; names are not trusted.
 * `picked` holds what the user showed for each point. A survey cannot be turned onto its mirror image, which
 * tells whether the file gives north or east first.
 */
export function matchControl(
  control: readonly ControlPoint[],
  picked: readonly (Landmark | null)[],
  targets: readonly Landmark[],
): ControlMatch {
  const given = control.map(({ position }) => position);
  const readings = [false, true].flatMap((swapped) => {
    const positions = swapped ? given.map(([north, east, up]): Vector3 => [east, north, up]) : given;
    return seedsOf(positions, picked, targets).flatMap(
      (seed) => read(seed, positions, swapped, picked, targets) ?? [],
    );
  });
  const merit = ({ count, tilt, rms }: Reading): number => count - tilt / 360 - Math.min(0.25, rms);
  const isSame = (a: Reading, b: Reading): boolean =>
    a.swapped === b.swapped && a.landmarks.every((landmark, index) => landmark === b.landmarks[index]);
  const [first, second] = distinct(best(readings, merit), isSame, 2);
  const failure = (note: string): ControlMatch => ({
    siteFromSurvey: null,
    positions: given,
    landmarks: picked,
    notes: [note],
  });

  if (!first)
    return failure(
      'Fewer than three control points were found among the targets. Check their unit, or pick three of them in the scans.',
    );
  const isRival =
    second?.count === first.count &&
    second.tilt < 2 * first.tilt + LEVELLING &&
    second.rms < 3 * first.rms + 0.003;
  if (isRival && second.swapped === first.swapped)
    return failure('The control points fit the targets in more than one way. Pick one of them in the scans.');
  const reading = isRival && first.swapped ? second : first;
  const holding = reading.positions.filter((_, index) => reading.landmarks[index] && !control[index].isCheck);
  if (holding.length < 3)
    return failure(
      `${holding.length} of the points found are control points, and the rest check points. Three are needed.`,
    );
  if (breadthOf(holding) < LEAST_BREADTH)
    return failure(
      'The control points that were found lie on one line, so the survey could roll about it. Add one off that line.',
    );
  const notes = reading.swapped
    ? ['The control gives the northing before the easting, and was read that way.']
    : [];
  return {
    siteFromSurvey: reading.siteFromSurvey,
    positions: reading.positions,
    landmarks: reading.landmarks,
    notes,
  };
}

function toleranceAt(metres: number): number {
  return TOLERANCE + TOLERANCE_PER_METRE * metres;
}

/** The picked points if there are three, and every triangle of control points that some landmarks repeat. */
function seedsOf(
  positions: readonly Vector3[],
  picked: readonly (Landmark | null)[],
  targets: readonly Landmark[],
): Correspondence[][] {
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
  return positions.flatMap((position, corner) => {
    const nearest = best(
      [...positions.keys()].filter((other) => other !== corner),
      (other) => -distance(positions[other], position),
      NEIGHBOURS,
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
  picked: readonly (Landmark | null)[],
  targets: readonly Landmark[],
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
    return {
      siteFromSurvey,
      positions,
      landmarks,
      swapped,
      count: found.length,
      tilt: angleBetween(siteFromSurvey.rotation[2], [0, 0, 1]) / DEGREE,
      rms,
    };
  }
}

/** The greatest distance from the line through the two points furthest apart, over their distance. */
function breadthOf(points: readonly Vector3[]): number {
  const [[start, end]] = best(pairsOf(points), ([a, b]) => distance(a, b));
  const line = subtract(end, start);
  return Math.max(...points.map((point) => length(cross(line, subtract(point, start))))) / length(line) ** 2;
}
