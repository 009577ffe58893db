import { sampleIndices } from '../../../cloud/sampling.ts';
import { sharedCopy } from '../../../math/shared-array.ts';
import { type DisplayCloud, spacingAtCount } from './display-cloud.ts';
import { countByTile } from './tile-tree.ts';

/** The overviews of all scans together. A point takes about 45 bytes, its copy on the graphics card included. */
const OVERVIEW_BUDGET = 4_000_000;

/** About a point for each pixel of a scan that fills the view. */
export const LARGEST_OVERVIEW = 500_000;

/** No overview is cut shorter than this, so its bulk is chosen among these first points. */
export const LEAST_OVERVIEW = 16_000;

/** The most points in the overview of one of so many scans. It falls in steps, so that they are seldom cut. */
export function overviewLimit(scans: number): number {
  const share = OVERVIEW_BUDGET / 2 ** (Math.ceil(2 * Math.log2(Math.max(1, scans))) / 2);
  return Math.floor(Math.max(LEAST_OVERVIEW, Math.min(LARGEST_OVERVIEW, share)));
}

/** A sketch grows with its scan, as do the jobs during which it is shown, and so costs them a like share of time. */
export function sketchLimit(count: number, scans: number): number {
  return Math.floor(Math.max(LEAST_OVERVIEW, Math.min(overviewLimit(scans) / 2, count / 80)));
}

/** The page walks through the bulks of all scans whenever one moves, so many scans get a small one each. */
export function bulkSizeFor(limit: number): number {
  return Math.max(200, Math.min(2048, Math.floor(limit / 100)));
}

/** A copy of the first `limit` points, so that the rest can be freed. Values for the longer cloud still fit it. */
export function shortened(cloud: DisplayCloud, limit: number): DisplayCloud {
  if (cloud.count <= limit) return cloud;
  const bulk = sampleIndices(cloud.bulk.length, bulkSizeFor(limit)).map((place) => cloud.bulk[place]);
  return sharedPrefix({ ...cloud, bulk, spacing: spacingAtCount(cloud, limit) }, limit);
}

/** Workers label and measure an overview's points, so it lives on shared memory. */
export function sharedPrefix(cloud: Omit<DisplayCloud, 'tileCounts'>, count: number): DisplayCloud {
  const { positions, surfaces, intensities, colors, tree } = cloud;
  const tileOf = sharedCopy(Uint16Array, cloud.tileOf.subarray(0, count));
  return {
    ...cloud,
    count,
    positions: sharedCopy(Float32Array, positions.subarray(0, 3 * count)),
    surfaces: sharedCopy(Int8Array, surfaces.subarray(0, 4 * count)),
    intensities: intensities && sharedCopy(Uint8Array, intensities.subarray(0, count)),
    colors: colors && sharedCopy(Uint8Array, colors.subarray(0, 3 * count)),
    tileOf,
    tileCounts: countByTile(tree, tileOf),
  };
}
