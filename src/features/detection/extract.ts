import type { Progress } from '../../math/progress.ts';
import { best } from '../../math/selection.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { indicesWhere } from '../../shapes/points.ts';
import type { Primitive } from '../../shapes/primitive.ts';
import { DEFAULT_SEGMENTATION, type SegmentationSettings } from '../segmentation-settings.ts';
import { growSegments, NO_SEGMENT, seedOrder } from '../segments.ts';
import { chooseShape } from './candidates.ts';
import { type Region, Regions, UNCLAIMED } from './regions.ts';
import type { Samples } from './samples.ts';
import type { SitePoints } from './site-points.ts';
import { LEAST_SAMPLES } from './verification.ts';

/** A primitive with its points among those of the site. */
export interface Piece {
  readonly primitive: Primitive;
  readonly members: Uint32Array;
  readonly tolerance: number;
  /** Its neighbours show that it exists, so its own points need not prove that. */
  readonly implied?: boolean;
}

/** A thin pipe turns fast between samples, and the Hough transforms part what this joins too freely. */
export const SEGMENTATION: SegmentationSettings = {
  ...DEFAULT_SEGMENTATION,
  smoothness: 22,
  residualPercentile: 100,
};
/** Coarse samples settle only shapes this many voxels wide, with this many samples; the rest waits for finer ones. */
const COARSE = { leastSize: 5, leastSamples: 200 };
const FINE = { leastSize: 0.7, leastSamples: LEAST_SAMPLES };
/** A segment is given up after this many hypotheses in a row have failed. */
const MOST_FAILURES = 4;
/** In tolerances. The tails of a shape's noise must not be left to form a shape of their own. */
const CLEARED_BAND = 1.6;

/** The samples of each smooth segment, largest first. */
export function segmentsOf(samples: Samples): number[][] {
  const segments: number[][] = [];
  growSegments(samples, samples.graph, seedOrder(samples), SEGMENTATION).forEach((segment, sample) => {
    if (segment === NO_SEGMENT) return;
    segments[segment] ??= [];
    segments[segment].push(sample);
  });
  return best(segments, (segment) => segment.length);
}

/** Takes shapes from each segment in turn, until what is left of it yields none. */
export function extractShapes(
  site: SitePoints,
  samples: Samples,
  finest: boolean,
  progress: Progress,
): { pieces: Piece[]; rest: Uint32Array } {
  const { leastSize, leastSamples } = finest ? FINE : COARSE;
  const regions = new Regions(samples);
  const found: Region[] = [];
  let done = 0;
  for (const segment of segmentsOf(samples)) {
    progress(done / samples.count, 'Detecting shapes');
    done += segment.length;
    const waiting = [{ members: segment, failures: 0 }];
    for (const { members, failures } of waiting) {
      const free = members.filter((sample) => regions.ownerOf[sample] === UNCLAIMED);
      // A smaller part than a shape needs can still seed one that grows beyond it.
      const choice =
        free.length < 0.7 * leastSamples ? null : chooseShape(regions, free, leastSize * samples.size);
      if (!choice) continue;
      const { region, verified } = choice;
      const accepted = verified && region.members.length >= leastSamples;
      if (accepted) {
        for (const sample of region.members) regions.ownerOf[sample] = found.length;
        found.push(region);
      } else if (failures + 1 >= MOST_FAILURES) continue;
      for (const part of regions.parts(free, region.members))
        waiting.push({ members: part, failures: accepted ? 0 : failures + 1 });
    }
  }
  return claimPoints(site, regions, found);
}

/** Gives each sampled point to the nearest of the regions that own its sample or a neighbour of that. */
export function claimPoints(
  site: SitePoints,
  { samples, ownerOf }: Regions,
  found: readonly Region[],
): { pieces: Piece[]; rest: Uint32Array } {
  const { sources, sampleOf, graph } = samples;
  const [nearest, next] = [ownerOf.slice(), new Int32Array(samples.count).fill(UNCLAIMED)];
  for (let sample = 0; sample < samples.count; sample++) {
    for (let edge = graph.starts[sample]; edge < graph.starts[sample + 1]; edge++) {
      const owner = ownerOf[graph.neighbours[edge]];
      if (nearest[sample] === UNCLAIMED) nearest[sample] = owner;
      else if (next[sample] === UNCLAIMED && owner !== nearest[sample]) next[sample] = owner;
    }
  }
  const fields = found.map(({ primitive }) => new DistanceField(primitive));
  const misfit = (owner: number, point: number): number =>
    owner === UNCLAIMED
      ? Number.POSITIVE_INFINITY
      : Math.abs(fields[owner].distanceAt(site.points, point)) / found[owner].tolerance;
  const members = found.map((): number[] => []);
  const rest = indicesWhere(sources.length, (index) => {
    const sample = sampleOf[index];
    const first = misfit(nearest[sample], sources[index]);
    const second = misfit(next[sample], sources[index]);
    const least = Math.min(first, second);
    if (least <= 1) members[first <= second ? nearest[sample] : next[sample]].push(sources[index]);
    return least > CLEARED_BAND;
  });
  return {
    pieces: found.map(({ primitive, tolerance }, index) => ({
      primitive,
      tolerance,
      members: Uint32Array.from(members[index]),
    })),
    rest: rest.map((index) => sources[index]),
  };
}
