import { PointsNeeded } from '../../cloud/points-needed.ts';
import { gather, sampleIndices } from '../../cloud/sampling.ts';
import { totalCount } from '../../cloud/scan.ts';
import { shiftPoints } from '../../cloud/surface.ts';
import { shift } from '../../math/pose.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { Random } from '../../math/random.ts';
import { quantile } from '../../math/statistics.ts';
import { scale } from '../../math/vector.ts';
import { indicesWhere, someOf } from '../../shapes/points.ts';
import type { FittedShape } from '../../shapes/shape.ts';
import type { PreparedScan } from '../prepare-scan.ts';
import { finishPieces } from './detect-shapes.ts';
import { gatherSite, type SitePoints } from './site-points.ts';

/** A shape that one scan saw, in that scan's local coordinates. */
export interface ScanObject extends FittedShape {
  /** Some of its measured points. */
  readonly sample: Float32Array;
}

/** More points than these find no more objects that are worth registering by. */
const MOST_SEARCHED = 2_000_000;
/** Enough, where it is the crowd round the scanner that is thinned. */
const EVENLY_SEARCHED = 700_000;
const MOST_SAMPLED = 3000;

export function findObjects(prepared: PreparedScan, progress: Progress = ignoreProgress): ScanObject[] {
  const { scan, origin, viewpoint, freeSpace } = prepared;
  if (scan.count < Math.min(totalCount(scan), MOST_SEARCHED)) throw new PointsNeeded();
  const site = gatherSite([{ scan, pose: shift(scale(origin, -1)), viewpoint, freeSpace }]);
  const sources = searchedPoints(site);
  return finishPieces(site, sources, progress).map(({ fit, members }) => ({
    ...fit,
    sample: shiftPoints(gather(site.points, someOf(members, MOST_SAMPLED)), site.origin),
  }));
}

/** Points crowd with the square of their nearness, so those within some range are thinned to the spacing there. */
function searchedPoints({ points, stations }: SitePoints): Uint32Array {
  const count = points.length / 3;
  const viewpoint = stations[0]?.viewpoint;
  if (!viewpoint || count <= EVENLY_SEARCHED) return sampleIndices(count, MOST_SEARCHED);
  const [x, y, z] = viewpoint;
  const squaredRange = (index: number): number =>
    (points[3 * index] - x) ** 2 + (points[3 * index + 1] - y) ** 2 + (points[3 * index + 2] - z) ** 2;
  const random = new Random(count);
  // A point stays if its squared range, over a lot from 0 to 1, passes a threshold.
  const claims = Array.from(sampleIndices(count, 20_000), (index) => squaredRange(index) / random.next());
  const threshold = quantile(claims, 1 - EVENLY_SEARCHED / count);
  return indicesWhere(count, (index) => squaredRange(index) > threshold * random.next());
}

const found = new WeakMap<PreparedScan['surfels'], readonly ScanObject[]>();

/** The objects that the caller attached. Failing that they are found now, which takes seconds. */
export function objectsOf(prepared: PreparedScan): readonly ScanObject[] {
  const objects = prepared.objects ?? found.get(prepared.surfels) ?? findObjects(prepared);
  found.set(prepared.surfels, objects);
  return objects;
}
