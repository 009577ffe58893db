// The integrated adjustment (Rabbani 5.4): the poses of the scans and the parameters of the objects together.
import { inverse, Matrix } from 'ml-matrix';
import { type BlockObservation, type BlockSolution, solveBlocks } from '../../math/block-equations.ts';
import { compose, type Pose, shift, turnAbout } from '../../math/pose.ts';
import { best, indices } from '../../math/selection.ts';
import { median, sum } from '../../math/statistics.ts';
import { length, type Vector3, vectorAt, ZERO } from '../../math/vector.ts';
import { FREE_PARAMETERS, movePrimitive } from '../../shapes/primitive.ts';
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
  /** Of each sighting. */
  readonly pulls: readonly Pull[];
}

export interface Adjustment {
  readonly poses: readonly Pose[];
  readonly objects: readonly AdjustedObject[];
  /** How many sightings disagreed with the rest, as those of a drum that was moved. */
  readonly leftOut: number;
  readonly iterations: number;
  /** Of an object's free parameters. */
  objectCovariance(place: number): Matrix;
  /** Of the adjusted relative pose of a prior's two scans, about its pivot. */
  linkCovariance(prior: PosePrior): Matrix;
}

interface State {
  readonly poses: readonly Pose[];
  readonly objects: readonly AdjustedObject[];
  readonly solution: BlockSolution;
}

/** The factors on the weights of the objects, and of the priors that share points with them. */
interface Shares {
  readonly objects: number;
  readonly priors: number;
}

const MOST_ITERATIONS = 8;
const MOST_SCREENINGS = 6;
/** An object whose squared misfit is this many times the usual one is not where both scans say. */
const BLUNDER = 6;
/** In metres. */
const SETTLED = 2e-5;
/** Of `Shares.objects`, where the rest goes to the priors. */
const SHARES_TRIED = [0.1, 0.5, 0.9];

/** The first pose is kept. The priors must join all the scans, however loosely. Null if it does not solve. */
export function adjustIntegrally(
  poses: readonly Pose[],
  objects: readonly CommonObject[],
  priors: readonly PosePrior[],
): Adjustment | null {
  let iterations = 0;
  const converge = (
    from: Pick<State, 'poses'> & { objects: readonly CommonObject[] },
    shares: Shares,
  ): State | null => {
    let current = from;
    for (let round = 1; ; round++, iterations++) {
      const state = solve(
        current.poses,
        current.objects.map((object) => withPulls(object, current.poses)),
        priors,
        shares,
      );
      if (!state || round === MOST_ITERATIONS || largestStep(state) < SETTLED) return state;
      current = moved(state);
    }
  };

  let strain = 1;
  let state = converge({ poses, objects }, { objects: 1, priors: 1 });
  for (let round = 0; state && state.objects.length > 0 && round < MOST_SCREENINGS; round++) {
    const screened = screen(state.objects);
    const isSteady = screened.dropped === 0 && screened.strain < 1.3 * strain;
    if (isSteady) break;
    strain = screened.strain;
    state = converge({ ...state, objects: screened.objects }, { objects: 1 / strain, priors: 1 });
  }
  if (!state || state.objects.length === 0) return null;
  if (priors.some(({ sharesPoints }) => sharesPoints))
    state = converge(state, bestShares(state, priors, strain));
  if (!state) return null;

  const { solution } = state;
  const final = moved(state);
  const sightingsOf = (list: readonly CommonObject[]): number =>
    sum(list.map(({ sightings }) => sightings.length));
  return {
    ...final,
    leftOut: sightingsOf(objects) - sightingsOf(final.objects),
    iterations: iterations + 1,
    objectCovariance: (place) => solution.covariance([poses.length + place]),
    linkCovariance: (prior) => linkCovarianceOf({ ...final, solution }, prior),
  };
}

function withPulls(object: CommonObject, poses: readonly Pose[]): AdjustedObject {
  const pulls = object.sightings.map((sighting) =>
    pullOf(sighting, poses[sighting.station], object.primitive),
  );
  return { ...object, pulls };
}

function solve(
  poses: readonly Pose[],
  objects: readonly AdjustedObject[],
  priors: readonly PosePrior[],
  shares: Shares,
): State | null {
  const ofObjects = objects.flatMap(({ primitive, sightings, pulls }, place): BlockObservation[] => {
    const block = poses.length + place;
    const size = FREE_PARAMETERS[primitive.kind].length;
    const observations = sightings.flatMap(({ station }, index) => {
      const { rows } = pulls[index];
      if (rows.length === 0) return [];
      const byObject = new Matrix(rows.map(({ derivatives }) => [...derivatives]));
      // To move the scan is to move the object the other way.
      const byScan = byObject.mmul(new Matrix(carriedBy(primitive, poses[station].translation))).neg();
      return {
        blocks: [station, block],
        jacobian: new Matrix(
          rows.map((_, row) => [...(station > 0 ? byScan.getRow(row) : []), ...byObject.getRow(row)]),
        ),
        residual: Matrix.columnVector(rows.map(({ residual }) => residual)),
        weight: Matrix.eye(rows.length, rows.length, shares.objects),
      };
    });
    // This holds a parameter that no point does, and is nothing beside one that any point holds.
    const weight = Matrix.eye(size, size, primitive.reach ** -2);
    return [
      ...observations,
      { blocks: [block], jacobian: Matrix.eye(size), residual: Matrix.zeros(size, 1), weight },
    ];
  });
  const ofPriors = priors.map((prior) => ({
    ...linearizePrior(poses, prior),
    weight: inverse(prior.covariance).mul(prior.sharesPoints ? shares.priors : 1),
  }));
  const sizes = [
    ...poses.map((_, place) => (place > 0 ? 6 : 0)),
    ...objects.map(({ primitive }) => FREE_PARAMETERS[primitive.kind].length),
  ];
  const solution = solveBlocks(sizes, [...ofObjects, ...ofPriors]);
  return solution && { poses, objects, solution };
}

function linearizePrior(poses: readonly Pose[], prior: PosePrior): Omit<BlockObservation, 'weight'> {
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

function linkCovarianceOf({ poses, solution }: State, prior: PosePrior): Matrix {
  const { blocks, jacobian } = linearizePrior(poses, prior);
  return jacobian.mmul(solution.covariance(blocks)).mmul(jacobian.transpose());
}

function moved({ poses, objects, solution: { steps } }: State): Omit<State, 'solution'> {
  return {
    poses: poses.map((pose, place) =>
      place === 0
        ? pose
        : compose(
            shift(vectorAt(steps[place], 1)),
            compose(turnAbout(pose.translation, vectorAt(steps[place], 0)), pose),
          ),
    ),
    objects: objects.map((object, place) => ({
      ...object,
      primitive: movePrimitive(object.primitive, steps[poses.length + place]),
    })),
  };
}

function largestStep({ poses, solution: { steps } }: State): number {
  const ofPoses = steps.slice(1, poses.length).map((step) => length(vectorAt(step, 1)));
  return Math.max(...ofPoses, ...steps.slice(poses.length).map((step) => Math.hypot(...step) / 10));
}

/**
 * Drops the sightings that stand out, at most one of each object. `strain` tells how many times larger the
 * variances of the rest are than their points suggest.
 */
function screen(objects: readonly AdjustedObject[]): {
  objects: CommonObject[];
  dropped: number;
  strain: number;
} {
  const misfitsOf = ({ pulls }: AdjustedObject): number[] =>
    pulls.map(({ rows }) => sum(rows.map(({ residual }) => residual ** 2)));
  const perRedundancy = (object: AdjustedObject): number =>
    sum(misfitsOf(object)) / (FREE_PARAMETERS[object.primitive.kind].length * (object.sightings.length - 1));
  const misfits = objects.map(perRedundancy);
  // The lower median, so that of two objects the worse cannot excuse itself.
  const strain = Math.max(1, -median(misfits.map((misfit) => -misfit)));
  // One blunder strains its neighbours too, so only the worst go in each round.
  const limit = Math.max(BLUNDER * strain, Math.max(...misfits) / 4);
  const kept = objects.map((object, place) => {
    const own = misfitsOf(object);
    const [worst] = misfits[place] > limit ? best(indices(own.length), (index) => own[index]) : [];
    const sightings = object.sightings.filter(
      (_, index) => index !== worst && object.pulls[index].rows.length > 0,
    );
    return { primitive: object.primitive, sightings };
  });
  return {
    objects: kept.filter(({ sightings }) => sightings.length > 1),
    dropped: kept.filter(({ sightings }, place) => sightings.length < objects[place].sightings.length).length,
    strain,
  };
}

/**
 * Covariance intersection: where two estimates rest on the same points to an unknown degree,
 * weights that sum to one never overstate the result. The best shares are those that leave the least uncertainty.
 */
function bestShares({ poses, objects }: State, priors: readonly PosePrior[], strain: number): Shares {
  const choices = SHARES_TRIED.map((share) => ({ objects: share / strain, priors: 1 - share }));
  return best(choices, (shares) => {
    const state = solve(poses, objects, priors, shares);
    if (!state) return Number.NEGATIVE_INFINITY;
    return -sum(priors.map((prior) => Math.log(sum(linkCovarianceOf(state, prior).diag().slice(3)))));
  })[0];
}
