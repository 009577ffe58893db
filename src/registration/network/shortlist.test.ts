import { expect, test } from 'vitest';
import { prepareScan } from '../../features/prepare-scan.ts';
import { IDENTITY } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { indices } from '../../math/selection.ts';
import { ZERO } from '../../math/vector.ts';
import { forest } from '../../simulation/sites/forest.ts';
import { simulateSurvey } from '../../simulation/survey.ts';
import { ROCK } from '../../simulation/world/material.ts';
import { hills } from '../../simulation/world/terrain.ts';
import { looksOf, rankPairs } from './shortlist.ts';
import { ringSurvey } from './testing/surveys.ts';

const stationsOf = (count) => indices(count).map((id) => ({ id, filePose: IDENTITY, position: ZERO }));
const gapsOf = (ranked, count) => ranked.slice(0, count).map(({ from, to }) => Math.abs(from - to));
const NOTHING = { name: '', signature: new Map() };

function moor(seed) {
  const [large, small] = [hills(seed, 3, 30), hills(seed + 9, 0.4, 5)];
  const heightAt = (x, y) => large(x, y) + small(x, y);
  const stations = [-4, 4].map((x) => ({ position: [x, 0, heightAt(x, 0) + 2] }));
  return {
    name: 'Moor',
    solids: [],
    terrain: { material: ROCK, heightAt, reach: 30, cellSize: 1 },
    stations,
  };
}

test.each([forest, moor])(
  'scans of one site without planes are told from those of another like it',
  (site) => {
    const [first, second] = [1, 2].map((seed) =>
      simulateSurvey(site(seed), { stations: [0, 1], step: 1.5, tilt: 1 }).map(({ scan }) => ({
        name: '',
        ...looksOf(prepareScan(scan)),
      })),
    );
    const ranked = rankPairs(stationsOf(4), [first[0], second[0], first[1], second[1]]);
    expect(gapsOf(ranked, 2)).toEqual([2, 2]);
    expect(ranked.every(({ natural }) => natural)).toBe(true);
  },
);

test('common targets rank a pair first', () => {
  const random = new Random(1);
  const spread = () => indices(5).map(() => indices(3).map(() => random.between(-9, 9)));
  const [seeing, others] = [
    ringSurvey(6).stations(spread()),
    indices(6).map((id) => ringSurvey(6).stations(spread())[id]),
  ];
  const stations = others.map((station, id) => (id === 1 || id === 4 ? seeing[id] : station));
  expect(rankPairs(stations, Array(6).fill(NOTHING))[0]).toMatchObject({ from: 4, to: 1 });
});

test('names decide where the scans tell nothing, and not where they belie the names', () => {
  const count = 30;
  const nameOf = (id) => `scan ${(7 * id) % count}`;
  const mute = indices(count).map((id) => ({ ...NOTHING, name: nameOf(id) }));
  expect(new Set(gapsOf(rankPairs(stationsOf(count), mute), count - 1))).toEqual(new Set([13, 17]));

  // Neighbours share only a seventh of their words.
  const telling = indices(count).map((id) => ({
    name: nameOf(id),
    signature: new Map(indices(140).map((word) => [120 * id + word, 1])),
  }));
  expect(new Set(gapsOf(rankPairs(stationsOf(count), telling), count - 1))).toEqual(new Set([1]));
});
