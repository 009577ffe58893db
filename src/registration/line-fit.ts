import { invert, type Pose, transformPoint } from '../math/pose.ts';
import { distinct } from '../math/selection.ts';
import { sum } from '../math/statistics.ts';
import { dot, subtract } from '../math/vector.ts';
import { resolutionOf, type ScanPair } from './frames.ts';
import type { LineFit } from './link.ts';
import { type LineMatch, matchesAt, possibleMatches } from './matchers/lines/line-matches.ts';

const MOST_LINES = 400;

export function matchingLines(pair: ScanPair, pose: Pose): LineMatch[] {
  return matchesAt(possibleMatches(pair, pose.rotation, MOST_LINES), pose.translation, resolutionOf(pair));
}

/** The two measures of Chao and Stamos's tables: matching lines, and the mean distance between their planes. */
export function measureLineFit(pair: ScanPair, pose: Pose, matches = matchingLines(pair, pose)): LineFit {
  const planePairs = distinct(
    matches.flatMap(({ planes }) => planes),
    (a, b) => a[0] === b[0] && a[1] === b[1],
  );
  const distances = planePairs.map(([sourceIndex, targetIndex]) => {
    const [source, target] = [pair.source.planes[sourceIndex], pair.target.planes[targetIndex]];
    // The smaller plane's centre against the larger plane, whose normal is the surer.
    const [small, large, largeFromSmall] =
      source.area < target.area ? [source, target, pose] : [target, source, invert(pose)];
    return Math.abs(
      dot(subtract(transformPoint(largeFromSmall, small.centroid), large.centroid), large.normal),
    );
  });
  return {
    matchingLines: matches.length,
    planeDistance: distances.length > 0 ? sum(distances) / distances.length : null,
  };
}
