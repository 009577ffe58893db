import { voxelSizeFor } from '../../../cloud/voxels.ts';
import type { Pose } from '../../../math/pose.ts';
import { vectorAt } from '../../../math/vector.ts';
import { isOriented, resolutionOf, type ScanPair } from '../../frames.ts';
import type { Matcher } from '../matcher.ts';
import { consistentPoses } from './consistent-poses.ts';
import { matchDescriptors } from './descriptor-matches.ts';
import { findKeypoints } from './keypoints.ts';

/** Keypoints in the larger scan: few for the broad form of a site, many for the things in it. */
const KEYPOINT_COUNTS = [2500, 8000];
const MATCHES_PER_SCAN = 1500;

/** Matches local descriptors, for sites with no planes or axes: terrain, trees, statues. */
export const featuresMatcher: Matcher = {
  needs: 'surfaces with a recognisable form',
  propose(source, target): Pose[] {
    const pair = { source, target };
    return KEYPOINT_COUNTS.flatMap((count) => posesAtScale(pair, keypointSpacing(pair, count)));
  },
};

function keypointSpacing(pair: ScanPair, count: number): number {
  const spacings = [pair.source, pair.target].map(({ surfels }) =>
    surfels.count > count
      ? voxelSizeFor(surfels.positions, count, surfels.size * Math.sqrt(surfels.count / count))
      : 0,
  );
  return Math.max(...spacings, resolutionOf(pair));
}

function posesAtScale(pair: ScanPair, spacing: number): Pose[] {
  const [source, target] = [pair.source, pair.target].map((scan) =>
    findKeypoints(scan, spacing, isOriented(pair)),
  );
  const matches = matchDescriptors(source, target, MATCHES_PER_SCAN).map((match) => ({
    source: vectorAt(source.positions, match.source),
    target: vectorAt(target.positions, match.target),
  }));
  return consistentPoses(matches, spacing);
}
