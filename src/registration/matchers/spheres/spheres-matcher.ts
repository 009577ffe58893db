import type { Pose } from '../../../math/pose.ts';
import { fromStored } from '../../frames.ts';
import { targetSetsOf } from '../../targets/target-pairs.ts';
import type { Matcher } from '../matcher.ts';
import { anchoredPoses } from './anchored-poses.ts';
import { findLayouts } from './layouts.ts';

/** Sphere targets (Franaszek, Cheok and Witzgall). It proposes nothing unless both scans carry them. */
export const spheresMatcher: Matcher = {
  needs: 'three sphere targets, or one or two and some planes',
  propose(source, target): Pose[] {
    const pair = { source, target };
    const sets = targetSetsOf(pair);
    if (!sets) return [];
    return [
      ...findLayouts(sets).map(({ transform }) => fromStored(pair, transform)),
      ...anchoredPoses(pair, sets),
    ];
  },
};
