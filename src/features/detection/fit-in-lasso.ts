import { distanceToBorder, isInPolygon, type Vector2 } from '../../math/polygon.ts';
import { best } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { dotWith } from '../../math/triples.ts';
import { dot, type Vector3, vectorAt } from '../../math/vector.ts';
import { distancesFrom } from '../../shapes/distance-field.ts';
import type { KindChoice } from '../../shapes/fit-simplest.ts';
import { indicesWhere } from '../../shapes/points.ts';
import { primitiveOf } from '../../shapes/primitive.ts';
import type { FitFailure, FittedShape } from '../../shapes/shape.ts';
import { segmentsOf } from './extract.ts';
import { fitMembers, inProject } from './finish.ts';
import { type Samples, sampleWithin } from './samples.ts';
import { gatherSite, type PosedScan, type SitePoints } from './site-points.ts';

/** An outline drawn on the screen. */
export interface Lasso {
  /** Four rows that take project coordinates to clip coordinates, in which depth grows away from the eye. */
  readonly viewProjection: readonly (readonly number[])[];
  /** In normalised device coordinates: clip x and y over w. */
  readonly polygon: readonly Vector2[];
}

/** From an entry of a flat array in site coordinates to x, y and depth on the screen; null behind the eye. */
type Projection = (points: Float32Array, index: number) => Vector3 | null;

const MOST_SAMPLES = 40_000;
const SAMPLES_PER_PIXEL = 8;
/** A nearer surface is preferred if it fills this share of what the most prominent one does. */
const LEAST_PROMINENCE = 0.3;
/** In multiples of the RMS: what else in the lasso lies this near is the same surface, parted by a shadow. */
const BAND = 4;

function projectionOf({ origin }: SitePoints, { viewProjection }: Lasso): Projection {
  const rows = viewProjection.map((row) => vectorAt(row, 0));
  const offsets = viewProjection.map((row, index) => row[3] + dot(rows[index], origin));
  return (points, index) => {
    const clip = (row: number): number => dotWith(points, index, rows[row]) + offsets[row];
    const w = clip(3);
    return w > 0 ? [clip(0) / w, clip(1) / w, clip(2) / w] : null;
  };
}

/** The shape of the front-most surface inside a lasso, in project coordinates. */
export function fitInLasso(
  scans: readonly PosedScan[],
  lasso: Lasso,
  kind: KindChoice,
): FittedShape | FitFailure {
  const { polygon } = lasso;
  const site = gatherSite(scans);
  const project = projectionOf(site, lasso);
  const [low, high] = [Math.min, Math.max].map((extreme) =>
    [0, 1].map((axis) => extreme(...polygon.map((corner) => corner[axis]))),
  );
  const sources = indicesWhere(site.points.length / 3, (index) => {
    const pixel = project(site.points, index);
    if (!pixel || pixel[0] < low[0] || pixel[0] > high[0] || pixel[1] < low[1] || pixel[1] > high[1])
      return false;
    return isInPolygon(polygon, pixel[0], pixel[1]);
  });
  if (sources.length === 0) return { shape: null, reason: 'There are no points inside the lasso.' };
  const samples = sampleWithin(site, sources, MOST_SAMPLES);
  const segments = samples ? segmentsOf(samples) : [];
  if (!samples || segments.length === 0) return inProject(site, fitMembers(site, sources, kind));

  const pixels = Array.from(
    { length: samples.count },
    (_, sample) => project(samples.points, sample) as Vector3,
  );
  const side = Math.sqrt(((high[0] - low[0]) * (high[1] - low[1]) * SAMPLES_PER_PIXEL) / samples.count);
  const front = frontSegment(segments, pixels, polygon, side);
  const first = fitMembers(site, pointsOfSamples(samples, front), kind);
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

function pointsOfSamples({ count, sources, sampleOf }: Samples, chosen: Iterable<number>): Uint32Array {
  const isChosen = new Uint8Array(count);
  for (const sample of chosen) isChosen[sample] = 1;
  return sources.filter((_, index) => isChosen[sampleOf[index]]);
}

/** The nearest of the segments that are prominent: unhidden in many cells of the screen, towards the lasso's middle. */
function frontSegment(
  segments: readonly number[][],
  pixels: readonly Vector3[],
  polygon: readonly Vector2[],
  side: number,
): number[] {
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
  const prominent = segments.filter((_, segment) => prominence[segment] >= least);
  return best(prominent, (members) => -median(members.map((sample) => pixels[sample][2])), 1)[0];
}
