// The Indirect method (Rabbani 5.3): the pose that makes the parameters of matched objects differ least.
import { minimize, type Problem } from '../../../math/least-squares.ts';
import { NormalEquations } from '../../../math/normal-equations.ts';
import { type Pose, transformPoint } from '../../../math/pose.ts';
import { meanOf } from '../../../math/rigid-fit.ts';
import { rotate } from '../../../math/rotation.ts';
import { cross, distance, dot, scale, subtract, ZERO } from '../../../math/vector.ts';
import { planeAxes } from '../../../shapes/primitive.ts';
import { MotionBasis } from '../../motion.ts';
import { gapSigma } from './agreement.ts';
import type { Match } from './figures.ts';

/** Each difference counts by the precision of the two fits. A motion that nothing holds stays as in `start`. */
export function solveIndirectly(matches: readonly Match[], start: Pose): Pose {
  return minimize(indirectProblem(matches), start, { iterations: 6, negligibleGain: 1e-3 }).state;
}

/** The standard deviation, at the objects, of the motion that they hold least. */
export function loosestSigma(matches: readonly Match[], pose: Pose): number {
  if (matches.length === 0) return Number.POSITIVE_INFINITY;
  const equations = new NormalEquations(6);
  indirectProblem(matches).observe(pose, equations);
  return 1 / Math.sqrt(Math.max(0, equations.modes()[0].stiffness));
}

function indirectProblem(matches: readonly Match[]): Problem<Pose> {
  const centre = meanOf(matches.map(({ target }) => target.point));
  const lever = Math.max(
    ...matches.map(({ target }) => Math.hypot(distance(target.point, centre), target.extent)),
  );
  const basis = new MotionBasis(centre, lever);
  return {
    parameters: 6,
    observe(pose, equations): void {
      for (const match of matches) {
        const { source, target } = match;
        const point = transformPoint(pose, source.point);
        const offset = subtract(point, target.point);
        const weight = gapSigma(match, distance(point, target.point)) ** -2;
        for (const direction of target.held)
          equations.add(basis.derivatives(point, ...direction), dot(direction, offset), weight);
        if (!source.axis || !target.axis) continue;
        const axis = rotate(pose.rotation, source.axis);
        const axisWeight = 1 / (source.axisSigma ** 2 + target.axisSigma ** 2);
        for (const across of planeAxes(target.axis))
          equations.add([...scale(cross(axis, across), 1 / lever), ...ZERO], dot(axis, across), axisWeight);
      }
    },
    move: (pose, step) => basis.apply(step, pose),
  };
}
