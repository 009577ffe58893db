import { DEGREE } from '../../math/vector.ts';
import type { Parameter } from '../../registration/surface-matching/matching-settings.ts';

interface ParameterWords {
  readonly symbol: string;
  readonly name: string;
  /** What it is shown and typed in, and that unit's size in radians, metres or as a ratio. */
  readonly unit: { readonly text: string; readonly size: number; readonly usualWeight: number };
}

const ARC_SECONDS = { text: '″', size: DEGREE / 3600, usualWeight: 10 };
const MILLIMETRES = { text: 'mm', size: 0.001, usualWeight: 1 };
const PARTS_PER_MILLION = { text: 'ppm', size: 1e-6, usualWeight: 50 };

export const PARAMETER_WORDS: Readonly<Record<Parameter, ParameterWords>> = {
  omega: { symbol: 'ω', name: 'Tilt about x', unit: ARC_SECONDS },
  phi: { symbol: 'φ', name: 'Tilt about y', unit: ARC_SECONDS },
  kappa: { symbol: 'κ', name: 'Heading', unit: ARC_SECONDS },
  x: { symbol: 'x', name: 'Position x', unit: MILLIMETRES },
  y: { symbol: 'y', name: 'Position y', unit: MILLIMETRES },
  z: { symbol: 'z', name: 'Height', unit: MILLIMETRES },
  scale: { symbol: 'm', name: 'Scale', unit: PARTS_PER_MILLION },
};
