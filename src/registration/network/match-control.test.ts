import { expect, test } from 'vitest';
import { poseThrough, transformPoint } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { rotationFromVector } from '../../math/rotation.ts';
import { indices } from '../../math/selection.ts';
import { add, distance, scale, ZERO } from '../../math/vector.ts';
import { matchControl } from './match-control.ts';

const SITE = poseThrough(rotationFromVector([0, 0, 2]), ZERO, [512_000, 5_403_000, 310]);
const scatter = (seed, count) => {
  const random = new Random(seed);
  return indices(count).map(() => [random.between(-20, 20), random.between(-20, 20), random.between(0, 3)]);
};
const onSite = (points) => points.map((point) => transformPoint(SITE, point));
const landmarksAt = (points) => points.map((position) => ({ position, radius: 0.07, sightings: [] }));
const match = (given, targets, picked = [], up?) =>
  matchControl(
    given.map((position, index) => ({ name: `C${index}`, position, isCheck: false })),
    given.map((_, index) => picked[index] ?? null),
    landmarksAt(targets),
    up,
  );
const TARGETS = scatter(1, 6);

test('a few targets are found in a long list of other points', () => {
  const { siteFromSurvey } = match(onSite([...scatter(2, 60), ...TARGETS.slice(0, 4)]), TARGETS);
  expect(distance(siteFromSurvey.translation, SITE.translation)).toBeLessThan(1e-6);
});

test('the control of another site is not taken for this one', () => {
  const placed = indices(12).filter(
    (seed) => match(onSite(scatter(130 + seed, 25)), scatter(230 + seed, 12)).siteFromSurvey,
  );
  expect(placed).toEqual([]);
});

test('three points place a survey that has y up', () => {
  const lying = TARGETS.map(([x, y, z]) => [x, z, -y]);
  const { siteFromSurvey } = match(onSite(TARGETS.slice(0, 3)), lying, [], [0, 1, 0]);
  expect(distance(transformPoint(siteFromSurvey, lying[5]), onSite(TARGETS)[5])).toBeLessThan(1e-6);
});

test('control in feet is refused, and the unit is named', () => {
  const feet = onSite(TARGETS).map((point) => scale(point, 1 / 0.3048));
  expect(match(feet, TARGETS)).toMatchObject({
    siteFromSurvey: null,
    notes: [expect.stringContaining('in feet')],
  });
  const picked = match(feet, [], landmarksAt(TARGETS.slice(0, 3)));
  expect(picked).toMatchObject({ siteFromSurvey: null, notes: [expect.stringContaining('3.28 times')] });
});

test('a slip in a coordinate is pointed out', () => {
  const given = onSite(TARGETS);
  const { notes } = match(given.with(2, add(given[2], [0, 0.27, 0])), TARGETS);
  expect(notes).toEqual([expect.stringMatching(/^C2 was not found, but a target lies 0\.270 m/)]);
});
