import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { length, normalize, type Vector3, vectorAt } from '../math/vector.ts';
import type { Precision } from './link.ts';

/** The motion that a link determines least well, in the target's stored coordinates. */
export interface WeakDirection {
  readonly kind: 'slide' | 'turn';
  /** The direction of the slide or the axis of the turn, through `centre`. */
  readonly direction: Vector3;
  readonly centre: Vector3;
  /** How far one standard deviation of it moves the matched points. */
  readonly sigma: number;
  /** That over the same for a typical motion. */
  readonly ratio: number;
  /** Whether it is worth showing: far weaker than the rest, and not lost in the noise. */
  readonly notable: boolean;
}

export const NOTABLY_WEAK = 4;
/** Where few surfaces hold a motion, their errors do not average out, and it is this much less sure than it seems. */
export const LOOSE_WIDENING = 3;

export function weakDirection({ covariance, pivot, details, sigmaNaught }: Precision): WeakDirection | null {
  if (!covariance || !details) return null;
  const { sigmas, motion } = principalMotions(covariance, details.spread);
  const slides = length(vectorAt(motion, 1)) > length(vectorAt(motion, 0));
  const free = sigmas.filter((sigma) => sigma > sigmas[5] * 1e-6);
  if (free.length === 0) return null;
  const ratio = sigmas[5] / free[(free.length - 1) >> 1];
  return {
    kind: slides ? 'slide' : 'turn',
    direction: normalize(vectorAt(motion, slides ? 1 : 0)),
    centre: pivot,
    sigma: sigmas[5],
    ratio,
    notable: ratio > NOTABLY_WEAK && sigmas[5] > sigmaNaught / 3,
  };
}

/** One standard deviation of the least determined motion, in the covariance's own units. */
export function loosestMotion(covariance: number[][], spread: number): number[] {
  const { sigmas, motion } = principalMotions(covariance, spread);
  return motion.map((part, index) => (part * sigmas[5]) / (index < 3 ? spread : 1));
}

/** With turns measured at the distance `spread`: the standard deviations, rising, and the last one's unit motion. */
function principalMotions(covariance: number[][], spread: number): { sigmas: number[]; motion: number[] } {
  const toLengths = Matrix.diag([spread, spread, spread, 1, 1, 1]);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    toLengths.mmul(new Matrix(covariance)).mmul(toLengths),
    { assumeSymmetric: true },
  );
  return {
    sigmas: realEigenvalues.map((variance) => Math.sqrt(Math.max(0, variance))),
    motion: eigenvectorMatrix.getColumn(5),
  };
}
