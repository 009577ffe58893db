// The integrated adjustment (Rabbani 5.4): the poses of the scans and the parameters of the objects together.
import type { Matrix } from 'ml-matrix';
import { compose, type Pose, shift, turnAbout } from '../../math/pose.ts';
import { best, indices } from '../../math/selection.ts';
import { median, sum } from '../../math/statistics.ts';
import { vectorAt } from '../../math/vector.ts';
import { FREE_PARAMETERS, movePrimitive } from '../../shapes/primitive.ts';
import type { CommonObject } from './common-objects.ts';
import {
  type AdjustedObject,
  type Linearization,
  linkCovarianceOf,
  misfitsOf,
  observeObjects,
  type PosePrior,
  type Shares,
  solveLinearized,
  withOnly,
} from './object-equations.ts';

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

const MOST_ITERATIONS = 8;
/** A step of this share of the points' scatter leaves their weights as they were, and so is the last. */
const SETTLED = 0.3;
const MOST_SCREENINGS = 12;
/** An object whose squared misfit is this many times the usual one is not where all its scans say. */
const BLUNDER = 6;
/** Of `Shares.objects`, where the rest goes to the priors. */
const SHARES_TRIED = [0.1, 0.5, 0.9];

/** The first pose is kept. The priors must join all the scans, however loosely. Null if no object has a say. */
export function adjustIntegrally(
  poses: readonly Pose[],
  objects: readonly CommonObject[],
  priors: readonly PosePrior[],
): Adjustment | null {
  let current = { poses, objects: observeObjects(poses, objects) };
  let leftOut = 0;
  for (let iterations = 1; ; iterations++) {
    const screened = screen(current, priors);
    if (!screened) return null;
    leftOut += screened.leftOut;
    const state = solveLinearized(screened.state, priors, sharesFor(screened.state, priors, screened.strain));
    if (!state) return null;
    const next = moved(state);
    if (iterations === MOST_ITERATIONS || isSettled(state))
      return {
        ...next,
        leftOut,
        iterations,
        objectCovariance: (place) => state.solution.covariance([poses.length + place]),
        linkCovariance: (prior) => linkCovarianceOf(state, prior),
      };
    current = { poses: next.poses, objects: observeObjects(next.poses, next.objects) };
  }
}

function moved({ poses, objects, solution: { steps } }: Linearization): Omit<Linearization, 'solution'> {
  const move = (pose: Pose, step: readonly number[]): Pose =>
    compose(shift(vectorAt(step, 1)), compose(turnAbout(pose.translation, vectorAt(step, 0)), pose));
  return {
    poses: poses.map((pose, place) => (place === 0 ? pose : move(pose, steps[place]))),
    objects: objects.map((object, place) => ({
      ...object,
      primitive: movePrimitive(object.primitive, steps[poses.length + place]),
    })),
  };
}

function isSettled({ poses, objects, solution: { steps } }: Linearization): boolean {
  const scatter = median(objects.flatMap(({ pulls }) => pulls.map(({ rms }) => rms)));
  const sizes = steps.map((step) => Math.hypot(...step));
  return Math.max(...sizes.slice(0, poses.length), median(sizes.slice(poses.length))) < SETTLED * scatter;
}

/**
 * Drops the sightings that stand out. `strain` tells how many times larger the variances of the rest are than
 * their points suggest, as where pipes are out of round.
 */
function screen(
  start: Omit<Linearization, 'solution'>,
  priors: readonly PosePrior[],
): { state: Linearization; strain: number; leftOut: number } | null {
  let { objects } = start;
  let [strain, leftOut] = [1, 0];
  for (let round = 0; objects.length > 0; round++) {
    const state = solveLinearized({ ...start, objects }, priors, { objects: 1 / strain, priors: 1 });
    if (!state) break;
    const ofSightings = objects.map((_, place) => misfitsOf(state, place));
    const misfits = objects.map(
      ({ primitive, sightings }, place) =>
        sum(ofSightings[place]) / (FREE_PARAMETERS[primitive.kind].length * (sightings.length - 1)),
    );
    // The lower median, so that of two objects the worse cannot excuse itself.
    const usual = Math.max(1, -median(misfits.map((misfit) => -misfit)));
    // A blunder strains the others too, so only the worst go in each round.
    const limit = Math.max(BLUNDER * usual, Math.max(...misfits) / 3);
    const blunders = misfits.filter((misfit) => misfit > limit).length;
    const isSteady = blunders === 0 && Math.abs(Math.log(usual / strain)) < 0.2;
    if (isSteady || round === MOST_SCREENINGS) return { state, strain: usual, leftOut };
    strain = usual;
    leftOut += blunders;
    objects = objects.flatMap((object, place) => {
      const own = ofSightings[place];
      const [worst] = misfits[place] > limit ? best(indices(own.length), (index) => own[index]) : [];
      return withOnly(object, (index) => index !== worst);
    });
  }
  return null;
}

/**
 * Covariance intersection: where two estimates rest on the same points to an unknown degree, weights that sum
 * to one never overstate the result. The best shares are those that leave the least uncertainty.
 */
function sharesFor(state: Linearization, priors: readonly PosePrior[], strain: number): Shares {
  if (!priors.some(({ sharesPoints }) => sharesPoints)) return { objects: 1 / strain, priors: 1 };
  const choices = SHARES_TRIED.map((share) => ({ objects: share / strain, priors: 1 - share }));
  return best(choices, (shares) => {
    const trial = solveLinearized(state, priors, shares);
    if (!trial) return Number.NEGATIVE_INFINITY;
    return -sum(priors.map((prior) => Math.log(sum(linkCovarianceOf(trial, prior).diag().slice(3)))));
  })[0];
}
