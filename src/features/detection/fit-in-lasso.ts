import { distanceToBorder, type Vector2 } from '../../math/polygon.ts';
import { best, indices } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  normalize,
  subtract,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import { distancesFrom } from '../../shapes/distance-field.ts';
import type { KindChoice } from '../../shapes/fit-simplest.ts';
import { indicesWhere } from '../../shapes/points.ts';
import { primitiveOf } from '../../shapes/primitive.ts';
import type { FitFailure, FittedShape } from '../../shapes/shape.ts';
import { segmentsOf } from './extract.ts';
import { fitMembers, inProject } from './finish.ts';
import { noiseOf, type Samples, sampleWithin } from './samples.ts';
import { gatherSite, type PosedScan, type SitePoints, viewpointOf } from './site-points.ts';

/** An outline drawn on the screen. */
export interface Lasso {
  /** Four rows that take project coordinates to clip coordinates, with x to the right and y upward. */
  readonly viewProjection: readonly (readonly number[])[];
  /** In normalised device coordinates: clip x and y over w. */
  readonly polygon: readonly Vector2[];
  /** Whether a point in project coordinates is inside the outline, and not clipped away. */
  holds(point: Vector3): boolean;
  /** Whether the view hides surfaces that it sees from behind, such as the near walls of a room. */
  readonly seesInside?: boolean;
}

/** A sample's x and y on the screen and its depth in metres, and whether its scanned side faces away. */
export interface Sighting {
  readonly pixel: Vector3;
  readonly fromBehind: boolean;
}

const MOST_SAMPLES = 40_000;
const SAMPLES_PER_PIXEL = 8;
/** A nearer surface is preferred if it fills this share of what the most prominent one does. */
const LEAST_PROMINENCE = 0.3;
/** In multiples of the RMS: what else in the lasso lies this near is the same surface, parted by a shadow. */
const BAND = 4;
/** As a ratio of two RMS. */
const CLEARLY_WORSE = 3;
const MIDDLE_SHARE = 0.4;

export function pointsInLasso({ origin, points }: SitePoints, lasso: Lasso): Uint32Array {
  return indicesWhere(points.length / 3, (index) => lasso.holds(add(origin, vectorAt(points, index))));
}

export function sightingsOf(site: SitePoints, samples: Samples, { viewProjection }: Lasso): Sighting[] {
  const [across, upward, , weight] = viewProjection.map((row) => vectorAt(row, 0));
  const offsets = viewProjection.map((row) => row[3] + dot(vectorAt(row, 0), site.origin));
  // A parallel view has no depth among its rows.
  const forward = normalize(cross(upward, across));
  const sourceOf = new Uint32Array(samples.count);
  samples.sampleOf.forEach((sample, index) => {
    sourceOf[sample] = samples.sources[index];
  });
  return indices(samples.count).map((sample) => {
    const [point, normal] = [vectorAt(samples.points, sample), vectorAt(samples.normals, sample)];
    const w = dot(point, weight) + offsets[3];
    const [x, y] = [(dot(point, across) + offsets[0]) / w, (dot(point, upward) + offsets[1]) / w];
    const toEye = cross(addScaled(across, weight, -x), addScaled(upward, weight, -y));
    const scanner = viewpointOf(site, sourceOf[sample]);
    const fromBehind = scanner !== null && dot(normal, toEye) * dot(normal, subtract(scanner, point)) < 0;
    return { pixel: [x, y, dot(point, forward)], fromBehind };
  });
}

/** The shape of the front-most surface inside a lasso, in project coordinates. */
export function fitInLasso(
  scans: readonly PosedScan[],
  lasso: Lasso,
  kind: KindChoice,
): FittedShape | FitFailure {
  const { polygon } = lasso;
  const site = gatherSite(scans);
  const [low, high] = [Math.min, Math.max].map((extreme) =>
    [0, 1].map((axis) => extreme(...polygon.map((corner) => corner[axis]))),
  );
  const sources = pointsInLasso(site, lasso);
  if (sources.length === 0) return { shape: null, reason: 'There are no points inside the lasso.' };
  const samples = sampleWithin(site, sources, MOST_SAMPLES);
  const segments = samples ? segmentsOf(samples) : [];
  if (!samples || segments.length === 0) return inProject(site, fitMembers(site, sources, kind));

  const sightings = sightingsOf(site, samples, lasso);
  const drawn = segments.map((segment) =>
    segment.filter((sample) => !(lasso.seesInside && sightings[sample].fromBehind)),
  );
  const side = Math.sqrt(((high[0] - low[0]) * (high[1] - low[1]) * SAMPLES_PER_PIXEL) / samples.count);
  const pixels = sightings.map(({ pixel }) => pixel);
  const front =
    segments[frontSegment(drawn.some(({ length }) => length > 0) ? drawn : segments, pixels, polygon, side)];
  const first = fitSegment(
    site,
    samples,
    best(front, (sample) => distanceToBorder(polygon, pixels[sample][0], pixels[sample][1])),
    kind,
  );
  if (!first.shape) return first;

  const distances = distancesFrom(primitiveOf(first.shape), samples.points);
  const near = (sample: number): boolean => distances[sample] < BAND * first.rms;
  const crossing = new Set(
    segments
      .filter((segment) => segment !== front && 2 * segment.filter(near).length < segment.length)
      .flat(),
  );
  const members = pointsOfSamples(
    samples,
    indicesWhere(samples.count, (sample) => near(sample) && !crossing.has(sample)),
  );
  const second = fitMembers(site, members, kind, first.shape);
  return inProject(site, second.shape ? second : first);
}

/**
 * A smooth segment may run on over a gentle crease, and a fit to both its surfaces suits neither. The user
 * meant the one in the lasso's middle, which is where `members` begin.
 */
function fitSegment(
  site: SitePoints,
  samples: Samples,
  members: readonly number[],
  kind: KindChoice,
): FittedShape | FitFailure {
  const whole = fitMembers(site, pointsOfSamples(samples, members), kind);
  if (whole.shape && whole.rms < CLEARLY_WORSE * noiseOf(samples, members)) return whole;
  const middle = fitMembers(
    site,
    pointsOfSamples(samples, members.slice(0, MIDDLE_SHARE * members.length)),
    kind,
  );
  return middle.shape && !(whole.shape && whole.rms < CLEARLY_WORSE * middle.rms) ? middle : whole;
}

function pointsOfSamples({ count, sources, sampleOf }: Samples, chosen: Iterable<number>): Uint32Array {
  const isChosen = new Uint8Array(count);
  for (const sample of chosen) isChosen[sample] = 1;
  return sources.filter((_, index) => isChosen[sampleOf[index]]);
}

/** The place of the nearest of the segments that are prominent: unhidden in many cells of the screen, towards the lasso's middle. */
function frontSegment(
  segments: readonly number[][],
  pixels: readonly Vector3[],
  polygon: readonly Vector2[],
  side: number,
): number {
  const cells = new Map<string, { segment: number; pixel: Vector3 }>();
  segments.forEach((members, segment) => {
    for (const pixel of members.map((sample) => pixels[sample])) {
      const key = `${Math.floor(pixel[0] / side)} ${Math.floor(pixel[1] / side)}`;
      if (pixel[2] < (cells.get(key)?.pixel[2] ?? Number.POSITIVE_INFINITY))
        cells.set(key, { segment, pixel });
    }
  });
  const prominence = segments.map(() => 0);
  for (const { segment, pixel } of cells.values())
    prominence[segment] += distanceToBorder(polygon, pixel[0], pixel[1]);
  const least = LEAST_PROMINENCE * Math.max(...prominence);
  const prominent = indices(segments.length).filter((segment) => prominence[segment] >= least);
  return best(prominent, (segment) => -median(segments[segment].map((sample) => pixels[sample][2])), 1)[0];
}
