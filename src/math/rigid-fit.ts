import { EigenvalueDecomposition } from 'ml-matrix';
import { type Pose, poseThrough } from './pose.ts';
import { type Matrix3, rotationFromQuaternion } from './rotation.ts';
import { add, scale, subtract, type Vector3, ZERO } from './vector.ts';

/** One point, or one direction, as two scans hold it. */
export interface Correspondence {
  readonly source: Vector3;
  readonly target: Vector3;
}

export function meanOf(points: readonly Vector3[]): Vector3 {
  return scale(points.reduce(add, ZERO), 1 / points.length);
}

/** The rotation that best turns each source vector onto its target (Horn 1987). Longer ones weigh more. */
export function fitRotation(vectors: readonly Correspondence[]): Matrix3 {
  const products = new Float64Array(9);
  for (const { source, target } of vectors) {
    for (let entry = 0; entry < 9; entry++)
      products[entry] += source[Math.floor(entry / 3)] * target[entry % 3];
  }
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = products;
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    [
      [xx + yy + zz, yz - zy, zx - xz, xy - yx],
      [yz - zy, xx - yy - zz, xy + yx, zx + xz],
      [zx - xz, xy + yx, yy - xx - zz, yz + zy],
      [xy - yx, zx + xz, yz + zy, zz - xx - yy],
    ],
    { assumeSymmetric: true },
  );
  const [w, x, y, z] = eigenvectorMatrix.getColumn(realEigenvalues.indexOf(Math.max(...realEigenvalues)));
  return rotationFromQuaternion([w, x, y, z]);
}

/** The pose that brings the source points closest to their targets in the least-squares sense. */
export function fitPose(points: readonly Correspondence[]): Pose {
  const sourceMean = meanOf(points.map(({ source }) => source));
  const targetMean = meanOf(points.map(({ target }) => target));
  const centred = points.map(({ source, target }) => ({
    source: subtract(source, sourceMean),
    target: subtract(target, targetMean),
  }));
  return poseThrough(fitRotation(centred), sourceMean, targetMean);
}
