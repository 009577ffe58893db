import type { Pose } from '../../../math/pose.ts';
import { best } from '../../../math/selection.ts';
import { axisRotations } from '../axis-rotations.ts';
import type { Matcher } from '../matcher.ts';
import { linePoses } from './line-translations.ts';

const LONGEST_LINES = 80;
const MOST_ROTATIONS = 72;

/** Rotations from the scenes' axes, translations from matching lines (Chao and Stamos, section 2). */
export const linesMatcher: Matcher = {
  needs: 'straight edges along two perpendicular directions',
  propose(source, target): Pose[] {
    const pair = { source, target };
    const poses = axisRotations(pair)
      .slice(0, MOST_ROTATIONS)
      .flatMap(({ rotation }) => linePoses(pair, rotation, LONGEST_LINES));
    return best(poses, ({ matchingLines }) => matchingLines).map(({ pose }) => pose);
  },
};
