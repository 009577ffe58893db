import type { Scan } from '../cloud/scan.ts';
import { METRES_PER_UNIT, type Unit } from '../cloud/units.ts';
import { add, length, midpoint, subtract, type Vector3, vectorAt } from '../math/vector.ts';

export const DEGREES_WARNING =
  'its x and y seem to be degrees of longitude and latitude, which cannot be registered; project them to a grid such as UTM first';

/** The bulk of one station's points spans less than this many metres, and more than that. */
const LARGEST_LIKELY = 500;
const SMALLEST_LIKELY = 0.01;

/** A few points are control or gauge points, which may span anything. */
const FEWEST_POINTS = 1000;
const SAMPLE_SIZE = 2000;

/** The box around all but the outer twentieth of the points on each side, in stored coordinates. */
function bulk({ positions, count, origin }: Scan): { middle: Vector3; sides: Vector3 } {
  const size = Math.min(count, SAMPLE_SIZE);
  const axes = [0, 1, 2].map((axis) =>
    Float32Array.from(
      { length: size },
      (_, index) => positions[3 * Math.floor((index * count) / size) + axis],
    ).sort(),
  );
  const margin = Math.floor(size / 20);
  const [low, high] = [margin, size - 1 - margin].map((rank) =>
    vectorAt(
      axes.map((values) => values[rank]),
      0,
    ),
  );
  return { middle: add(origin, midpoint(low, high)), sides: subtract(high, low) };
}

/** True of a cloud that is a needle: tiny in x and y, tall in z, and away from zero yet on the globe. */
export function looksLikeDegrees(scan: Scan): boolean {
  const { middle, sides } = bulk(scan);
  const width = Math.hypot(sides[0], sides[1]);
  const [smaller, larger] = [Math.abs(middle[0]), Math.abs(middle[1])].sort((a, b) => a - b);
  const onTheGlobe = smaller <= 90 && larger <= 360 && larger > 1;
  return onTheGlobe && width > 0 && width < 0.5 && sides[2] > 100 * width;
}

/** Says so if the scan, as read from its file, would have an unlikely size in this unit. */
export function unitWarning(scan: Scan, unit: Unit): string | undefined {
  if (scan.count < FEWEST_POINTS) return undefined;
  const { middle, sides } = bulk(scan);
  const metres = length(sides) * METRES_PER_UNIT[unit];
  // Airborne tiles are as large, but lie far out in a national grid.
  const isLocal = length(middle) < 10 * length(sides);
  // Not before it is needed, since the first formatted number loads the locale's data.
  const size = (): string => metres.toLocaleString('en-US', { maximumSignificantDigits: 2 });
  if (metres > LARGEST_LIKELY && isLocal && unit !== 'mm') {
    return `In ${unit} this scan is ${size()} m across; its unit may be ${unit === 'cm' ? 'mm' : 'cm or mm'}`;
  }
  if (metres > 0 && metres < SMALLEST_LIKELY && unit !== 'm') {
    return `In ${unit} this scan is only ${size()} m across; its unit may be m`;
  }
  return undefined;
}
