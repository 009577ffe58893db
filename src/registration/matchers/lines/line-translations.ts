import { beginWork } from '../../../kernels/machine.ts';
import type { Pose } from '../../../math/pose.ts';
import type { Matrix3 } from '../../../math/rotation.ts';
import { best, distinct, indices } from '../../../math/selection.ts';
import { distance, type Vector3, vectorAt } from '../../../math/vector.ts';
import { resolutionOf, type ScanPair } from '../../frames.ts';
import { type LineMatch, matchesAt, possibleMatches } from './line-matches.ts';

/** The paper's N. */
const CLUSTERS = 10;
/** As in `LineMatch` of kernels/assembly/translations.ts. */
const MATCH_NUMBERS = 9;

export interface LinePose {
  readonly pose: Pose;
  readonly matchingLines: number;
}

/**
 * Translations for a rotation (Chao and Stamos 2.2): every two line matches that agree give one, and the
 * centres of the ten largest clusters are ranked by the lines that they bring together.
 */
export function linePoses(pair: ScanPair, rotation: Matrix3, longestLines: number): LinePose[] {
  const tolerance = resolutionOf(pair);
  const matches = possibleMatches(pair, rotation, longestLines);
  const centres = commonTranslations(matches, tolerance, 8 * CLUSTERS);
  const poses = distinct(centres, (a, b) => distance(a, b) < 2 * tolerance, CLUSTERS).map((translation) => ({
    pose: { rotation, translation },
    matchingLines: matchesAt(matches, translation, tolerance).length,
  }));
  return best(poses, ({ matchingLines }) => matchingLines);
}

/** The centres of the `limit` largest clusters of the translations that join the lines of two matches. */
export function commonTranslations(
  matches: readonly LineMatch[],
  tolerance: number,
  limit: number,
): Vector3[] {
  const machine = beginWork();
  const address = machine.reserve(8 * MATCH_NUMBERS * matches.length);
  const numbers = machine.view(Float64Array, address, MATCH_NUMBERS * matches.length);
  matches.forEach(({ middles, direction, slack, source, target }, match) => {
    const first = MATCH_NUMBERS * match;
    for (let axis = 0; axis < 3; axis++) {
      numbers[first + axis] = middles[axis];
      numbers[first + 3 + axis] = direction[axis];
    }
    numbers[first + 6] = slack;
    numbers[first + 7] = source;
    numbers[first + 8] = target;
  });
  const centres = machine.reserve(24 * limit);
  const count = machine.kernels.clusterTranslations(address, matches.length, tolerance, limit, centres);
  const found = machine.view(Float64Array, centres, 3 * count);
  return indices(count).map((rank) => vectorAt(found, rank));
}
