// Steps 1D and 1E of Franaszek, Cheok and Witzgall, and the tests that tell a target from its likenesses.
import { sampleIndices } from '../../cloud/sampling.ts';
import { dotWith } from '../../math/triples.ts';
import { distance, length, scale, type Vector3, vectorAt } from '../../math/vector.ts';
import { type Points, pick, someOf } from '../../shapes/points.ts';
import { clearZone, mostHidden } from './clear-zone.ts';
import { type Candidate, type Finder, surfaceTolerance } from './cone-filter.ts';
import {
  checkRadiusOf,
  describeSphere,
  isRounderThanPipe,
  refitSphere,
  type SphereFit,
  weighByIncidence,
} from './measure-sphere.ts';
import { noiseAt } from './range-noise.ts';
import type { ScanImage } from './scan-image.ts';
import type { MeasuredSphere } from './target.ts';

export interface Detection {
  readonly sphere: MeasuredSphere;
  /** Of its radius; see `RadiusCheck`. */
  readonly misfit: number;
}

/** One return, as seen against a sphere. */
interface Ray {
  readonly point: Vector3;
  readonly range: number;
  /** How far from the centre it passes, in radii. */
  readonly aside: number;
  readonly onSphere: boolean;
}

/** More returns than this about one target change its centre by micrometres. */
const MOST_RAYS = 20_000;
/** Any lump is a sphere to within a tenth of its radius, which is why the paper asks for less noise than that. */
const MOST_RMS = { ofRadius: 0.085, ofTolerance: 0.4 };
/** In radii, allowing for the error of a first fit. */
const OUTLINE = 1.08;
/** Of the points on a sphere: how many more may lie near it but off it, and how many may pass through it. */
const MOST_STRAYS = 0.1;
const MOST_PASSING = 0.09;

/** The paper's r_max / 2 (eq. 10), for the coarser of the two steps. */
export function reliableRangeOf({ rows, columns }: ScanImage, radius: number): number {
  return radius / Math.max(rows.step, columns.step) / 2;
}

/** `members` are the scan's points in the cone of the candidate's outer clearance. */
export function examine(finder: Finder, candidate: Candidate, members: readonly number[]): Detection | null {
  const { image, parameters } = finder;
  const { radius } = parameters;
  // In a thinned scan the rays that would expose a lump may be the missing ones.
  const leastPoints = Math.round(parameters.leastPoints / image.occupancy ** 2);
  const points = pick(image.scan.positions, someOf(members, MOST_RAYS), scale(image.offset, -1));
  const expected = (candidate.expected * points.length) / 3 / members.length;
  const noise = noiseAt(finder.noise, length(candidate.center));
  const tolerance = surfaceTolerance(parameters, noise);

  const rough = refitSphere(points, candidate.center, radius, tolerance + candidate.slack);
  if (!rough) return null;
  // The top of the stem lies within the tolerance too, but outside the outline.
  const own = raysAgainst(points, rough, tolerance).flatMap(({ aside }, index) =>
    aside < OUTLINE ? [index] : [],
  );
  const facing = pick(points, own);
  const fit = refitSphere(facing, rough.shape.center, radius, tolerance);
  if (!fit || fit.points < leastPoints || distance(fit.shape.center, candidate.center) > radius) return null;
  const rays = raysAgainst(points, fit, tolerance);
  const isTarget =
    fit.rms < Math.min(MOST_RMS.ofTolerance * tolerance, MOST_RMS.ofRadius * radius) &&
    fillsItsCone(finder, rays, fit, expected) &&
    standsClear(finder, rays, fit);
  const check = isTarget ? checkRadiusOf(points, fit, noise, tolerance) : null;
  if (!check?.agrees || !isRounderThanPipe(facing, fit)) return null;
  const range = length(fit.shape.center);
  const reliableRange = reliableRangeOf(image, radius);
  return {
    sphere: describeSphere(weighByIncidence(facing, fit), {
      origin: image.viewpoint,
      noise,
      range,
      reliableRange,
    }),
    misfit: check.misfit,
  };
}

function raysAgainst(points: Points, { shape: { center, radius } }: SphereFit, tolerance: number): Ray[] {
  const depth = length(center);
  return Array.from({ length: points.length / 3 }, (_, index) => {
    const point = vectorAt(points, index);
    const range = length(point);
    const along = dotWith(points, index, center) / range;
    return {
      point,
      range,
      aside: Math.sqrt(Math.max(0, depth * depth - along * along)) / radius,
      onSphere: Math.abs(distance(point, center) - radius) <= tolerance && range < depth + tolerance,
    };
  });
}

/** The categories of step 1B again, now about the fitted centre and with every point. */
function fillsItsCone(
  { image, parameters }: Finder,
  rays: readonly Ray[],
  fit: SphereFit,
  expected: number,
): boolean {
  const { center, radius } = fit.shape;
  const depth = length(center);
  const { nearest } = clearZone(parameters, depth - radius, expected);
  const inside = rays.filter(({ aside }) => aside < 1);
  const visible = inside.filter(({ range }) => range > nearest);
  const hidden = inside.length - visible.length;
  const hits = visible.filter(({ onSphere }) => onSphere).length;
  if (hits < parameters.leastFill * Math.max(visible.length, expected - hidden)) return false;
  if (hidden > mostHidden(hits) * inside.length) return false;

  const outline =
    1 -
    Math.max(0.1, (2 * Math.sqrt(Math.max(...fit.centerCovariance.map((row, axis) => row[axis])))) / radius);
  const misses = visible.filter(({ onSphere, aside }) => !onSphere && aside < outline);
  const strays = misses.filter(({ range }) => range < depth + radius / 2);
  if (strays.length > MOST_STRAYS * hits + 0.3) return false;

  // A mixed pixel lies behind the sphere too, but alone. A ray that passed a smaller ball hit the background.
  const step = Math.max(image.rows.step, image.columns.step);
  const outside = rays.filter(({ aside }) => aside > 1);
  const behind = misses.filter(({ range }) => range >= depth + radius / 2);
  const asked = Array.from(sampleIndices(behind.length, 40), (index) => behind[index]);
  const passing = asked.filter(({ point, range }) => {
    const reach = Math.max(2.5 * step, (0.5 * radius) / depth) * range;
    return (
      outside.filter((other) => Math.abs(other.range - range) < reach && distance(other.point, point) < reach)
        .length > 1
    );
  });
  return (passing.length * behind.length) / Math.max(1, asked.length) <= MOST_PASSING * hits;
}

/**
 * Step 1E. The paper allows no point in the ring, so it must know the mounting. Here one sector may be taken up
 * by a stem, a tripod or the floor. The same is asked of the collar inside the ring, which a larger ball fills.
 */
function standsClear({ parameters }: Finder, rays: readonly Ray[], fit: SphereFit): boolean {
  const { radius, innerClearance, outerClearance } = parameters;
  const front = length(fit.shape.center) - radius;
  const zone = clearZone(parameters, front, fit.points);
  // Rays that met the sky left no point, so a ring's size is told by the sphere's.
  const density = rays.filter(({ aside }) => aside < 1).length / radius ** 2;
  const isClear = (from: number, to: number, nearest: number): boolean => {
    const ring = rays.filter(
      ({ aside, onSphere }) => aside * radius > from && aside * radius <= to && !onSphere,
    );
    const blocking = ring.filter(({ range }) => range > nearest && range < zone.farthest);
    return blocking.length <= zone.allowance * Math.max(ring.length, density * (to * to - from * from)) + 0.5;
  };
  // A mounting ring, which the user allows for by a wider inner clearance, fills the collar.
  const hasCollar = innerClearance > 1.6 * radius;
  return (
    isClear(innerClearance, outerClearance, zone.nearest) &&
    (hasCollar || isClear(OUTLINE * radius, innerClearance, front - radius / 2))
  );
}
