// One linearisation of the integrated adjustment. A scan moves by a turn about its local origin and a shift; the
// first has no unknowns. The blocks are the scans, then the objects.
import { inverse, Matrix } from 'ml-matrix';
import { type BlockObservation, type BlockSolution, solveBlocks } from '../../math/block-equations.ts';
import type { Pose } from '../../math/pose.ts';
import { type Vector3, ZERO } from '../../math/vector.ts';
import { FREE_PARAMETERS } from '../../shapes/primitive.ts';
import { type Body, linkRows } from '../network/ties.ts';
import type { CommonObject } from './common-objects.ts';
import { carriedBy, type Pull, pullOf } from './sighting.ts';

/** What else is known of two scans' relative pose. In local coordinates, and otherwise as in `Precision`. */
export interface PosePrior {
  /** Places among the poses. */
  readonly source: number;
  readonly target: number;
  readonly pose: Pose;
  readonly pivot: Vector3;
  readonly covariance: Matrix;
  /** Whether it was measured on points that the objects may hold too. */
  readonly sharesPoints: boolean;
}

export interface AdjustedObject extends CommonObject {
  /** Of each sighting. None is empty. */
  readonly pulls: readonly Pull[];
}

/** The factors on the weights of the objects, and of the priors that share points with them. */
export interface Shares {
  readonly objects: number;
  readonly priors: number;
}

export interface Linearization {
  readonly poses: readonly Pose[];
  readonly objects: readonly AdjustedObject[];
  readonly solution: BlockSolution;
}

type Unweighted = Omit<BlockObservation, 'weight'>;

/** This is the work on the points. All else takes a few numbers for each sighting. */
export function observeObjects(poses: readonly Pose[], objects: readonly CommonObject[]): AdjustedObject[] {
  return objects.flatMap(({ primitive, sightings }) => {
    const pulls = sightings.map((sighting) => pullOf(sighting, poses[sighting.station], primitive));
    return withOnly({ primitive, sightings, pulls }, (index) => pulls[index].rows.length > 0);
  });
}

/** The object with some of its sightings, or nothing if fewer than two are left. */
export function withOnly(object: AdjustedObject, keeps: (sighting: number) => boolean): AdjustedObject[] {
  const sightings = object.sightings.filter((_, index) => keeps(index));
  const pulls = object.pulls.filter((_, index) => keeps(index));
  return sightings.length > 1 ? [{ ...object, sightings, pulls }] : [];
}

export function solveLinearized(
  { poses, objects }: Omit<Linearization, 'solution'>,
  priors: readonly PosePrior[],
  shares: Shares,
): Linearization | null {
  const sizes = objects.map(({ primitive }) => FREE_PARAMETERS[primitive.kind].length);
  const ofObjects = objects.flatMap((object, place): BlockObservation[] => [
    ...sightingObservations(poses, object, place).map((observation) => ({
      ...observation,
      weight: Matrix.eye(observation.residual.rows).mul(shares.objects),
    })),
    // This holds a parameter that no point does, and is nothing beside one that any point holds.
    {
      blocks: [poses.length + place],
      jacobian: Matrix.eye(sizes[place]),
      residual: Matrix.zeros(sizes[place], 1),
      weight: Matrix.eye(sizes[place]).div(object.primitive.reach ** 2),
    },
  ]);
  const ofPriors = priors.map((prior) => ({
    ...priorObservation(poses, prior),
    weight: inverse(prior.covariance).mul(prior.sharesPoints ? shares.priors : 1),
  }));
  const solution = solveBlocks(
    [...poses.map((_, place) => (place > 0 ? 6 : 0)), ...sizes],
    [...ofObjects, ...ofPriors],
  );
  return solution && { poses, objects, solution };
}

/** For each sighting of an object, its squared residuals at the solution. */
export function misfitsOf({ poses, objects, solution }: Linearization, place: number): number[] {
  return sightingObservations(poses, objects[place], place).map(({ blocks, jacobian, residual }) => {
    const step = Matrix.columnVector(blocks.flatMap((block) => solution.steps[block]));
    return jacobian.mmul(step).add(residual).norm('frobenius') ** 2;
  });
}

/** Of the adjusted relative pose of a prior's two scans, about its pivot. */
export function linkCovarianceOf({ poses, solution }: Linearization, prior: PosePrior): Matrix {
  const { blocks, jacobian } = priorObservation(poses, prior);
  return jacobian.mmul(solution.covariance(blocks)).mmul(jacobian.transpose());
}

function sightingObservations(
  poses: readonly Pose[],
  { primitive, sightings, pulls }: AdjustedObject,
  place: number,
): Unweighted[] {
  return sightings.map(({ station }, index) => {
    const { rows } = pulls[index];
    const byObject = new Matrix(rows.map(({ derivatives }) => [...derivatives]));
    // To move the scan is to move the object the other way.
    const byScan = byObject.mmul(new Matrix(carriedBy(primitive, poses[station].translation))).neg();
    return {
      blocks: [station, poses.length + place],
      jacobian: new Matrix(
        rows.map((_, row) => [...(station > 0 ? byScan.getRow(row) : []), ...byObject.getRow(row)]),
      ),
      residual: Matrix.columnVector(rows.map(({ residual }) => residual)),
    };
  });
}

function priorObservation(poses: readonly Pose[], prior: PosePrior): Unweighted {
  const blocks = [prior.source, prior.target];
  const bodies = blocks.map((place): Body => ({ freedom: 6, centre: ZERO, pose: poses[place] }));
  const rows = linkRows(bodies, prior.pose, prior.pivot);
  return {
    blocks,
    jacobian: new Matrix(
      rows.map(({ derivatives }) => derivatives.filter((_, side) => blocks[side] > 0).flat()),
    ),
    residual: Matrix.columnVector(rows.map(({ residual }) => residual)),
  };
}
