import { expect, test } from 'vitest';
import { Random } from '../../math/random.ts';
import { angleBetweenRotations, NO_ROTATION, rotate } from '../../math/rotation.ts';
import { distinct } from '../../math/selection.ts';
import { randomPose, randomVector } from '../../math/testing/random-geometry.ts';
import { addScaled, cross, distance, dot, normalize } from '../../math/vector.ts';
import { buildingExterior } from '../../simulation/sites/building-exterior.ts';
import { office } from '../../simulation/sites/office.ts';
import { skewedRoom } from '../../simulation/sites/skewed-room.ts';
import { statue } from '../../simulation/sites/statue.ts';
import { toStored } from '../frames.ts';
import { isNearTruth, simulatedPair } from '../testing/pairs.ts';
import { rotationsBetween } from './axis-rotations.ts';
import { commonTranslations } from './lines/line-translations.ts';
import { MATCHERS } from './matchers.ts';

const translationFrom = (first, second, tolerance) =>
  commonTranslations([first, second], tolerance, 1)[0] ?? null;

const proposes = (name, pair, among, limits?) =>
  MATCHERS[name]
    .propose(pair.source, pair.target)
    .slice(0, among)
    .some((pose) => isNearTruth(pair, toStored(pair, pose), limits));

test('24 different right-handed rotations lay one frame on another', () => {
  const { rotation: frame } = randomPose(new Random(1));
  const rotations = rotationsBetween(frame, NO_ROTATION);
  expect(distinct(rotations, (a, b) => angleBetweenRotations(a, b) < 1).length).toBe(24);
  for (const rotation of rotations) {
    expect(dot(cross(rotation[0], rotation[1]), rotation[2])).toBeCloseTo(1, 12);
    for (const axis of frame) expect(Math.max(...rotate(rotation, axis).map(Math.abs))).toBeCloseTo(1, 12);
  }
});

test('two crossing line matches give the exact translation, wherever the lines end', () => {
  const random = new Random(2);
  const truth = randomVector(random, 5);
  const [first, second] = [
    [1, 0.2, 0],
    [0.5, 1, 0.3],
  ]
    .map(normalize)
    .map((direction, index) => ({
      source: index,
      target: index,
      direction,
      middles: addScaled(truth, direction, random.between(-2, 2)),
      slack: 3,
    }));
  expect(distance(translationFrom(first, second, 0.05), truth)).toBeLessThan(1e-12);
  const missing = {
    ...second,
    middles: addScaled(second.middles, normalize(cross(first.direction, second.direction)), 0.1),
  };
  expect(translationFrom(first, missing, 0.05)).toBeNull();
});

test('parallel line matches give a translation only where their middles agree', () => {
  const match = (index, middles) => ({
    source: index,
    target: index,
    direction: [0, 0, 1],
    middles,
    slack: 3,
  });
  expect(translationFrom(match(0, [1, 2, 3]), match(1, [1, 2, 3.02]), 0.05)[2]).toBeCloseTo(3.01, 12);
  expect(translationFrom(match(0, [1, 2, 3]), match(1, [1, 2, 4]), 0.05)).toBeNull();
});

test.each([
  ['an office', office(2)],
  ['a building from outside', buildingExterior(2)],
])('axes and lines each propose the truth in %s, before any judging', (_, site) => {
  const pair = simulatedPair(site, { tilt: 30, step: 0.5 });
  expect(proposes('axes', pair, 300)).toBe(true);
  expect(proposes('lines', pair, 20)).toBe(true);
});

test('the thorough search needs no axes', () => {
  const pair = simulatedPair(skewedRoom(1), { tilt: 10 });
  const withoutAxes = (scan) => ({ ...scan, frames: [], axes: null });
  const bare = { ...pair, source: withoutAxes(pair.source), target: withoutAxes(pair.target) };
  expect(MATCHERS.lines.propose(bare.source, bare.target)).toEqual([]);
  expect(proposes('thorough', bare, 3)).toBe(true);
});

test('features place a statue', () => {
  const [site, limits] = [statue(1), { degrees: 5, metres: 0.005 }];
  expect(proposes('features', simulatedPair(site, { step: 2 * site.scanner.step }), 6, limits)).toBe(true);
});
