import { InputError } from '../../cloud/input-error.ts';
import type { Scan } from '../../cloud/scan.ts';
import { best, distinct, indices } from '../../math/selection.ts';
import { add, distance, subtract, type Vector3, vectorAt, ZERO } from '../../math/vector.ts';
import { fitShape } from '../../shapes/fit-shape.ts';
import { indicesWhere, type Points, pick, someOf } from '../../shapes/points.ts';
import { pointsNear } from './close-up.ts';
import { surfaceTolerance } from './cone-filter.ts';
import { locateScanner } from './locate-scanner.ts';
import {
  checkRadiusOf,
  describeSphere,
  isRounderThanPipe,
  refitSphere,
  type SphereFit,
} from './measure-sphere.ts';
import type { MeasuredSphere, TargetSearch } from './target.ts';
import { describeDiameter, parametersFor, resolveSettings, type TargetSettings } from './target-settings.ts';

/** In radii: how far from the click a sphere's surface may begin, and how far its points then reach. */
const AIM = 2;
const REACH = AIM + 2;
const MOST_POINTS = 8000;
const MOST_SEEDS = 12;
/** Of the points within this many radii of the centre, at least this share must lie on the sphere. */
const SURROUNDINGS = { radii: 1.25, share: 0.6 };

export function reachFor(settings: TargetSettings): number {
  return REACH * Math.max(...resolveSettings(settings).map(({ radius }) => radius));
}

/**
 * Fits the sphere that the user pointed at or beside, in stored coordinates. It needs no viewpoint and no clear
 * space, and takes a sphere however much of it is hidden. `searches` are the scan's, for the reliable range.
 * `about` holds the scan's points within `reachFor` of the point, if `scan` is only a sample.
 */
export function fitTargetNear(
  scan: Scan,
  point: Vector3,
  settings: TargetSettings,
  searches: readonly TargetSearch[] = [],
  about: Scan = scan,
): MeasuredSphere {
  const sizes = resolveSettings(settings);
  const largest = Math.max(...sizes.map(({ radius }) => radius));
  const members = someOf(pointsNear(about, point, reachFor(settings)), MOST_POINTS);
  const points = pick(about.positions, members, subtract(point, about.origin));
  const trials = sizes.flatMap(({ radius, leastPoints }) => {
    const fit = bestSphere(points, radius);
    const check =
      fit && fit.points >= leastPoints ? checkRadiusOf(points, fit, 0, toleranceOf(fit.rms, radius)) : null;
    return fit && check ? [{ fit, check }] : [];
  });
  const [trial] = best(trials, ({ check }) => -check.misfit);
  if (!trial) {
    const size = sizes.length > 1 ? 'of a common size' : `${describeDiameter(largest)} across`;
    throw new InputError(
      `No sphere ${size} fits the points here. Point at the sphere itself, which needs at least ${sizes[0].leastPoints} points, or check its size.`,
    );
  }
  const { fit, check } = trial;
  const { center, radius } = fit.shape;
  if (!check.agrees)
    throw new InputError(
      `The ball here is about ${describeDiameter(check.measured)} across, not ${describeDiameter(radius)}. If it is a target, change the size.`,
    );
  const viewpoint = locateScanner(scan);
  const [search] = searches;
  return describeSphere(fit, {
    origin: point,
    noise: 0,
    range: viewpoint && distance(add(center, point), viewpoint),
    reliableRange: search
      ? (search.reliableRange * radius) / search.parameters.radius
      : Number.POSITIVE_INFINITY,
  });
}

/** Grows a sphere from each of a few patches near the origin, and keeps the one with the most points. */
function bestSphere(points: Points, radius: number): SphereFit | null {
  const count = points.length / 3;
  const within = (centre: Vector3, reach: number): Uint32Array =>
    indicesWhere(count, (index) => distance(vectorAt(points, index), centre) < reach);
  const nearest = best(
    indices(count).map((index) => vectorAt(points, index)),
    (own) => -distance(own, ZERO),
  );
  const seeds = distinct(
    nearest.filter((own) => distance(own, ZERO) < AIM * radius),
    (a, b) => distance(a, b) < 0.7 * radius,
    MOST_SEEDS,
  );
  const fits = seeds.flatMap((seed) => {
    const patch = fitShape('sphere', pick(points, someOf(within(seed, 1.2 * radius), 300)), { radius });
    if (!patch.shape) return [];
    const tolerance = toleranceOf(patch.rms, radius);
    const rough = refitSphere(points, patch.shape.center, radius, tolerance);
    const fit = rough && refitSphere(points, rough.shape.center, radius, tolerance);
    if (
      !fit ||
      fit.points < SURROUNDINGS.share * within(fit.shape.center, SURROUNDINGS.radii * radius).length
    )
      return [];
    return isRounderThanPipe(points, fit) ? [fit] : [];
  });
  return best(fits, (fit) => fit.points)[0] ?? null;
}

/** The noise of the ranges is not known here, but is about one and a half times a fit's residuals. */
function toleranceOf(rms: number, radius: number): number {
  return surfaceTolerance(parametersFor(radius), 1.5 * rms);
}
