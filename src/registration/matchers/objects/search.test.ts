import { expect, it } from 'vitest';
import { compose, transformPoint, turnAbout } from '../../../math/pose.ts';
import { best } from '../../../math/selection.ts';
import { distance, ZERO } from '../../../math/vector.ts';
import { worthOf } from './agreement.ts';
import { loosestSigma, solveIndirectly } from './indirect-method.ts';
import { ObjectSearch } from './search.ts';
import { hypothesesNeeded, isRight, twoViews } from './testing/random-objects.ts';

const pairUp = (sources, targets) => sources.map((source, index) => ({ source, target: targets[index] }));
const bestLayout = (search) =>
  search.refine(best([...search.hypotheses()].flat(), ({ matches }) => worthOf(matches))[0]);

it.each([
  [['plane', 'plane', 'plane']],
  [['cylinder', 'cylinder']],
  [['sphere', 'sphere', 'sphere']],
  [['torus', 'torus']],
  [['cone', 'sphere']],
  [['cylinder', 'sphere']],
  [['torus', 'plane']],
  [['sphere', 'sphere', 'plane']],
])('finds the pose from no more than %j', (kinds) => {
  // A random set may be too nearly parallel, or in line, to fix the pose.
  const firm = best(
    [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => twoViews(kinds, seed)),
    ({ sources, targets, truth }) => -loosestSigma(pairUp(sources, targets), truth),
    4,
  );
  for (const { sources, targets, truth } of firm) {
    const layouts = [...new ObjectSearch(sources, targets).hypotheses()].flat();
    expect(layouts.some(({ pose }) => isRight(pose, truth))).toBe(true);
  }
});

it('matches a mixture of which each scan saw only a part', () => {
  const kinds = Array.from(
    { length: 30 },
    (_, index) => ['plane', 'cylinder', 'sphere', 'torus', 'cone'][index % 5],
  );
  for (const seed of [1, 2, 3]) {
    const { sources, targets, truth } = twoViews(kinds, seed);
    const { pose, matches } = bestLayout(new ObjectSearch(sources.slice(0, 20), targets.slice(10)));
    expect(matches.map(({ source }) => sources.indexOf(source)).sort()).toEqual(
      Array.from({ length: 10 }, (_, index) => 10 + index),
    );
    expect(matches.every(({ source, target }) => sources.indexOf(source) === targets.indexOf(target))).toBe(
      true,
    );
    expect(distance(pose.translation, truth.translation)).toBeLessThan(0.004);
  }
});

it('tries only a few hypotheses among 50 pipes of one size, or 50 planes', () => {
  for (const kind of ['cylinder', 'plane'])
    expect(hypothesesNeeded(twoViews(Array(50).fill(kind), 1))).toBeLessThan(30);
});

it('proposes nothing where the objects fix no rotation', () => {
  const { sources, targets } = twoViews(['sphere', 'sphere'], 1);
  expect([...new ObjectSearch(sources, targets).hypotheses()]).toEqual([]);
});

it('solves the pose indirectly, and knows when a motion is free', () => {
  const { sources, targets, truth } = twoViews(['cylinder', 'plane', 'sphere', 'cylinder'], 4);
  const matches = pairUp(sources, targets);
  const pose = solveIndirectly(matches, compose(turnAbout([1, 2, 3], [0.03, -0.02, 0.04]), truth));
  expect(distance(transformPoint(pose, ZERO), truth.translation)).toBeLessThan(0.01);
  expect(loosestSigma(matches, pose)).toBeLessThan(0.02);
  expect(loosestSigma(matches.slice(0, 1), pose)).toBeGreaterThan(1);
});
