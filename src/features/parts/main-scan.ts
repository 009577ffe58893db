import { compose, shift } from '../../math/pose.ts';
import { best, indices } from '../../math/selection.ts';
import type { FittedPart } from '../../shapes/csg/part.ts';
import { NO_SHAPE, ON_SHAPE } from '../detection/deviations.ts';
import type { PosedScan } from '../detection/site-points.ts';
import { measurePartDeviations } from './part-deviations.ts';

/** The place in `scans` of the one that holds most of a part's points. */
export function mainScanOfPart(scans: readonly PosedScan[], { part, rms }: FittedPart): number {
  const heldBy = ({ scan, pose }: PosedScan): number =>
    measurePartDeviations({
      parts: [part],
      positions: scan.positions,
      pose: compose(pose, shift(scan.origin)),
      reach: ON_SHAPE * rms,
    }).nearest.reduce((count, nearest) => count + Number(nearest !== NO_SHAPE), 0);
  const held = scans.map(heldBy);
  return best(indices(scans.length), (scan) => held[scan], 1)[0];
}
