import { buildDirectionMaps } from '../../cloud/direction-map.ts';
import { dropNoReturns } from '../../cloud/no-returns.ts';
import { gather, samplePoints } from '../../cloud/sampling.ts';
import type { Scan } from '../../cloud/scan.ts';
import { shiftPoints } from '../../cloud/surface.ts';
import { isSeenFromOrigin } from '../../cloud/viewpoint.ts';
import { onePerVoxel, voxelize } from '../../cloud/voxels.ts';
import { Moments } from '../../math/moments.ts';
import { length, subtract, type Vector3, ZERO } from '../../math/vector.ts';

const SAMPLE = 30_000;
/** Of the scan's spread: about a surfel. */
const HIDDEN_BEYOND = 0.02;
/** A fine scan of one target is too narrow to test, and is believed within a scanner's reach. Radians, metres. */
const CLOSE_UP = { angle: 0.01, range: 200 };

/**
 * Where the scanner stood, in stored coordinates, or null if the points were not seen from there. It is the
 * test that preparation makes, on a sample, so that looking for targets need not wait for preparation.
 */
export function locateScanner(scan: Scan): Vector3 | null {
  const claimed = scan.viewpoint ?? ZERO;
  const points = dropNoReturns(
    shiftPoints(samplePoints(scan.positions, SAMPLE), subtract(scan.origin, claimed)),
  );
  const moments = new Moments();
  for (let index = 0; index < points.length / 3; index++) moments.addFrom(points, index);
  const { centroid, length: spread } = moments.plane();
  if (!(spread > 0)) return null;
  const range = length(centroid);
  if (spread < CLOSE_UP.angle * range) return range < CLOSE_UP.range ? claimed : null;
  const margin = HIDDEN_BEYOND * spread;
  const even = gather(points, onePerVoxel(voxelize(points, margin)));
  return isSeenFromOrigin(buildDirectionMaps(points), even, margin) ? claimed : null;
}
