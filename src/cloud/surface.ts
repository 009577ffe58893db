import { ignoreProgress, type Progress } from '../math/progress.ts';
import { median, quantile } from '../math/statistics.ts';
import { add, distance, subtract, type Vector3, ZERO } from '../math/vector.ts';
import { condense } from './condense.ts';
import { buildFreeSpace, type FreeSpace } from './free-space.ts';
import { NeighbourSearch } from './neighbour-search.ts';
import { RANGE_SAMPLES, rangeLimit, shiftWithin } from './no-returns.ts';
import { sampleIndices, samplePoints } from './sampling.ts';
import { type Scan, totalCount } from './scan.ts';
import { WORKING_POINTS } from './scan-sample.ts';
import { buildSurfels, estimateNoise, type Surfels } from './surfels.ts';
import { isSeenFromOrigin } from './viewpoint.ts';
import { countVoxels, voxelSizeFor } from './voxels.ts';

/**
 * A scan's points, measured and indexed. Its arrays are in local coordinates: the stored ones less
 * `origin`. Where the viewpoint is known, it is the local origin.
 */
export interface Surface {
  readonly origin: Vector3;
  /** Where the scanner stood, in stored coordinates; null if the points were not seen from one known place. */
  readonly viewpoint: Vector3 | null;
  /** The typical distance between neighbouring points, taken by area. */
  readonly spacing: number;
  readonly noise: number;
  /** In local coordinates: the middle of the surface, and the distance from it that holds most of it. */
  readonly centre: Vector3;
  readonly radius: number;
  /** Measured points, thinned where the scanner crowded them. */
  readonly detail: Float32Array;
  readonly surfels: Surfels;
  readonly freeSpace: FreeSpace | null;
}

/** This many surfels resolve a room's furniture, and are few enough to judge a pose in milliseconds. */
const MOST_SURFELS = 50_000;
const SIZING_POINTS = 6 * MOST_SURFELS;
const ENOUGH_SURFELS = 10_000;
const LEAST_POINTS_PER_SURFEL = 3;
const LEAST_DETAIL_PER_SURFEL = 2.5;
const DETAIL_STEPS_PER_SURFEL = 3;
/** A scanner does not stand further from what it scans than this many times its radius. */
const FARTHEST_VIEWPOINT = 30;

export function measureSurface(scan: Scan, progress: Progress = ignoreProgress): Surface {
  progress(0, 'Measuring the point spacing');
  // Most raw scans have the scanner at the origin without saying so.
  const claimedViewpoint = scan.viewpoint ?? ZERO;
  const stored = extentOf(scan.positions);
  const storedCentre = add(scan.origin, stored.centre);
  const claimIsNear = distance(claimedViewpoint, storedCentre) < FARTHEST_VIEWPOINT * stored.radius;
  const origin = claimIsNear ? claimedViewpoint : storedCentre;
  const used = scan.count > WORKING_POINTS ? samplePoints(scan.positions, WORKING_POINTS) : scan.positions;
  const offset = subtract(scan.origin, origin);
  const drawn = samplePoints(used, SIZING_POINTS);
  const limit = claimIsNear ? rangeLimit(shiftPoints(samplePoints(drawn, RANGE_SAMPLES), offset)) : null;
  const sample = shiftWithin(drawn, offset, limit);
  const size = chooseSurfelSize(
    sample,
    (used.length / 3) * (sample.length / drawn.length || 0),
    stored.radius,
  );

  progress(0.2, 'Thinning the points');
  const { points: detail, populations, maps } = condense(used, offset, limit, size / DETAIL_STEPS_PER_SURFEL);

  progress(0.5, 'Finding where the scanner stood');
  const seenFromOrigin = claimIsNear && isSeenFromOrigin(maps, detail, size);

  progress(0.6, 'Estimating normals');
  const surfels = buildSurfels(detail, size, seenFromOrigin);
  return {
    origin,
    viewpoint: seenFromOrigin ? origin : null,
    spacing:
      estimateSpacing(detail, populations, surfels) * Math.sqrt(used.length / 3 / totalCount(scan) || 1),
    noise: estimateNoise(surfels),
    ...extentOf(surfels.positions),
    detail,
    surfels,
    freeSpace: seenFromOrigin ? buildFreeSpace(maps) : null,
  };
}

export function shiftPoints(points: Float32Array, offset: Vector3): Float32Array {
  const shifted = new Float32Array(points.length);
  for (let index = 0; index < points.length; index += 3) {
    shifted[index] = points[index] + offset[0];
    shifted[index + 1] = points[index + 1] + offset[1];
    shifted[index + 2] = points[index + 2] + offset[2];
  }
  return shifted;
}

/** By medians and quantiles, which a few stray returns far away do not move. */
function extentOf(points: Float32Array): { centre: Vector3; radius: number } {
  const sample = samplePoints(points, 2000);
  const values = new Float32Array(sample.length / 3);
  const [x, y, z] = [0, 1, 2].map((axis) => median(values.map((_, index) => sample[3 * index + axis])) || 0);
  const distances = values.map((_, index) =>
    Math.hypot(sample[3 * index] - x, sample[3 * index + 1] - y, sample[3 * index + 2] - z),
  );
  return { centre: [x, y, z], radius: quantile(distances, 0.9) || 1 };
}

/** From a sample of the scan's `count` points. */
function chooseSurfelSize(sample: Float32Array, count: number, radius: number): number {
  const wanted = Math.min(MOST_SURFELS, count / LEAST_POINTS_PER_SURFEL);
  if (wanted < 1) return radius;
  // A tenth of the work comes close: ten times fewer voxels are about the root of ten times as wide.
  const rough = voxelSizeFor(
    samplePoints(sample, SIZING_POINTS / 10),
    wanted / 10,
    (12 * radius) / Math.sqrt(wanted),
  );
  let size = voxelSizeFor(sample, wanted, rough / Math.sqrt(10));
  // In a sparse scan the points crowd near the scanner and leave most voxels with a single one.
  for (let surfels = wanted; ; surfels = countVoxels(sample, size, surfels)) {
    const detail = countVoxels(sample, size / DETAIL_STEPS_PER_SURFEL, 4 * surfels);
    if (surfels < ENOUGH_SURFELS || detail > LEAST_DETAIL_PER_SURFEL * surfels) return size;
    size *= 1.3;
  }
}

/** `populations` counts the scanned points that each detail point stands for. */
function estimateSpacing(detail: Float32Array, populations: Uint32Array, surfels: Surfels): number {
  const search = new NeighbourSearch(detail);
  const spacings = Array.from(sampleIndices(surfels.count, 1000), (surfel) => {
    const found = search.searchAbout(surfels.positions, surfel, 16);
    const scanned = search.found.subarray(0, found).reduce((total, index) => total + populations[index], 0);
    return Math.sqrt((Math.PI * search.squaredDistances[found - 1]) / scanned);
  });
  return median(spacings) || 0;
}
