import { expect, test } from 'vitest';
import { boxRoom } from '../../cloud/testing/scans.ts';
import { compose, IDENTITY, shift, transformPoint, turnAbout } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { indices } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { randomVector } from '../../math/testing/random-geometry.ts';
import { dot, normalize, subtract } from '../../math/vector.ts';
import { PLASTER } from '../../simulation/world/material.ts';
import { box, cylinder, solid } from '../../simulation/world/solid.ts';
import { MotionBasis } from '../motion.ts';
import { expectTruth, simulatedPair } from '../testing/pairs.ts';
import { matchSurfaces } from './match-surfaces.ts';

const STATIONS = [
  [2, 2.5, 1.5],
  [6.5, 3.5, 1.3],
];
const room = boxRoom([9, 6, 3], STATIONS);
const disturbed = ({ truth }) =>
  compose(shift([0.03, -0.03, 0.02]), compose(turnAbout([0, 0, 0], [0.002, 0, 0.004]), truth));

test('the derivatives of a distance match finite differences', () => {
  const random = new Random(1);
  const basis = new MotionBasis(randomVector(random), 7);
  const [point, normal] = [randomVector(random, 5), normalize(randomVector(random))];
  const derivatives = [...basis.derivatives(point, ...normal)];
  for (const parameter of indices(6)) {
    const motion = indices(6).map((index) => (index === parameter ? 1e-6 : 0));
    const moved = subtract(transformPoint(basis.apply(motion, IDENTITY), point), point);
    expect(dot(moved, normal) / 1e-6).toBeCloseTo(derivatives[parameter], 5);
  }
});

test('a start 5 cm off ends within a fraction of the noise, which sigma naught reports', () => {
  const pair = simulatedPair(room, { noise: 0.003 });
  const { pose, precision } = matchSurfaces(pair, disturbed(pair));
  expectTruth(pair, pose, { degrees: 0.005, metres: 0.0003 });
  expect(precision.iterations).toBeLessThanOrEqual(10);
  // Range noise shows in full only on surfaces that face the scanner.
  expect(precision.sigmaNaught).toBeGreaterThan(0.4 * 0.003);
  expect(precision.sigmaNaught).toBeLessThan(1.2 * 0.003);
});

test('the two faces of a thin wall do not attract each other', () => {
  const screen = solid(PLASTER, box([4.5, 0.8, 0], [4.506, 5.2, 2.6]));
  const pair = simulatedPair(boxRoom([9, 6, 3], STATIONS, [screen]));
  expectTruth(pair, matchSurfaces(pair, disturbed(pair)).pose, { degrees: 0.005, metres: 0.0003 });
});

test('round columns, seen from near and far, hold a corridor without a bias', () => {
  const columns = [99, 101.5, 104].map((x) => solid(PLASTER, cylinder([x, 0.6, 0], [x, 0.6, 3], 0.2)));
  const pair = simulatedPair(
    boxRoom(
      [200, 4, 3],
      [
        [97.5, 2.5, 1.5],
        [94, 3, 1.5],
      ],
      columns,
    ),
    { step: 0.4, reach: 20 },
  );
  expectTruth(pair, matchSurfaces(pair, disturbed(pair)).pose, { degrees: 0.005, metres: 0.0007 });
});

test('the covariance is of the size of the true errors', () => {
  const scores = indices(6).flatMap((seed) => {
    const pair = simulatedPair(room, { seed, step: 1.2, noise: 0.004 });
    const { pose, precision } = matchSurfaces(pair, disturbed(pair));
    const error = subtract(
      transformPoint(pose, pair.source.centre),
      transformPoint(pair.truth, pair.source.centre),
    );
    return error.map((part, axis) => Math.abs(part) / Math.sqrt(precision.covariance[3 + axis][3 + axis]));
  });
  // The median of a standard normal's absolute value is 0.67.
  expect(median(scores)).toBeGreaterThan(0.3);
  expect(median(scores)).toBeLessThan(1.3);
});

test('scans that share nothing give no match', () => {
  expect(matchSurfaces(simulatedPair(room, { step: 2 }), shift([50, 0, 0]))).toBeNull();
});
