import { describe, expect, test } from 'vitest';
import { regionHolds } from '../../cloud/region.ts';
import { boxRoom } from '../../cloud/testing/scans.ts';
import { prepareScan } from '../../features/prepare-scan.ts';
import { compose, IDENTITY, shift, transformPoint, turnAbout } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { NO_ROTATION } from '../../math/rotation.ts';
import { indices } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { randomVector } from '../../math/testing/random-geometry.ts';
import { dot, normalize, subtract } from '../../math/vector.ts';
import { PLASTER } from '../../simulation/world/material.ts';
import { box, cylinder, solid } from '../../simulation/world/solid.ts';
import { MotionBasis } from '../motion.ts';
import { errorOf, expectTruth, simulatedPair } from '../testing/pairs.ts';
import { correlationsOf, shareWithin } from './match-details.ts';
import { matchSurfaces } from './match-surfaces.ts';
import { matchedArea } from './matched-area.ts';
import { DEFAULT_MATCHING, ELEMENTS } from './matching-settings.ts';

const STATIONS = [
  [2, 2.5, 1.5],
  [6.5, 3.5, 1.3],
];
const room = boxRoom([9, 6, 3], STATIONS);
const plain = simulatedPair(room, { noise: 0.003 });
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
  const pair = plain;
  const { pose, precision } = matchSurfaces(pair, disturbed(pair));
  expectTruth(pair, pose, { degrees: 0.005, metres: 0.0003 });
  expect(precision.iterations).toBeLessThanOrEqual(10);
  // Range noise shows in full only on surfaces that face the scanner.
  expect(precision.sigmaNaught).toBeGreaterThan(0.4 * 0.003);
  expect(precision.sigmaNaught).toBeLessThan(1.2 * 0.003);
  const { history, histogram } = precision.details;
  expect(history).toHaveLength(precision.iterations);
  expect(history[0].moved).toBeGreaterThan(0.03);
  expect(shareWithin(histogram, precision.rms)).toBeCloseTo(0.68, 1);
  expect(shareWithin(histogram, 0.02)).toBeGreaterThan(0.99);
});

test('the two faces of a thin wall do not attract each other', () => {
  const screen = solid(PLASTER, box([4.5, 1.8, 0], [4.506, 4.2, 2.2]));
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
  expect(matchSurfaces(plain, shift([50, 0, 0]))).toBeNull();
});

test.each(ELEMENTS)('%s elements find the pose', (element) => {
  const { pose } = matchSurfaces({ ...plain, matching: { element } }, disturbed(plain));
  expectTruth(plain, pose, { degrees: 0.005, metres: 0.0003 });
});

describe('parameters', () => {
  const withPriors = (priors, pair = plain, start = disturbed(pair)) =>
    matchSurfaces({ ...pair, matching: { priors: { ...DEFAULT_MATCHING.priors, ...priors } } }, start);
  const raised = compose(shift([0.01, 0, 0.002]), plain.truth);

  test('a fixed one keeps its start value, and has no variance', () => {
    const { pose, precision } = withPriors({ z: 0 }, plain, raised);
    expect(pose.translation[2]).toBeCloseTo(raised.translation[2], 9);
    expect(pose.translation[0]).toBeCloseTo(plain.truth.translation[0], 3);
    const { sigmas, correlations } = correlationsOf(precision.details.parameterCovariance);
    expect(sigmas.map((sigma) => sigma > 0)).toEqual([true, true, true, true, true, false, false]);
    expect(correlations[0][0]).toBeCloseTo(1);
  });

  test('a weighted one ends between its start and the surfaces', () => {
    const remains = (z) => withPriors({ z }, plain, raised).pose.translation[2] - plain.truth.translation[2];
    expect(Math.abs(remains(0.01))).toBeLessThan(0.0001);
    // A prior as good as the surfaces takes about half of the 2 mm.
    const [, , , , , equal] = correlationsOf(withPriors({}).precision.details.parameterCovariance).sigmas;
    expect(remains(equal)).toBeGreaterThan(0.0004);
    expect(remains(equal)).toBeLessThan(0.0016);
  });

  test('a free scale finds that of a stretched scan', () => {
    const { scan } = plain.source;
    const source = prepareScan({ ...scan, positions: scan.positions.map((part) => part * 1.002) });
    const { pose, precision } = withPriors({ scale: null }, { ...plain, source });
    expect(precision.details.scale).toBeCloseTo(1 / 1.002, 4);
    expect(pose.translation).toEqual(plain.truth.translation.map((part) => expect.closeTo(part, 3)));
  });

  test('keeping level makes the verticals parallel, from a tilted start too', () => {
    const { pose } = matchSurfaces({ ...plain, matching: { keepLevel: true } }, disturbed(plain));
    expect(pose.rotation[2][2]).toBeCloseTo(1, 14);
    expectTruth(plain, pose, { degrees: 0.005, metres: 0.0003 });
  });
});

describe('where to match', () => {
  const boxAt = (center, halfSides) => ({ center, axes: NO_ROTATION, halfSides });

  test('a few automatic patches hold the whole pose', () => {
    const [whole, patched] = ['all', 'automatic'].map(
      (subpatches) => matchedArea(plain, plain.truth, { subpatches }).target.length,
    );
    const { pose, precision } = matchSurfaces(
      { ...plain, matching: { subpatches: 'automatic' } },
      disturbed(plain),
    );
    expect(precision.details.subpatches).toHaveLength(9);
    expect(patched).toBeLessThan(whole / 2);
    expectTruth(plain, pose, { degrees: 0.01, metres: 0.0005 });
  });

  test('a drawn patch is all that is matched', () => {
    const corner = boxAt([-1.5, -2, -1], [1, 1, 1]);
    const { precision } = matchSurfaces({ ...plain, matching: { subpatches: [corner] } }, plain.truth);
    expect(regionHolds(corner, precision.pivot)).toBe(true);
    expect(precision.details.spread).toBeLessThan(1);
  });

  test('a thing that moved a little pulls the pose until it is excluded', () => {
    const withCrate = (x) =>
      boxRoom([9, 6, 3], STATIONS, [solid(PLASTER, box([x, 0.5, 0], [8.8, 5.5, 2.8]))]);
    const pair = { ...simulatedPair(withCrate(8)), source: simulatedPair(withCrate(8.003)).source };
    const crate = boxAt([6.4, 0.5, 0], [0.6, 2.7, 1.5]);
    expect(errorOf(pair, matchSurfaces(pair, pair.truth).pose).metres).toBeGreaterThan(0.0005);
    const { pose } = matchSurfaces(
      { ...pair, matching: { excluded: { source: [], target: [crate] } } },
      pair.truth,
    );
    expectTruth(pair, pose, { degrees: 0.005, metres: 0.0003 });
  });
});
