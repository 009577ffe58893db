// A lasso reaches through the scene, so it also holds the floor, the walls and whatever else lies behind a part.
import { connectedGroups } from '../../math/connected-groups.ts';
import { distanceToBorder, type Vector2 } from '../../math/polygon.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { best, indices } from '../../math/selection.ts';
import { median, quantile, sum } from '../../math/statistics.ts';
import { distanceAt } from '../../math/triples.ts';
import { distance, type Vector3, vectorAt } from '../../math/vector.ts';
import type { PartFailure, PartKind } from '../../shapes/csg/part.ts';
import { momentsOf } from '../../shapes/estimates.ts';
import { middleOf, vectorsOf } from '../../shapes/points.ts';
import { segmentsOf } from '../detection/extract.ts';
import { type Lasso, pointsInLasso, sightingsOf } from '../detection/fit-in-lasso.ts';
import { neighbourhoodOf, type Samples, sampleWithin } from '../detection/samples.ts';
import { gatherSite, type PosedScan, type SitePoints } from '../detection/site-points.ts';
import { type FindOptions, type FoundPart, findPartAmong } from './find-part.ts';

const MOST_SAMPLES = 20_000;
/** The lasso is looked at in this many cells each way. */
const CELLS = 20;
/** A surface that runs along this share of the lasso's border goes on beyond it, as a backdrop. */
const LEAST_BORDER = 0.25;
/** In cells of the border, and as a share of a surface's width. */
const LEAST_SCRAP = 2;
const FLAT = 0.1;
/** Backdrops are dropped only if the rest fills this share of the lasso; otherwise they are the part. */
const LEAST_FILL = 0.2;
/** A nearer object is preferred if it fills this share of what the most prominent one does. */
const LEAST_PROMINENCE = 0.3;
/** In multiples of the front object's size: what lies this near is its far side, or parted from it by a shadow. */
const SURROUNDINGS = 1.3;
/** A smaller object, as a share of the front one, is strays or clutter and does not extend it. */
const LEAST_PIECE = 0.1;

function isFlat({ points }: Samples, members: readonly number[]): boolean {
  const { residual, width } = momentsOf(vectorsOf(points, members)).plane();
  return residual < FLAT * width;
}

/** The groups of samples that hang together. */
function objectsOf(samples: Samples, members: readonly number[]): number[][] {
  const { graph, points } = samples;
  const links = new Map(members.map((sample): [number, number[]] => [sample, []]));
  for (const sample of members) {
    for (const other of graph.neighbours.subarray(graph.starts[sample], graph.starts[sample + 1])) {
      // A stray point's neighbours lie far off, and it must not bridge the gap between them.
      if (!links.has(other) || distanceAt(points, sample, other) > 1.5 * neighbourhoodOf(samples, other))
        continue;
      links.get(sample)?.push(other);
      links.get(other)?.push(sample);
    }
  }
  return connectedGroups(members, (sample) => links.get(sample) ?? []);
}

/** Tells the samples near an object, which first takes in those of the pieces that come near it. */
function surroundingsOf(
  samples: Samples,
  object: readonly number[],
  pieces: readonly number[][],
): (sample: number) => boolean {
  const middle = middleOf(samples.points, Uint32Array.from(object));
  const away = (sample: number): number => distance(vectorAt(samples.points, sample), middle);
  const reach = SURROUNDINGS * quantile(object.map(away), 0.95);
  const isNear = (sample: number): boolean => away(sample) <= reach;
  const joining = pieces.filter((members) => members.some(isNear));
  if (joining.length === 0) return isNear;
  return surroundingsOf(
    samples,
    [object, ...joining].flat(),
    pieces.filter((members) => !joining.includes(members)),
  );
}

/** The site's points on the front-most prominent object in the lasso. */
function frontObject(site: SitePoints, samples: Samples, lasso: Lasso): Uint32Array {
  const sightings = sightingsOf(site, samples, lasso);
  const [low, high] = [Math.min, Math.max].map((extreme) =>
    [0, 1].map((axis) => extreme(...lasso.polygon.map((corner) => corner[axis]))),
  );
  const inCells = ([x, y]: Vector2 | Vector3): Vector2 => [
    (CELLS * (x - low[0])) / (high[0] - low[0]),
    (CELLS * (y - low[1])) / (high[1] - low[1]),
  ];
  const polygon = lasso.polygon.map(inCells);
  const places = sightings.map(({ pixel }) => inCells(pixel));
  const cellOf = (sample: number): number =>
    Math.floor(places[sample][0]) * (CELLS + 1) + Math.floor(places[sample][1]);
  const depthOf = (sample: number): number => sightings[sample].pixel[2];
  const inset = places.map((place) => distanceToBorder(polygon, ...place));
  const drawn = (members: readonly number[]): number[] =>
    members.filter((sample) => !(lasso.seesInside && sightings[sample].fromBehind));
  /** Counts each cell once, and those towards the lasso's middle most. */
  const prominenceOf = (members: readonly number[]): number =>
    sum(new Map(members.map((sample) => [cellOf(sample), inset[sample]])).values());
  const borderOf = (members: readonly number[]): number =>
    new Set(members.filter((sample) => inset[sample] < 0.5).map(cellOf)).size;

  const all = indices(samples.count);
  const segments = segmentsOf(samples);
  const backdrop = new Set(segments.filter((segment) => borderOf(segment) > LEAST_BORDER * 3 * CELLS).flat());
  const apart = objectsOf(
    samples,
    all.filter((sample) => !backdrop.has(sample)),
  );
  const standsOut = apart.some((members) => prominenceOf(drawn(members)) > LEAST_FILL * prominenceOf(all));
  const objects = standsOut ? apart : objectsOf(samples, all);
  const prominence = objects.map((members) => prominenceOf(drawn(members)));
  const least = LEAST_PROMINENCE * prominence.reduce((most, value) => Math.max(most, value));
  const [front] = best(
    objects.filter((_, index) => prominence[index] >= least),
    (members) => -median(members.map(depthOf)),
    1,
  );

  // From one side, the shadow of a flange parts it from the rest of its fitting.
  const enclosed = objects.filter(
    (members) => members !== front && members.length > LEAST_PIECE * front.length && borderOf(members) === 0,
  );
  const isNear = surroundingsOf(samples, front, enclosed);
  // What is left of a floor or a wall is flat and runs out of the lasso, but so does a beam that is the part.
  const scraps = new Set(
    segments.filter((segment) => borderOf(segment) >= LEAST_SCRAP && isFlat(samples, segment)).flat(),
  );
  if (prominenceOf(front.filter((sample) => !scraps.has(sample))) < prominenceOf(front) / 2) scraps.clear();
  const kept = new Set(objects.flat().filter((sample) => isNear(sample) && !scraps.has(sample)));
  return samples.sources.filter((_, index) => kept.has(samples.sampleOf[index]));
}

/** The best of the kinds, fitted to the object inside a lasso. */
export function findPartInLasso(
  scans: readonly PosedScan[],
  lasso: Lasso,
  kinds: readonly PartKind[],
  options: FindOptions = {},
  progress: Progress = ignoreProgress,
): FoundPart | PartFailure {
  const site = gatherSite(scans);
  const sources = pointsInLasso(site, lasso);
  if (sources.length === 0) return { part: null, reason: 'There are no points inside the lasso.' };
  const samples = sampleWithin(site, sources, MOST_SAMPLES);
  return findPartAmong(site, samples ? frontObject(site, samples, lasso) : sources, kinds, options, progress);
}
