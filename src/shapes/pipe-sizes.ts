import { best } from '../math/selection.ts';
import { distance } from '../math/vector.ts';
import type { Shape } from './shape.ts';

export interface PipeSize {
  /** The nominal diameter (DN) and the nominal pipe size (NPS) in inches. */
  readonly dn: number;
  readonly nps: string;
  /** Metres. */
  readonly outerDiameter: number;
  /** The measured diameter less the standard one. */
  readonly difference: number;
  /** Whether the difference is within what tolerance, paint and a scanner's error explain. */
  readonly matches: boolean;
}

/** Steel pipe (ASME B36.10): DN, NPS, and the outer diameter in inches. */
const SIZES: readonly (readonly [number, string, number])[] = [
  [15, '1/2', 0.84],
  [20, '3/4', 1.05],
  [25, '1', 1.315],
  [32, '1 1/4', 1.66],
  [40, '1 1/2', 1.9],
  [50, '2', 2.375],
  [65, '2 1/2', 2.875],
  [80, '3', 3.5],
  [90, '3 1/2', 4],
  [100, '4', 4.5],
  [125, '5', 5.563],
  [150, '6', 6.625],
  [200, '8', 8.625],
  [250, '10', 10.75],
  [300, '12', 12.75],
  // From here on the size is the outer diameter.
  ...[14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 34, 36, 40, 42, 44, 48].map(
    (inches) => [25 * inches, `${inches}`, inches] as const,
  ),
];
const [LARGEST_DN] = SIZES[SIZES.length - 1];
const INCH = 0.0254;
const MATCH_ALLOWANCE = 0.002;
const MATCH_SHARE = 0.015;
/** A tube further than this share from every size is a rod or a vessel. */
const FARTHEST_SHARE = 0.2;
/** In diameters. A shorter cylinder of an odd size is a tank or a flange, and not a pipe under insulation. */
const LEAST_LENGTH = 2;

/** The standard size nearest to a pipe of this outer radius; null beyond the table's range. */
export function pipeSizeOfRadius(radius: number): PipeSize | null {
  const [[dn, nps, inches]] = best(SIZES, (size) => -Math.abs(size[2] * INCH - 2 * radius), 1);
  const outerDiameter = inches * INCH;
  const difference = 2 * radius - outerDiameter;
  const matches = Math.abs(difference) <= MATCH_ALLOWANCE + MATCH_SHARE * outerDiameter;
  const isBeyond =
    Math.abs(difference) > FARTHEST_SHARE * outerDiameter || (dn === LARGEST_DN && difference > 0);
  return matches || !isBeyond ? { dn, nps, outerDiameter, difference, matches } : null;
}

/** The same for an elbow, or a cylinder that may be a pipe; null for other shapes. */
export function nearestPipeSize(shape: Shape): PipeSize | null {
  if (shape.kind === 'torus') return pipeSizeOfRadius(shape.minorRadius);
  if (shape.kind !== 'cylinder') return null;
  const size = pipeSizeOfRadius(shape.radius);
  const isSlender = distance(shape.start, shape.end) > LEAST_LENGTH * 2 * shape.radius;
  return size?.matches || isSlender ? size : null;
}
