import type { Pose } from '../../../math/pose.ts';
import { type Correspondence, fitRotation } from '../../../math/rigid-fit.ts';
import {
  angleBetweenRotations,
  frameFromDirections,
  type Matrix3,
  quaternionFromRotation,
  rotationBetweenFrames,
} from '../../../math/rotation.ts';
import { best, distinct } from '../../../math/selection.ts';
import { DEGREE, scale } from '../../../math/vector.ts';
import { isOriented, type ScanPair } from '../../frames.ts';
import type { Matcher } from '../matcher.ts';
import { type OrientedLine, orientedLines } from './line-matches.ts';
import { linePoses } from './line-translations.ts';

const LINES_FOR_ROTATION = 60;
const LINES_FOR_TRANSLATION = 120;
const MOST_ROTATIONS = 120;
const SAME_ROTATION = 3 * DEGREE;

/**
 * Needs no perpendicular axes. Any line of one scan, laid with its plane on any line of the other, gives a
 * rotation, and a second pair of lines across the first gives the translation (after Stamos and Leordeanu,
 * the complementary search of Chao and Stamos, section 3).
 */
export const thoroughMatcher: Matcher = {
  needs: 'two straight edges that are not parallel',
  propose(source, target): Pose[] {
    const pair = { source, target };
    const poses = commonRotations(pair).flatMap((rotation) =>
      linePoses(pair, rotation, LINES_FOR_TRANSLATION),
    );
    return best(poses, ({ matchingLines }) => matchingLines).map(({ pose }) => pose);
  },
};

/** Many pairs of lines give nearly the same rotation; each such group is tried once, with its mean. */
function commonRotations(pair: ScanPair): Matrix3[] {
  const sourceFrames = orientedLines(pair.source, LINES_FOR_ROTATION).flatMap((line) =>
    framesOf(line, [1], [1]),
  );
  const targetFrames = orientedLines(pair.target, LINES_FOR_ROTATION).flatMap((line) =>
    framesOf(line, [1, -1], isOriented(pair) ? [1] : [1, -1]),
  );
  const groups = new Map<string, Correspondence[]>();
  for (const from of sourceFrames) {
    for (const to of targetFrames) {
      // A quaternion changes by half the angle.
      const key = quaternionFromRotation(rotationBetweenFrames(from, to))
        .map((part) => Math.round((2 * part) / SAME_ROTATION))
        .join();
      const group = groups.get(key) ?? [];
      groups.set(key, group);
      group.push({ source: from[0], target: to[0] }, { source: from[1], target: to[1] });
    }
  }
  const means = best([...groups.values()], (group) => group.length, 4 * MOST_ROTATIONS).map(fitRotation);
  return distinct(means, (a, b) => angleBetweenRotations(a, b) < SAME_ROTATION, MOST_ROTATIONS);
}

function framesOf(line: OrientedLine, directionSigns: number[], normalSigns: number[]): Matrix3[] {
  return line.planes.flatMap(({ normal }) =>
    normalSigns.flatMap((normalSign) =>
      directionSigns.map((sign) =>
        frameFromDirections(scale(normal, normalSign), scale(line.direction, sign)),
      ),
    ),
  );
}
