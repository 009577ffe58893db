import type { Pose } from '../../../math/pose.ts';
import { best } from '../../../math/selection.ts';
import { axisRotations } from '../axis-rotations.ts';
import type { Matcher } from '../matcher.ts';
import { plausibility, TranslationSearch } from './translations.ts';

const MOST_ROTATIONS = 40;
/** The most plausible rotations get a wider search for their translation than the rest. */
const FAVOURITES = 8;

/** Rotations from the scenes' axes (Chao and Stamos 2.1), translations from the offsets of their planes. */
export const axesMatcher: Matcher = {
  needs: 'two perpendicular directions of walls, floors or edges',
  propose(source, target): Pose[] {
    const pair = { source, target };
    const searches = target.frames.map((frame) => new TranslationSearch(pair, frame));
    const rotations = axisRotations(pair).map(({ rotation, frame }) => {
      const search = searches[target.frames.indexOf(frame)];
      return { rotation, search, offsets: search.offsetsFor(rotation) };
    });
    return best(rotations, ({ offsets }) => plausibility(offsets), MOST_ROTATIONS).flatMap(
      ({ rotation, search, offsets }, rank) => search.poses(rotation, rank < FAVOURITES ? 14 : 4, offsets),
    );
  },
};
