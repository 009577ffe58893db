import { axesMatcher } from './axes/axes-matcher.ts';
import { circlesMatcher } from './circles/circles-matcher.ts';
import { featuresMatcher } from './descriptors/features-matcher.ts';
import { linesMatcher } from './lines/lines-matcher.ts';
import { thoroughMatcher } from './lines/thorough-matcher.ts';
import type { Matcher } from './matcher.ts';
import { objectsMatcher } from './objects/objects-matcher.ts';
import { spheresMatcher } from './spheres/spheres-matcher.ts';

export const MATCHERS = {
  axes: axesMatcher,
  lines: linesMatcher,
  circles: circlesMatcher,
  spheres: spheresMatcher,
  objects: objectsMatcher,
  features: featuresMatcher,
  thorough: thoroughMatcher,
} satisfies Record<string, Matcher>;

export type MatcherName = keyof typeof MATCHERS;

/** The automatic search runs these in turn, the quick ones first, until the answer is beyond doubt. Objects come last. */
export const STAGES: readonly (readonly MatcherName[])[] = [
  ['spheres', 'axes', 'lines'],
  ['features', 'circles'],
];
