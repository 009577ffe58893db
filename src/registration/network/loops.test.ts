import { describe, expect, test } from 'vitest';
import { compose, invert, shift, turnAbout } from '../../math/pose.ts';
import { indices } from '../../math/selection.ts';
import { distance } from '../../math/vector.ts';
import { listRoles } from './link-roles.ts';
import { linkSurvey } from './link-survey.ts';
import { DEPTHS } from './search-plan.ts';
import { rankPairs } from './shortlist.ts';
import { solveNetwork } from './solve-network.ts';
import { REVEALED } from './survey.ts';
import { misplaced, ringSurvey, rolesOf, verdictsOf, worstError } from './testing/surveys.ts';

const BAY = shift([4, 0, 0]);
const allConfident = (count) => Array(count).fill('confident');
const revealed = (link) => ({ ...link, candidates: [{ ...link.candidates[0], method: REVEALED }] });

describe('a wrong link', () => {
  const { truth, ring, link, stations } = ringSurvey(5);
  const solve = (links) => solveNetwork({ stations: stations(), links });

  test.each(indices(7))('is named wherever it is planted (%i), and the poses stay right', (planted) => {
    const links = [...ring(), link(2, 0), link(3, 1), link(4, 2)];
    const network = solve(links.with(planted, misplaced(links[planted], BAY)));
    expect(rolesOf(network)).toEqual(links.map((_, index) => (index === planted ? 'wrong' : 'sure')));
    expect(network.links[planted].misclosure.metres).toBeCloseTo(4, 2);
    expect(verdictsOf(network)).toEqual(allConfident(5));
    expect(worstError(network, truth)).toBeLessThan(0.003);
  });

  test('in a single loop makes all of it suspect', () => {
    const links = ring();
    const network = solve(links.with(2, misplaced(links[2], BAY)));
    expect(rolesOf(network)).toEqual(Array(5).fill('suspect'));
    expect(verdictsOf(network).slice(1)).toEqual(Array(4).fill('ambiguous'));
  });

  test('is corrected if one of its own rivals closes the loop', () => {
    const links = ring();
    const network = solve(links.with(2, misplaced(links[2], BAY, { keep: true })));
    expect(network.links[2]).toMatchObject({ role: 'corrected', candidate: 1 });
    expect(verdictsOf(network)).toEqual(allConfident(5));
    expect(worstError(network, truth)).toBeLessThan(0.005);
  });

  test("is the one that is not the user's", () => {
    const links = ring({ byUser: true });
    expect(rolesOf(solve(links.with(2, misplaced(link(3, 2), BAY))))).toEqual([
      'sure',
      'sure',
      'wrong',
      'sure',
      'sure',
    ]);
  });
});

describe('ambiguous links', () => {
  const { truth, link, stations } = ringSurvey(3);
  const solve = (links) => solveNetwork({ stations: stations(), links });
  const torn = (from, to, motion, options = {}) =>
    misplaced(link(from, to, { verdict: 'ambiguous', ...options }), motion, { keep: true });

  test('are settled by the one choice that closes their loop', () => {
    const network = solve([torn(1, 0, BAY), torn(2, 1, shift([0, 3, 0])), torn(2, 0, shift([0, 0, 2]))]);
    expect(network.links).toMatchObject(Array(3).fill({ role: 'confirmed', candidate: 1 }));
    expect(verdictsOf(network)).toEqual(allConfident(3));
    expect(worstError(network, truth)).toBeLessThan(0.003);
  });

  test('stay so if a half turn closes it too', () => {
    const halfTurn = turnAbout([1, 2, 0], [0, 0, Math.PI]);
    const inSecond = compose(invert(truth[1]), compose(halfTurn, truth[1]));
    const network = solve([link(1, 0), torn(2, 0, halfTurn), torn(2, 1, inSecond)]);
    expect(verdictsOf(network)).toEqual(['confident', 'confident', 'ambiguous']);
  });

  test('stay so if their doubt is of another kind', () => {
    const weak = (from, to) =>
      link(from, to, { verdict: 'ambiguous', footing: { centre: [0, 0, 0], resolution: 0.1, sound: false } });
    expect(verdictsOf(solve([link(1, 0), weak(2, 0), weak(2, 1)]))[2]).toBe('ambiguous');
  });

  test('pass their doubt on, and a revealed link does not lift it', () => {
    const network = solve([link(1, 0, { verdict: 'ambiguous' }), link(2, 1), revealed(link(2, 0))]);
    expect(verdictsOf(network)).toEqual(['confident', 'ambiguous', 'ambiguous']);
    expect(rolesOf(network)).toEqual(['guess', 'sure', 'unused']);
  });
});

test('scans that cannot be joined keep a group of their own', () => {
  const { link, between, stations } = ringSurvey(4);
  const { scans } = solveNetwork({
    stations: stations(),
    links: [link(1, 0), link(2, 1, { verdict: 'unplaced' }), link(3, 2)],
  });
  expect([...scans.values()].map(({ group, pose }) => [group, pose === null])).toEqual([
    [0, false],
    [0, false],
    [1, true],
    [1, true],
  ]);
  expect(distance(scans.get(3).poseInGroup.translation, between(3, 2).translation)).toBeLessThan(0.002);
});

describe('linking a survey', () => {
  /** Each station overlaps the next two on either side of the ring, and sees some of the same things. */
  async function linkRing(count, { known = [], strangers = [], search = (found) => found } = {}) {
    const { truth, link, between, stations } = ringSurvey(count);
    const gap = ({ from, to }) => Math.min((from - to + count) % count, (to - from + count) % count);
    const overlaps = (pair) =>
      gap(pair) <= 2 && !strangers.includes(pair.from) && !strangers.includes(pair.to);
    const fits = (pair, transform) =>
      overlaps(pair) && distance(transform.translation, between(pair.from, pair.to).translation) < 0.2;
    const searched = [];
    const listed = indices(count).map((index) => stations()[(7 * index) % count]);
    const hintOf = ({ id }) => ({
      name: '',
      signature: new Map(indices(300).map((word) => [(100 * id + word) % (100 * count), 1])),
    });
    const links = await linkSurvey(
      { stations: listed, links: known },
      {
        rank: async () => rankPairs(listed, listed.map(hintOf)),
        roles: async (ids, all) => listRoles(ids, all),
        async search(pair, depth) {
          searched.push({ ...pair, depth });
          return search(
            link(pair.from, pair.to, { verdict: overlaps(pair) ? 'confident' : 'unplaced' }),
            depth,
          );
        },
        glance: async (pair, transform) => ({
          agreeing: fits(pair, transform) ? 0.4 : 0,
          conflicting: overlaps(pair) && !fits(pair, transform) ? 0.3 : 0,
        }),
        reveal: async (pair, transform) =>
          fits(pair, transform) ? revealed(link(pair.from, pair.to)) : null,
      },
    );
    return { truth, searched, links, network: solveNetwork({ stations: listed, links }) };
  }

  test('takes one search a scan, in any order, and closes the loops without more', async () => {
    const { truth, searched, network } = await linkRing(30);
    expect(searched).toHaveLength(29);
    expect(network.links.filter(({ misclosure }) => !misclosure)).toEqual([]);
    expect(worstError(network, truth)).toBeLessThan(0.01);
  });

  test('gives up on a stranger after a few searches, and repeats none', async () => {
    const { searched, links, network } = await linkRing(30, { strangers: [11] });
    const dear = searched.filter(({ depth }) => depth === 'full');
    expect(dear).toHaveLength(8);
    expect(dear.every(({ from, to }) => from === 11 || to === 11)).toBe(true);
    expect(searched.length).toBeLessThan(29 + 30);
    expect(verdictsOf(network).filter((verdict) => verdict !== 'confident')).toEqual(['unplaced']);
    expect((await linkRing(30, { known: links, strangers: [11] })).searched).toEqual([]);
  });

  test('tries other partners before it searches a pair harder, and keeps no unfinished search', async () => {
    const search = (found) =>
      Math.abs(found.from - found.to) === 1 && found.from % 5 === 0
        ? { ...found, verdict: 'ambiguous' }
        : found;
    const { searched, links, network } = await linkRing(30, { search });
    expect(verdictsOf(network)).toEqual(allConfident(30));
    expect(searched.filter(({ depth }) => depth !== 'quick')).toEqual([]);
    expect(links.filter(({ verdict }) => verdict !== 'confident')).toEqual([]);
  });

  test.each(['surfaces', 'full'])('still places a scan that only a %s search can', async (needed) => {
    const search = (found, depth) =>
      [found.from, found.to].includes(11) && DEPTHS.indexOf(depth) < DEPTHS.indexOf(needed)
        ? { ...found, verdict: 'unplaced', candidates: [] }
        : found;
    const { searched, network } = await linkRing(30, { search });
    expect(verdictsOf(network)).toEqual(allConfident(30));
    expect(searched.filter(({ depth }) => depth === needed)).toHaveLength(1);
  });

  test('gives up on a survey in two halves after work that grows only with its scans', async () => {
    const halves = (found) => (found.from < 50 === found.to < 50 ? found : { ...found, verdict: 'unplaced' });
    const { searched, links, network } = await linkRing(100, { search: halves });
    expect(verdictsOf(network).filter((verdict) => verdict === 'confident')).toHaveLength(50);
    expect(searched.length).toBeLessThan(200);
    expect(searched.filter(({ depth }) => depth === 'full')).toHaveLength(12);
    expect((await linkRing(100, { search: halves, known: links })).searched).toEqual([]);
  });

  test.each([3, 9])('finds out a search that was confidently wrong, among %i scans', async (count) => {
    let searches = 0;
    const search = (found) => (++searches === 2 ? misplaced(found, BAY) : found);
    const { truth, network } = await linkRing(count, { search });
    expect(verdictsOf(network)).toEqual(allConfident(count));
    expect(worstError(network, truth)).toBeLessThan(0.005);
  });
});
