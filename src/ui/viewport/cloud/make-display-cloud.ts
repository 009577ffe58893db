import { sampleIndices } from '../../../cloud/sampling.ts';
import { type Scan, totalCount } from '../../../cloud/scan.ts';
import { sampleOf } from '../../../cloud/scan-sample.ts';
import { quantile } from '../../../math/statistics.ts';
import { add, distance, midpoint } from '../../../math/vector.ts';
import { boundsWithout, bulkAmong } from './bulk.ts';
import type { DisplayCloud } from './display-cloud.ts';
import { orderPoints } from './order-points.ts';
import { bulkSizeFor, LARGEST_OVERVIEW, sharedPrefix } from './overview-sizes.ts';
import { cubeAbout, type Points, ROOM_PER_EXPECTED, spacingToKeep, ThinnedPoints } from './thinned-points.ts';
import { enterPoints, plantTree, type TileTree, tilesOf } from './tile-tree.ts';

/** How many values a quantile is taken from. */
const QUANTILE_SAMPLE = 4000;

/** The size of the uniform sample that an overview is planned from. */
const PLANNING_SAMPLE = 32_000;

/** Most of a station's points crowd round the scanner, so an even sketch is made from several times as many. */
const LOOKED_AT_PER_SKETCHED = 5;

export interface OverviewSizes {
  readonly limit?: number;
  /** At least this many planes are fitted, to give the points their normals. */
  readonly planes?: number;
  readonly tilePoints?: number;
}

/** Makes a scan's overview and its tree in one pass over its points, which may come block by block. */
export class OverviewMaker {
  private readonly limit: number;
  private readonly tree: TileTree;
  private readonly thinned: ThinnedPoints;
  private readonly intensityRange: readonly [number, number];

  constructor(
    private readonly scan: Scan,
    private readonly sizes: OverviewSizes = {},
  ) {
    const { positions, intensities } = sampleOf(scan, PLANNING_SAMPLE);
    const count = totalCount(scan);
    const { limit = LARGEST_OVERVIEW, tilePoints } = sizes;
    const few = sampleIndices(positions.length / 3, QUANTILE_SAMPLE);
    const core = boundsWithout(0.002, positions, few);
    const extent = distance(core.low, core.high);
    const spacing = count > limit ? spacingToKeep(positions, count, 0.9 * limit, extent) : 0;
    // Roomy, since the far and sparse parts of a scene hold few points, but not stretched by a wild one.
    const cube = cubeAbout(core, 4 * extent, spacing);
    // Scanners use a small part of their range of intensities, which would show as one flat grey.
    const brightness = Array.from(few, (index) => intensities?.[index] ?? 0);
    this.limit = limit;
    this.tree = plantTree(positions, count, tilePoints);
    this.thinned = new ThinnedPoints(cube, spacing, Math.min(count, ROOM_PER_EXPECTED * limit));
    this.intensityRange = [quantile(brightness, 0.01), quantile(brightness, 0.99)];
  }

  add(block: Points): void {
    enterPoints(this.tree, block.positions);
    for (let index = 0; index < block.positions.length / 3; index++) this.thinned.offer(block, index);
  }

  finish(): DisplayCloud {
    const { limit, tree, intensityRange } = this;
    const { origin } = this.scan;
    const { planes = 30_000 } = this.sizes;
    const { points, isSettled } = orderPoints(this.thinned, { limit, planes, intensityRange });
    const { positions, count } = points;
    const bulk = bulkAmong(positions, isSettled, bulkSizeFor(limit));
    const { low, high } = boundsWithout(0, positions, bulk);
    const tileOf = tilesOf(tree, positions);
    const ball = { middle: add(origin, midpoint(low, high)), radius: distance(low, high) / 2 };
    return sharedPrefix({ ...points, ...ball, origin, bulk, intensityRange, tree, tileOf }, count);
  }
}

/** The overview of those of a scan's points that are in memory. */
export function makeDisplayCloud(scan: Scan, sizes?: OverviewSizes): DisplayCloud {
  const maker = new OverviewMaker({ ...scan, whole: undefined }, sizes);
  maker.add(scan);
  return maker.finish();
}

/** A cheap stand-in for an overview. Its tree is one tile, and knows only the points that were looked at. */
export function makeSketch(scan: Scan, limit: number): DisplayCloud {
  const sample = sampleOf({ ...scan, grid: undefined }, LOOKED_AT_PER_SKETCHED * limit);
  return makeDisplayCloud(sample, { limit, planes: limit / 10, tilePoints: Infinity });
}
