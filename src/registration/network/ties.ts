// The observations of the block adjustment. A scan moves by a turn about its station and a shift, along the
// project's axes; a tie point by a shift.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { compose, invert, type Pose, transformPoint } from '../../math/pose.ts';
import { NO_ROTATION, rotate, transpose, vectorFromRotation } from '../../math/rotation.ts';
import { cross, dot, scale, subtract, type Vector3, ZERO } from '../../math/vector.ts';

/** A scan, or with no rotation of its own, a tie point. */
export interface Body {
  /** Its unknowns: 6 for a scan, 3 for a point, and 0 for the scan that holds the datum. */
  readonly freedom: 0 | 3 | 6;
  /** The point of its own coordinates that it turns about. */
  readonly centre: Vector3;
  readonly pose: Pose;
}

/** A residual, and its derivatives by each body's turn and shift. */
export interface Row {
  readonly residual: number;
  readonly derivatives: readonly (readonly number[])[];
}

export interface Tie {
  /** Places in the list of bodies. */
  readonly bodies: readonly number[];
  readonly covariance: Matrix;
  /** The diagonal of the covariance that an unexplained error of one metre adds; zeros if it can have none. */
  readonly looseness: readonly number[];
  /** A blunder must miss by more than this to be worth leaving out; Infinity if it may never be. */
  readonly leastBlunder: number;
  linearize(bodies: readonly Body[]): Row[];
}

export function positionOf({ pose, centre }: Body): Vector3 {
  return transformPoint(pose, centre);
}

/** How a body's motion carries a point of it along a direction. */
function shiftRow(body: Body, point: Vector3, direction: Vector3): number[] {
  return [...cross(subtract(point, positionOf(body)), direction), ...direction];
}

/** How the bodies' relative pose differs from `transform`: a turn about `pivot`, then a shift, along the target's axes. */
export function linkRows([source, target]: readonly Body[], transform: Pose, pivot: Vector3): Row[] {
  const change = compose(compose(invert(target.pose), source.pose), invert(transform));
  const turn = vectorFromRotation(change.rotation);
  const shift = subtract(transformPoint(change, pivot), pivot);
  const axes = transpose(target.pose.rotation);
  const point = transformPoint(target.pose, pivot);
  return [
    ...axes.map((axis, index) => ({
      residual: turn[index],
      derivatives: [
        [...axis, ...ZERO],
        [...scale(axis, -1), ...ZERO],
      ],
    })),
    ...axes.map((axis, index) => ({
      residual: shift[index],
      derivatives: [shiftRow(source, point, axis), shiftRow(target, point, scale(axis, -1))],
    })),
  ];
}

/** Where a scan puts its point `seen`, less the tie point, along the scan's own axes. */
export function sightingRows([scan, point]: readonly Body[], seen: Vector3): Row[] {
  const carried = transformPoint(scan.pose, seen);
  return transpose(scan.pose.rotation).map((axis) => ({
    residual: dot(axis, subtract(carried, positionOf(point))),
    derivatives: [shiftRow(scan, carried, axis), [...ZERO, ...scale(axis, -1)]],
  }));
}

/** The tie point less its given position. */
export function controlRows([point]: readonly Body[], given: Vector3): Row[] {
  const residual = subtract(positionOf(point), given);
  return NO_ROTATION.map((axis, index) => ({ residual: residual[index], derivatives: [[...ZERO, ...axis]] }));
}

/** How far the scan's own vertical leans east and north. */
export function levelRows([scan]: readonly Body[], ownUp: Vector3): Row[] {
  const up = rotate(scan.pose.rotation, ownUp);
  return NO_ROTATION.slice(0, 2).map((axis) => ({
    residual: dot(axis, up),
    derivatives: [[...cross(up, axis), ...ZERO]],
  }));
}

export function isotropic(size: number, sigma: number): Matrix {
  return Matrix.eye(size, size, sigma * sigma);
}

/** Rounding leaves a product of matrices not quite symmetric. Null if it cannot be a covariance at all. */
export function asCovariance(matrix: Matrix): Matrix | null {
  const symmetric = Matrix.add(matrix, matrix.transpose()).div(2);
  const isWhole = Number.isFinite(symmetric.sum());
  return isWhole && new CholeskyDecomposition(symmetric).isPositiveDefinite() ? symmetric : null;
}
