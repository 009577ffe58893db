// Moving a scan by hand, along and about the axes of the scene.
import { compose, type Pose, shift, transformPoint, turnAbout } from '../math/pose.ts';
import { frameFromDirections, type Matrix3, NO_ROTATION } from '../math/rotation.ts';
import { cross, DEGREE, dot, scale, type Vector3 } from '../math/vector.ts';

export interface Move {
  readonly kind: 'move' | 'turn';
  /** Which row of the scene's axes. */
  readonly axis: number;
  /** Metres along the axis, or radians about it. */
  readonly amount: number;
}

/** The scene's axes in the order that people expect: Z nearest to up, and X nearest to the file's own. */
export function orderedAxes(axes: Matrix3 | null, up: Vector3): Matrix3 {
  const z = axes ? nearestDirection(axes, up) : up;
  const level = (axis: Vector3): boolean => Math.abs(dot(axis, z)) < 0.75;
  const fileAxis = NO_ROTATION.find(level) ?? NO_ROTATION[0];
  const [, x] = frameFromDirections(z, axes ? nearestDirection(axes.filter(level), fileAxis) : fileAxis);
  return [x, cross(z, x), z];
}

/** Turns are about `pivot`, a point in the source's stored coordinates; `axes` are in the target's. */
export function applyMove(transform: Pose, axes: Matrix3, pivot: Vector3, move: Move): Pose {
  const vector = scale(axes[move.axis], move.amount);
  const motion = move.kind === 'move' ? shift(vector) : turnAbout(transformPoint(transform, pivot), vector);
  return compose(motion, transform);
}

/** One press of a key, in metres or radians: for moves, the power of ten nearest a fiftieth of the radius. */
export function stepSize(kind: Move['kind'], radius: number, fine: boolean): number {
  const coarse = kind === 'turn' ? DEGREE : 10 ** Math.round(Math.log10(radius / 50));
  return fine ? coarse / 10 : coarse;
}

function nearestDirection(axes: readonly Vector3[], wish: Vector3): Vector3 {
  const [nearest] = axes.toSorted((a, b) => Math.abs(dot(b, wish)) - Math.abs(dot(a, wish)));
  return dot(nearest, wish) < 0 ? scale(nearest, -1) : nearest;
}
