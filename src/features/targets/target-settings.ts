import { InputError } from '../../cloud/input-error.ts';

/** Metres. The sizes in which reference spheres are sold. */
export const COMMON_DIAMETERS = [0.1, 0.139, 0.145, 0.1524, 0.2] as const;

/** The nine parameters of Franaszek, Cheok and Witzgall, section 3. Lengths are metres. */
export interface TargetParameters {
  /** R */
  readonly radius: number;
  /** G min and G max: the ring about a target, as the scanner sees it, that must be clear. */
  readonly innerClearance: number;
  readonly outerClearance: number;
  /** D min and D max: how far that ring reaches in front of the target's nearest point, and behind it. */
  readonly clearanceInFront: number;
  readonly clearanceBehind: number;
  /** S: a point within this many times the noise of the sphere lies on it (psi = S sigma). */
  readonly noiseMultiple: number;
  /** N min */
  readonly leastPoints: number;
  /** T fill: of the rays that could reach the sphere, the share that must lie on it. */
  readonly leastFill: number;
  /** Epsilon: how far two scans may disagree on the distance between two targets. */
  readonly distanceTolerance: number;
}

/** What the user asks for. Any parameter left out is derived. */
export interface TargetSettings extends Partial<Omit<TargetParameters, 'radius'>> {
  /** `common` tries each of `COMMON_DIAMETERS`. */
  readonly radius: number | 'common';
  /** Distances between targets that were measured beforehand, in any order. */
  readonly knownDistances?: readonly number[];
}

export const [SMALLEST_RADIUS, LARGEST_RADIUS] = [0.005, 1];
const FEWEST_POINTS = 5;

export function parametersFor(radius: number, settings: Partial<TargetSettings> = {}): TargetParameters {
  const innerClearance = settings.innerClearance ?? 1.5 * radius;
  return {
    radius,
    innerClearance,
    outerClearance: settings.outerClearance ?? innerClearance + 0.5 * radius,
    // The paper asks for 9 R and 3 R, which rules out a target on a magnetic base or on the floor.
    clearanceInFront: settings.clearanceInFront ?? 3 * radius,
    clearanceBehind: settings.clearanceBehind ?? 2 * radius,
    noiseMultiple: settings.noiseMultiple ?? 4,
    leastPoints: settings.leastPoints ?? 7,
    leastFill: settings.leastFill ?? 0.6,
    distanceTolerance: settings.distanceTolerance ?? 0.5 * radius,
  };
}

/** The parameters for each radius to search for. Throws if the settings make no sense. */
export function resolveSettings(settings: TargetSettings): TargetParameters[] {
  const { radius, knownDistances = [] } = settings;
  if (radius !== 'common') checkRadius(radius);
  if (!knownDistances.every(isPositive))
    throw new InputError('Each known distance between targets must be a length in metres above zero.');
  const radii = radius === 'common' ? COMMON_DIAMETERS.map((diameter) => diameter / 2) : [radius];
  return radii.map((each) => checked(parametersFor(each, settings)));
}

function checkRadius(radius: number): void {
  if (radius >= SMALLEST_RADIUS && radius <= LARGEST_RADIUS) return;
  const inMillimetres = radius > LARGEST_RADIUS && radius <= 1000 * LARGEST_RADIUS;
  const advice = inMillimetres
    ? `If you meant ${radius} mm, give ${Number((radius / 1000).toPrecision(12))}.`
    : 'A sphere 145 mm across has the radius 0.0725.';
  throw new InputError(
    `A target's radius is given in metres and lies between ${SMALLEST_RADIUS} and ${LARGEST_RADIUS}, so it cannot be ${radius}. ${advice}`,
  );
}

/** A radius as users know it: "145 mm". */
export function describeDiameter(radius: number): string {
  return `${Number((2000 * radius).toFixed(1))} mm`;
}

function isPositive(value: number): boolean {
  return value > 0 && Number.isFinite(value);
}

function checked(parameters: TargetParameters): TargetParameters {
  const { radius, innerClearance, outerClearance, leastFill, leastPoints } = parameters;
  const faults: [boolean, string][] = [
    [!Object.values(parameters).every(isPositive), 'Every target setting must be a number above zero.'],
    [innerClearance <= radius, `The inner clearance must exceed the radius, which is ${radius} m.`],
    [outerClearance <= innerClearance, `The outer clearance must exceed the inner, ${innerClearance} m.`],
    [leastFill > 1, 'The least fill is a share, so it cannot exceed 1.'],
    [leastPoints < FEWEST_POINTS, `A sphere cannot be recognised from fewer than ${FEWEST_POINTS} points.`],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new InputError(`${fault[1]} Correct it, or leave it out to have it derived.`);
  return parameters;
}
