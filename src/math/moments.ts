import { eigenvalues, eigenvector, type Symmetric3 } from './symmetric-eigen.ts';
import type { Vector3 } from './vector.ts';

export interface PlaneFit {
  readonly centroid: Vector3;
  /** Of either sign. */
  readonly normal: Vector3;
  /** Root mean square distance of the points from the plane. */
  readonly residual: number;
  /** Standard deviations of the points within the plane, across and along their longest direction. */
  readonly width: number;
  readonly length: number;
}

/** Running sums of points, from which their best plane or line follows. */
export class Moments {
  count = 0;
  private x = 0;
  private y = 0;
  private z = 0;
  private xx = 0;
  private xy = 0;
  private xz = 0;
  private yy = 0;
  private yz = 0;
  private zz = 0;

  add(x: number, y: number, z: number): void {
    this.count++;
    this.x += x;
    this.y += y;
    this.z += z;
    this.xx += x * x;
    this.xy += x * y;
    this.xz += x * z;
    this.yy += y * y;
    this.yz += y * z;
    this.zz += z * z;
  }

  /** Adds entry `index` of a flat array of x, y, z triples. */
  addFrom(triples: ArrayLike<number>, index: number): void {
    this.add(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]);
  }

  centroid(): Vector3 {
    return [this.x / this.count, this.y / this.count, this.z / this.count];
  }

  covariance(): Symmetric3 {
    const { count } = this;
    const [x, y, z] = this.centroid();
    return [
      this.xx / count - x * x,
      this.xy / count - x * y,
      this.xz / count - x * z,
      this.yy / count - y * y,
      this.yz / count - y * z,
      this.zz / count - z * z,
    ];
  }

  plane(): PlaneFit {
    const covariance = this.covariance();
    const values = eigenvalues(covariance);
    return {
      centroid: this.centroid(),
      normal: eigenvector(covariance, values[0]),
      residual: Math.sqrt(Math.max(0, values[0])),
      width: Math.sqrt(Math.max(0, values[1])),
      length: Math.sqrt(Math.max(0, values[2])),
    };
  }

  /** The direction, of either sign, in which the points spread most. */
  longestDirection(): Vector3 {
    const covariance = this.covariance();
    return eigenvector(covariance, eigenvalues(covariance)[2]);
  }
}
