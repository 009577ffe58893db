import { METRES_PER_UNIT } from '../../cloud/units.ts';
import { type Pose, transformPoint } from '../../math/pose.ts';
import { best, pairsOf } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { cross, distance, length, scale, subtract, type Vector3 } from '../../math/vector.ts';
import { bestReadings, type Offer, type Reading } from './control-readings.ts';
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

/** Points closer to a line than this share of their extent leave the roll about it open. */
const LEAST_BREADTH = 0.02;
/** A tripod is level to within this many degrees. */
const LEVELLING = 3;
/** Distances that differ by more than this share are in another unit, or between other points. */
const MOST_STRETCH = 0.05;
/** Metres. A target this near to a control point that was not found hints at a slip in its coordinates. */
const NEAR_MISS = 1.2;
const OTHER_UNITS = [
  ['feet', METRES_PER_UNIT.ft],
  ['millimetres', METRES_PER_UNIT.mm],
  ['centimetres', METRES_PER_UNIT.cm],
] as const;

/**
 * Finds the control points among the targets by their distances from each other; names are not trusted.
 * `picked` holds what the user showed for each point, and `up` is the survey's vertical.
 */
export function matchControl(
  control: readonly ControlPoint[],
  picked: readonly (Landmark | null)[],
  targets: readonly Landmark[],
  up: Vector3 = [0, 0, 1],
): ControlMatch {
  const given = control.map(({ position }) => position);
  const offer = { picked, targets, up };
  const [first, second] = bestReadings(given, offer);
  const failure = (note: string): ControlMatch => ({
    siteFromSurvey: null,
    positions: given,
    landmarks: picked,
    notes: [note],
  });

  if (!first) return failure(whyNotFound(given, offer));
  const stretch = stretchOf(first);
  if (Math.abs(stretch - 1) > MOST_STRETCH)
    return failure(
      `The control points lie ${Number(stretch.toPrecision(3))} times as far apart as the spots picked for them. Check their unit and the picks.`,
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
  const order = reading.swapped
    ? ['The control gives the northing before the easting, and was read that way.']
    : [];
  const { siteFromSurvey, positions, landmarks } = reading;
  return {
    siteFromSurvey,
    positions,
    landmarks,
    notes: [...order, ...nearMisses(control, reading, targets)],
  };
}

function whyNotFound(given: readonly Vector3[], offer: Offer): string {
  if (given.length < 3)
    return 'Fewer than three control points are given, and it takes three to place a survey.';
  if (offer.targets.length === 0)
    return 'The scans have no targets to match. Find the sphere targets, or pick three control points in the scans.';
  const fitsIn = (metres: number): boolean =>
    bestReadings(
      given.map((position) => scale(position, metres)),
      offer,
    ).length > 0;
  const unit = OTHER_UNITS.find(([, metres]) => fitsIn(metres))?.[0];
  return unit
    ? `The control points would fit the targets if they were in ${unit}. Load them in that unit.`
    : 'Fewer than three control points were found among the targets. Check their unit, or pick three of them in the scans.';
}

/** Distances between the control points, over those in the scans. One wrong point among five does not change it. */
function stretchOf({ positions, landmarks }: Reading): number {
  const found = landmarks.flatMap((landmark, index) =>
    landmark ? [[positions[index], landmark.position]] : [],
  );
  return median(pairsOf(found).map(([a, b]) => distance(a[0], b[0]) / Math.max(1e-3, distance(a[1], b[1]))));
}

function nearMisses(
  control: readonly ControlPoint[],
  { siteFromSurvey, positions, landmarks }: Reading,
  targets: readonly Landmark[],
): string[] {
  const spare = targets
    .filter((target) => !landmarks.includes(target))
    .map(({ position }) => transformPoint(siteFromSurvey, position));
  return control.flatMap(({ name }, index) => {
    const gap = Math.min(...spare.map((position) => distance(position, positions[index])));
    if (landmarks[index] || gap > NEAR_MISS) return [];
    return `${name} was not found, but a target lies ${gap.toFixed(3)} m from its place. Check its coordinates.`;
  });
}

/** The greatest distance from the line through the two points furthest apart, over their distance. */
function breadthOf(points: readonly Vector3[]): number {
  const [[start, end]] = best(pairsOf(points), ([a, b]) => distance(a, b));
  const line = subtract(end, start);
  return Math.max(...points.map((point) => length(cross(line, subtract(point, start))))) / length(line) ** 2;
}
