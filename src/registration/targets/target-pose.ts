import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { minimize, type Problem } from '../../math/least-squares.ts';
import { compose, invert, type Pose, transformPoint } from '../../math/pose.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { vectorFromRotation } from '../../math/rotation.ts';
import { best } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { distance, dot, scale, subtract, type Vector3, vectorAt } from '../../math/vector.ts';
import type { SurfaceSolution } from '../link.ts';
import { MotionBasis } from '../motion.ts';
import { LOOSE_WIDENING } from '../weak-direction.ts';
import { residualOf, type TargetPair } from './target-pairs.ts';

/** What a pose is solved from. */
export interface PoseEvidence {
  readonly pairs: readonly TargetPair[];
  readonly surfaces: SurfaceSolution | null;
  /** How many of the six motions, the loosest first, the surfaces get no say in. */
  readonly looseMotions: number;
}

export interface TargetPose {
  readonly transform: Pose;
  /** As in `Precision`. */
  readonly covariance: number[][] | null;
  readonly pivot: Vector3;
  /** The sum of the squared residuals, each over its variance, and what that sum should be. */
  readonly chiSquare: number;
  readonly redundancy: number;
}

/** A direction in which an observation errs independently of the others, over its standard deviation there. */
type Whitener = number[];

/**
 * The weighted least-squares pose on the common targets, with the surfaces' solution as one more observation.
 * Each counts by the inverse of its covariance. A motion that nothing holds stays as in `start`.
 */
export function solveTargetPose({ pairs, surfaces, looseMotions }: PoseEvidence, start: Pose): TargetPose {
  const centres = pairs.map(({ target }) => target.center);
  const pivot = surfaces?.precision.pivot ?? meanOf(centres);
  const basis = new MotionBasis(pivot, Math.max(1, ...centres.map((centre) => distance(centre, pivot))));
  const perLever = Matrix.diag([basis.lever, basis.lever, basis.lever, 1, 1, 1]);
  const rotation = new Matrix(start.rotation);
  const pairWhiteners = pairs.map(({ source, target }) =>
    whiteners(
      rotation
        .mmul(new Matrix(source.covariance))
        .mmul(rotation.transpose())
        .add(new Matrix(target.covariance)),
    ),
  );
  const covariance = surfaces?.precision.covariance;
  const surfaceWhiteners = covariance
    ? whiteners(perLever.mmul(new Matrix(covariance)).mmul(perLever))
        .map((whitener, mode) =>
          mode === 0 && !surfaces.firm ? whitener.map((part) => part / LOOSE_WIDENING) : whitener,
        )
        .slice(looseMotions)
    : [];

  const problem: Problem<Pose> = {
    parameters: 6,
    observe(transform, equations): void {
      pairs.forEach((pair, index) => {
        const carried = transformPoint(transform, pair.source.center);
        for (const whitener of pairWhiteners[index]) {
          const direction = vectorAt(whitener, 0);
          equations.add(
            basis.derivatives(carried, ...direction),
            dot(direction, residualOf(pair, transform)),
          );
        }
      });
      if (!surfaces) return;
      const change = compose(transform, invert(surfaces.transform));
      const motion = [
        ...scale(vectorFromRotation(change.rotation), basis.lever),
        ...subtract(transformPoint(change, pivot), pivot),
      ];
      for (const whitener of surfaceWhiteners)
        equations.add(whitener, sum(whitener.map((part, index) => part * motion[index])));
    },
    move: (transform, step) => basis.apply(step, transform),
  };
  const { state, equations } = minimize(problem, start);
  const redundancy = equations.observations - 6;
  // Residuals that are too large widen the covariance. Small ones, with so few observations, are luck.
  const variance = Math.max(1, equations.squaredSum / Math.max(1, redundancy));
  const toRadians = Matrix.diag(perLever.diag().map((factor) => 1 / factor));
  const cofactors = equations.inverse();
  return {
    transform: state,
    covariance: cofactors && toRadians.mmul(cofactors).mmul(toRadians).mul(variance).to2DArray(),
    pivot,
    chiSquare: equations.squaredSum,
    redundancy,
  };
}

/** The least precise first. */
function whiteners(covariance: Matrix): Whitener[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, {
    assumeSymmetric: true,
  });
  const modes = realEigenvalues.map((variance, index) => ({
    variance,
    direction: eigenvectorMatrix.getColumn(index),
  }));
  // A micrometre keeps exact, simulated surfaces from weighing infinitely.
  return best(modes, ({ variance }) => variance).map(({ variance, direction }) =>
    direction.map((part) => part / Math.sqrt(Math.max(variance, 1e-12))),
  );
}
