import { PointsNeeded } from '../../cloud/points-needed.ts';
import { gather, sampleIndices } from '../../cloud/sampling.ts';
import { totalCount } from '../../cloud/scan.ts';
import { shiftPoints } from '../../cloud/surface.ts';
import { shift } from '../../math/pose.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { scale } from '../../math/vector.ts';
import { someOf } from '../../shapes/points.ts';
import type { FittedShape } from '../../shapes/shape.ts';
import type { PreparedScan } from '../prepare-scan.ts';
import { finishPieces } from './detect-shapes.ts';
import { gatherSite } from './site-points.ts';

/** A shape that one scan saw, in that scan's local coordinates. */
export interface ScanObject extends FittedShape {
  /** Some of its measured points. */
  readonly sample: Float32Array;
}

/** More points than these find no more objects that are worth registering by. */
const MOST_SEARCHED = 2_000_000;
const MOST_SAMPLED = 3000;

export function findObjects(prepared: PreparedScan, progress: Progress = ignoreProgress): ScanObject[] {
  const { scan, origin, viewpoint, freeSpace } = prepared;
  if (scan.count < Math.min(totalCount(scan), MOST_SEARCHED)) throw new PointsNeeded();
  const site = gatherSite([{ scan, pose: shift(scale(origin, -1)), viewpoint, freeSpace }]);
  const sources = sampleIndices(site.points.length / 3, MOST_SEARCHED);
  return finishPieces(site, sources, progress).map(({ fit, members }) => ({
    ...fit,
    sample: shiftPoints(gather(site.points, someOf(members, MOST_SAMPLED)), site.origin),
  }));
}

const found = new WeakMap<PreparedScan['surfels'], readonly ScanObject[]>();

/** The objects that the caller attached. Failing that they are found now, which takes seconds. */
export function objectsOf(prepared: PreparedScan): readonly ScanObject[] {
  const objects = prepared.objects ?? found.get(prepared.surfels) ?? findObjects(prepared);
  found.set(prepared.surfels, objects);
  return objects;
}
