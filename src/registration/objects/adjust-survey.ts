// The integrated adjustment of a whole survey, and how its result is handed back to the links.
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import type { Region } from '../../cloud/region.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { solveBlocks } from '../../math/block-equations.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import { compose, invert, type Pose, shift, transformPoint } from '../../math/pose.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { distance, vectorAt } from '../../math/vector.ts';
import { boundShape, coverageOf } from '../../shapes/extent.ts';
import { FREE_PARAMETERS } from '../../shapes/primitive.ts';
import type { FittedShape } from '../../shapes/shape.ts';
import { sigmaOf } from '../../shapes/sigma.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { resolutionOf } from '../frames.ts';
import type { SurveyLink } from '../network/survey.ts';
import { asCovariance } from '../network/ties.ts';
import { findCommonObjects } from './common-objects.ts';
import { type Adjustment, adjustIntegrally } from './integrated-adjustment.ts';
import { priorOf, residualsOf, surfacesOf, withAdjustment } from './link-objects.ts';
import type { PosePrior } from './object-equations.ts';

export interface SurveyScan {
  readonly id: number;
  /** With its targets and objects attached. */
  readonly scan: PreparedScan;
  /** Stored coordinates into the project frame. */
  readonly pose: Pose;
  readonly excluded: readonly Region[];
}

/** An object as all the scans that saw it have it, in the project frame. */
export interface SurveyObject extends FittedShape {
  readonly scanIds: readonly number[];
}

export interface AdjustedSurvey {
  /** In the order given; null for a link that stays as it was. */
  readonly links: readonly (SurveyLink | null)[];
  readonly objects: readonly SurveyObject[];
  /** Sightings that disagreed with the rest. */
  readonly leftOut: number;
}

/** The poses are taken to be right to this share of a surfel. */
const PLAY = 0.1;

/** The links must join all the scans, each by its first candidate. Null if the scans share no objects. */
export function adjustSurvey(
  scans: readonly SurveyScan[],
  links: readonly SurveyLink[],
  progress: Progress = ignoreProgress,
): AdjustedSurvey | null {
  // Site coordinates may be millions of metres, so the work is done in the first scan's own.
  const projectFromFrame = compose(scans[0].pose, shift(scans[0].scan.origin));
  const stations = scans.map(({ scan, pose, excluded }) => ({
    scan,
    excluded,
    pose: compose(invert(projectFromFrame), compose(pose, shift(scan.origin))),
  }));
  const placeOf = (id: number): number => scans.findIndex((scan) => scan.id === id);
  const pairs = links.map(({ from, to }) => ({
    source: scans[placeOf(from)].scan,
    target: scans[placeOf(to)].scan,
  }));
  const priors = links.map((link, index) => ({
    ...priorOf(pairs[index], link, { source: placeOf(link.from), target: placeOf(link.to) }),
    sharesPoints: surfacesOf(link) !== null,
  }));

  progress(0, 'Matching the objects');
  const centres = stations.map(({ scan, pose }) => transformPoint(pose, scan.centre));
  const objects = findCommonObjects(stations, {
    play: PLAY * Math.max(...pairs.map(resolutionOf)),
    withPlanes: true,
    areNeighbours: (first, second) =>
      priors.some(({ source, target }) =>
        [first, second].every((place) => place === source || place === target),
      ) ||
      distance(centres[first], centres[second]) < stations[first].scan.radius + stations[second].scan.radius,
  });
  progress(0.4, 'Adjusting scans and objects');
  const adjustment = adjustIntegrally(
    stations.map(({ pose }) => pose),
    objects,
    priors,
  );
  if (!adjustment) return null;
  const shares = sharesOf(scans.length, priors);
  return {
    links: links.map((link, index) =>
      link.byUser || link.locked
        ? null
        : withAdjustment(pairs[index], link, {
            adjustment,
            prior: priors[index],
            joint: true,
            share: shares[index],
          }),
    ),
    objects: adjustment.objects.map(({ sightings }, place) => {
      const { shape, ...fit } = describeObject(adjustment, place);
      const scanIds = sightings.map(({ station }) => scans[station].id);
      return { ...fit, shape: transformShape(projectFromFrame, shape), scanIds };
    }),
    leftOut: adjustment.leftOut,
  };
}

/**
 * The network takes links to be independent, and these all come from one adjustment. So each carries only its
 * share of the evidence: the resistance between its scans if every link is one ohm. That is 1 for a link in no
 * loop, and the shares add up to the number of links that it takes to join the scans.
 */
export function sharesOf(scans: number, links: readonly Pick<PosePrior, 'source' | 'target'>[]): number[] {
  const observations = links.map(({ source, target }) => ({
    blocks: [source, target],
    jacobian: new Matrix([[...(source > 0 ? [1] : []), ...(target > 0 ? [-1] : [])]]),
    residual: Matrix.zeros(1, 1),
    weight: Matrix.eye(1),
  }));
  const solution = solveBlocks(
    Array.from({ length: scans }, (_, place) => Math.min(1, place)),
    observations,
  );
  return observations.map(({ blocks, jacobian }) =>
    solution ? jacobian.mmul(solution.covariance(blocks)).mmul(jacobian.transpose()).get(0, 0) : 1,
  );
}

function describeObject(adjustment: Adjustment, place: number): FittedShape {
  const object = adjustment.objects[place];
  const { primitive, sightings } = object;
  const points = Float64Array.from(
    sightings.flatMap(({ station, points: own }) =>
      Array.from({ length: own.length / 3 }, (_, index) =>
        transformPoint(adjustment.poses[station], vectorAt(own, index)),
      ).flat(),
    ),
  );
  const shape = boundShape(primitive, points);
  const free = FREE_PARAMETERS[primitive.kind];
  // Equations with the adjusted covariance as their cofactors, and a sigma naught of one.
  const equations = new NormalEquations(free.length);
  const information = asCovariance(inverse(adjustment.objectCovariance(place)));
  const rows = information && new CholeskyDecomposition(information).lowerTriangularMatrix.transpose();
  for (const row of rows?.to2DArray() ?? []) equations.add(row, 0);
  equations.add(
    free.map(() => 0),
    1,
  );
  const { rms, observations } = residualsOf([object], adjustment.iterations);
  return {
    shape,
    sigma: sigmaOf(shape, primitive, free, equations),
    points: observations,
    rms,
    coverage: coverageOf(primitive, points),
  };
}
