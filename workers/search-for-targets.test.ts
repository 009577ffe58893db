import { expect, it } from 'vitest';
import { findTargets } from '../src/features/targets/find-targets.ts';
import { onStem, RADIUS, scanOfThings } from '../src/features/targets/testing/scenes.ts';
import { searchForTargets } from './search-for-targets.ts';
import { targetJobs } from './target-jobs.ts';

it('finds the same targets with any number of workers, also where a band ends on one', async () => {
  // The first is centred on the middle row.
  const things = [onStem([4, 0.5, -0.28]), onStem([5, -1, 0.4])];
  const scans = [1, 2].map((seed) => scanOfThings(things, { seed, step: 0.25 }).scan);
  const expected = findTargets(scans, { radius: RADIUS });
  expect(expected.map(({ spheres }) => spheres.length)).toEqual([2, 2]);
  for (const size of [2, 7]) {
    const pool = { size, run: async (name, input) => targetJobs[name](input) };
    expect(await searchForTargets(pool, scans, { radius: RADIUS })).toEqual(expected);
  }
});
