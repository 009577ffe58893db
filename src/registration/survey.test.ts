import { expect, test } from 'vitest';
import { compose, IDENTITY, invert, shift, turnAbout } from '../math/pose.ts';
import { Random } from '../math/random.ts';
import { indices } from '../math/selection.ts';
import { randomPose } from '../math/testing/random-geometry.ts';
import { DEGREE, distance } from '../math/vector.ts';
import { poseSigma } from './pose-sigma.ts';
import { linkScans, placeScans } from './survey.ts';

const random = new Random(1);
const poses = indices(5).map(() => randomPose(random));

const link = (from, to, verdict, transform = compose(invert(poses[to]), poses[from])) => ({
  from,
  to,
  verdict,
  reason: '',
  precision: null,
  candidates: verdict === 'unplaced' ? [] : [{ transform, score: verdict === 'confident' ? 0.3 : 0.9 }],
});

/** `walk` gives the order in which the stations stood; only neighbours in it overlap. */
async function survey(walk, known = []) {
  const tried = [];
  const links = await linkScans(indices(5), known, async (from, to) => {
    tried.push([from, to]);
    const overlap =
      walk.includes(from) && walk.includes(to) && Math.abs(walk.indexOf(from) - walk.indexOf(to)) === 1;
    return link(from, to, overlap ? 'confident' : 'unplaced');
  });
  return { tried, placements: placeScans(indices(5), links, poses[0]) };
}

test('scans in walking order need one match each', async () => {
  expect((await survey([0, 1, 2, 3, 4])).tried).toEqual([
    [1, 0],
    [2, 1],
    [3, 2],
    [4, 3],
  ]);
});

test('scans in any order all reach their true poses', async () => {
  const { placements } = await survey([3, 0, 4, 2, 1]);
  for (const [id, { pose, verdict }] of placements) {
    expect(verdict).toBe('confident');
    expect(distance(pose.translation, poses[id].translation)).toBeLessThan(1e-9);
  }
});

test('a stranger stays unplaced, and known links are not tried again', async () => {
  const { tried, placements } = await survey([0, 1, 3, 4], [link(0, 1, 'confident'), link(2, 4, 'unplaced')]);
  expect(placements.get(2)).toMatchObject({ pose: null, verdict: 'unplaced' });
  expect(placements.get(4).verdict).toBe('confident');
  expect(tried).not.toContainEqual([1, 0]);
  expect(tried).not.toContainEqual([4, 2]);
});

test('a confident route beats a higher score, and doubt passes down the path', () => {
  const links = [
    link(2, 0, 'ambiguous', IDENTITY),
    link(1, 0, 'confident'),
    link(2, 1, 'confident'),
    link(3, 2, 'ambiguous'),
    link(4, 3, 'confident'),
  ];
  const placements = placeScans(indices(5), links, poses[0]);
  expect([...placements.values()].map(({ verdict }) => verdict)).toEqual([
    'confident',
    'confident',
    'confident',
    'ambiguous',
    'ambiguous',
  ]);
  expect(distance(placements.get(2).pose.translation, poses[2].translation)).toBeLessThan(1e-9);
});

test("a link's angular error grows into a sideways error down the chain", () => {
  const variances = [0, 0, (0.01 * DEGREE) ** 2, 0.001 ** 2, 0, 0];
  const precision = {
    pivot: [0, 0, 0],
    covariance: variances.map((variance, row) => indices(6).map((column) => (row === column ? variance : 0))),
  };
  const links = [1, 2].map((from) => ({
    ...link(from, from - 1, 'confident', shift([10, 0, 0])),
    precision,
  }));
  const placements = placeScans([0, 1, 2], links, turnAbout([0, 0, 0], [0, 0, Math.PI / 2]));
  const { position, rotation } = poseSigma(placements, 2, [0, 0, 0]);
  expect(position[0]).toBeCloseTo(Math.hypot(20, 10) * 0.01 * DEGREE, 9);
  expect(position[1]).toBeCloseTo(0.001 * Math.SQRT2, 9);
  expect(rotation[2]).toBeCloseTo(0.01 * Math.SQRT2, 9);
});
