import { best } from '../math/selection.ts';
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
const INCH = 0.0254;
const MATCH_ALLOWANCE = 0.002;
const MATCH_SHARE = 0.015;
/** A tube further than this share from every size is a rod or a vessel. */
const FARTHEST_SHARE = 0.2;

/** The standard size nearest to a cylinder or an elbow; null for other kinds and beyond the table's range. */
export function nearestPipeSize(shape: Shape): PipeSize | null {
  if (shape.kind !== 'cylinder' && shape.kind !== 'torus') return null;
  const diameter = 2 * (shape.kind === 'torus' ? shape.minorRadius : shape.radius);
  const [[dn, nps, inches]] = best(SIZES, (size) => -Math.abs(size[2] * INCH - diameter), 1);
  const outerDiameter = inches * INCH;
  const difference = diameter - outerDiameter;
  if (Math.abs(difference) > FARTHEST_SHARE * outerDiameter) return null;
  return {
    dn,
    nps,
    outerDiameter,
    difference,
    matches: Math.abs(difference) <= MATCH_ALLOWANCE + MATCH_SHARE * outerDiameter,
  };
}
