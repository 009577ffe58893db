// How the objects' evidence meets a link: what it is weighed against, and where it is kept.
import { Matrix } from 'ml-matrix';
import { compose, invert, type Pose } from '../../math/pose.ts';
import { indices } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { add, subtract } from '../../math/vector.ts';
import { fromStored, resolutionOf, type ScanPair, toStored } from '../frames.ts';
import type { PairResult, Precision, SurfaceSolution } from '../link.ts';
import { asCovariance } from '../network/ties.ts';
import { joinTargets } from '../targets/link-targets.ts';
import { targetSetsOf } from '../targets/target-pairs.ts';
import { LOOSE_WIDENING, loosestMotion } from '../weak-direction.ts';
import type { Adjustment } from './integrated-adjustment.ts';
import type { AdjustedObject, PosePrior } from './object-equations.ts';

/** In metres. It keeps a parameter that the user fixed from weighing infinitely. */
const RIGID = 1e-6;

/** What surface matching alone made of a link, before objects or targets had their say. */
export function surfacesOf({
  objects,
  targets,
  precision,
  candidates,
  footing,
}: PairResult): SurfaceSolution | null {
  if (objects) return objects.surfaces;
  if (targets) return targets.surfaces;
  return precision && { transform: candidates[0].transform, precision, firm: footing?.firm ?? true };
}

/** The surfaces' solution as an observation. Without one, the link's pose is taken to be right to about a surfel. */
export function priorOf(
  pair: ScanPair,
  link: PairResult,
  places: Pick<PosePrior, 'source' | 'target'>,
): PosePrior {
  const surfaces = surfacesOf(link);
  const spread = surfaces?.precision.details?.spread ?? pair.source.radius;
  const uniform = (sigma: number): Matrix =>
    Matrix.diag(indices(6).map((index) => (sigma / (index < 3 ? spread : 1)) ** 2));
  const measured = surfaces?.precision.covariance && uniform(RIGID).add(surfaces.precision.covariance);
  if (measured && !surfaces.firm) {
    const loosest = Matrix.columnVector(loosestMotion(measured.to2DArray(), spread));
    measured.add(loosest.mmul(loosest.transpose()).mul(LOOSE_WIDENING ** 2 - 1));
  }
  const covariance = measured && asCovariance(measured);
  const pivot =
    surfaces?.precision.pivot ?? link.footing?.centre ?? add(pair.target.origin, pair.target.centre);
  return {
    ...places,
    pose: fromStored(pair, (covariance && surfaces ? surfaces : link.candidates[0]).transform),
    pivot: subtract(pivot, pair.target.origin),
    covariance: covariance ?? uniform(resolutionOf(pair)),
    sharesPoints: false,
  };
}

function objectsBetween({ objects }: Adjustment, { source, target }: PosePrior): AdjustedObject[] {
  return objects.filter(({ sightings }) =>
    [source, target].every((place) => sightings.some(({ station }) => station === place)),
  );
}

function adjustedPose({ poses }: Adjustment, { source, target }: PosePrior): Pose {
  return compose(invert(poses[target]), poses[source]);
}

/**
 * The link at its adjusted pose, with its targets weighed in again. `share` is the part of the adjustment's
 * evidence that this link is to carry. Null if the adjustment leaves some motion of it unmeasured.
 */
export function withAdjustment<Result extends PairResult>(
  pair: ScanPair,
  link: Result,
  {
    adjustment,
    prior,
    joint,
    share = 1,
  }: { adjustment: Adjustment; prior: PosePrior; joint: boolean; share?: number },
): Result | null {
  const common = objectsBetween(adjustment, prior);
  const covariance = asCovariance(adjustment.linkCovariance(prior));
  if (!covariance || common.length === 0) return null;
  const spread = pair.source.radius;
  const loosest = loosestMotion(covariance.to2DArray(), spread).map(
    (part, index) => part * (index < 3 ? spread : 1),
  );
  if (Math.hypot(...loosest) > resolutionOf(pair) / 2) return null;

  const surfaces = surfacesOf(link);
  const precision: Precision = {
    ...(surfaces?.precision ?? residualsOf(common, adjustment.iterations)),
    covariance: covariance.div(share).to2DArray(),
    pivot: add(prior.pivot, pair.target.origin),
  };
  const solution = { transform: toStored(pair, adjustedPose(adjustment, prior)), precision, firm: true };
  const sets = link.targets && targetSetsOf(pair);
  const joined = sets && joinTargets(sets, solution.transform, solution, link.targets?.needed ?? 0);
  const [first, ...rivals] = link.candidates;
  return {
    ...link,
    candidates: [{ ...first, transform: (joined ?? solution).transform }, ...rivals],
    precision: (joined ?? solution).precision,
    objects: { common: common.length, surfaces, joint },
    ...(joined && { targets: joined.targets }),
  };
}

export function residualsOf(
  objects: readonly AdjustedObject[],
  iterations: number,
): Omit<Precision, 'covariance' | 'pivot'> {
  const pulls = objects.flatMap((object) => object.pulls);
  const observations = sum(pulls.map(({ points }) => points));
  const rms = Math.sqrt(sum(pulls.map(({ points, rms }) => points * rms * rms)) / observations);
  return { rms, sigmaNaught: rms, observations, iterations };
}
