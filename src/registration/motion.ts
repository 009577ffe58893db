import { compose, type Pose, shift, turnAbout } from '../math/pose.ts';
import { add, cross, length, scale, subtract, type Vector3, vectorAt } from '../math/vector.ts';

/**
 * Small rigid motions as six lengths: a turn about `pivot`, measured at the distance `lever`, then a
 * shift. All six then move a scan by similar amounts, whatever its size.
 */
export class MotionBasis {
  private readonly row = new Float64Array(6);

  constructor(
    readonly pivot: Vector3,
    readonly lever: number,
  ) {}

  /** How far each parameter moves a point along a unit normal. The next call overwrites the result. */
  derivatives(point: ArrayLike<number>, normalX: number, normalY: number, normalZ: number): Float64Array {
    const { row, pivot, lever } = this;
    const x = (point[0] - pivot[0]) / lever;
    const y = (point[1] - pivot[1]) / lever;
    const z = (point[2] - pivot[2]) / lever;
    row[0] = y * normalZ - z * normalY;
    row[1] = z * normalX - x * normalZ;
    row[2] = x * normalY - y * normalX;
    row[3] = normalX;
    row[4] = normalY;
    row[5] = normalZ;
    return row;
  }

  /** The rotation vector of a motion, in radians. */
  turnOf(motion: ArrayLike<number>): Vector3 {
    return scale(vectorAt(motion, 0), 1 / this.lever);
  }

  /** How a motion moves a point, to first order. */
  displacement(motion: ArrayLike<number>, point: Vector3): Vector3 {
    return add(cross(this.turnOf(motion), subtract(point, this.pivot)), vectorAt(motion, 1));
  }

  apply(motion: ArrayLike<number>, pose: Pose): Pose {
    return compose(shift(vectorAt(motion, 1)), compose(turnAbout(this.pivot, this.turnOf(motion)), pose));
  }
}

/** About how far a motion moves the scan's points. */
export function motionSize(motion: ArrayLike<number>): number {
  return length(vectorAt(motion, 0)) + length(vectorAt(motion, 1));
}
