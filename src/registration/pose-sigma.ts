import { Matrix } from 'ml-matrix';
import { transformPoint } from '../math/pose.ts';
import { transpose } from '../math/rotation.ts';
import { cross, DEGREE, subtract, type Vector3, vectorAt, ZERO } from '../math/vector.ts';
import type { Placement } from './survey.ts';

/** Standard deviations along the project's axes, relative to the reference scan. */
export interface PoseSigma {
  /** Metres. */
  readonly position: Vector3;
  /** Degrees. */
  readonly rotation: Vector3;
}

/**
 * Carries the covariances of the links on a scan's path to the point `station` (stored coordinates), taking
 * the links as independent. Null if the scan is not placed, or a link on its path has no covariance.
 */
export function poseSigma<Id>(
  placements: ReadonlyMap<Id, Placement<Id>>,
  id: Id,
  station: Vector3,
): PoseSigma | null {
  const placement = placements.get(id);
  if (!placement?.pose) return null;
  const position = transformPoint(placement.pose, station);
  const total = Matrix.zeros(6, 6);
  for (const { to, precision } of placement.path) {
    const targetPose = placements.get(to)?.pose;
    if (!precision?.covariance || !targetPose) return null;
    const arm = subtract(position, transformPoint(targetPose, precision.pivot));
    const axes = transpose(targetPose.rotation);
    // Each row is what one of the link's parameters does to the scan's position and rotation.
    const effects = new Matrix([
      ...axes.map((axis) => [...cross(axis, arm), ...axis]),
      ...axes.map((axis) => [...axis, ...ZERO]),
    ]);
    total.add(effects.transpose().mmul(new Matrix(precision.covariance)).mmul(effects));
  }
  const sigmas = total.diag().map((variance, index) => Math.sqrt(variance) / (index < 3 ? 1 : DEGREE));
  return { position: vectorAt(sigmas, 0), rotation: vectorAt(sigmas, 1) };
}
