import { describe, expect, it } from 'vitest';
import { withoutTarget } from '../../features/targets/target.ts';
import { IDENTITY, shift, transformPoint } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { vectorFromRotation } from '../../math/rotation.ts';
import { indices } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { add, length, subtract } from '../../math/vector.ts';
import { joinTargets, resolveLink } from './link-targets.ts';
import { measuredTargets } from './testing/targets.ts';

const CENTRES = [
  [0, 0, 1],
  [9, 1, 2],
  [7, 6, 1.2],
  [1, 5, 2.5],
  [4, 3, 0.4],
];
const setsOf = (sources, targets = sources, options = {}) => {
  const random = options.random ?? new Random(5);
  return {
    source: measuredTargets(sources, { ...options, random }),
    target: measuredTargets(targets, { ...options, random }),
  };
};
/** Surfaces that put the source `offset` along x from the truth, and claim `sigma` for that. */
const surfacesOf = (offset, sigma, firm) => ({
  transform: shift([offset, 0, 0]),
  precision: {
    rms: 0.002,
    covariance: [1e-6, 1e-6, 1e-6, sigma, 1e-5, 1e-5].map((own, row) =>
      indices(6).map((column) => (row === column ? own ** 2 : 0)),
    ),
    pivot: [4, 3, 1],
  },
  firm,
});

describe('the pose on targets', () => {
  it('has the covariance that its errors show, with centres that are less sure in one direction', () => {
    const random = new Random(6);
    const squares = indices(150).map(() => {
      const sets = setsOf(CENTRES, CENTRES, { sigmas: [0.003, 0.0005, 0.001], random });
      const { transform, precision } = joinTargets(sets, IDENTITY, null, 3);
      const error = [
        ...vectorFromRotation(transform.rotation),
        ...subtract(transformPoint(transform, precision.pivot), precision.pivot),
      ];
      return error.map((part, index) => part ** 2 / precision.covariance[index][index]);
    });
    for (const parameter of indices(6)) {
      const ratio = Math.sqrt(sum(squares.map((own) => own[parameter])) / squares.length);
      expect(ratio).toBeGreaterThan(0.75);
      expect(ratio).toBeLessThan(1.15);
    }
  });

  it('weighs targets and surfaces by their variances', () => {
    const measured = measuredTargets(CENTRES.slice(0, 2));
    const sets = { source: measured, target: measured };
    // Two pairs, each of two centres, are as sure as one centre.
    const { transform, precision, targets } = joinTargets(sets, IDENTITY, surfacesOf(0.001, 5e-4, true), 0);
    expect(transform.translation[0]).toBeCloseTo(0.0005, 5);
    expect(Math.sqrt(precision.covariance[3][3])).toBeCloseTo(5e-4 / Math.SQRT2, 5);
    expect(targets.matches[0].residual[0]).toBeCloseTo(0.0005, 5);
  });

  it('overrules surfaces that slid along a direction which they hardly hold', () => {
    const { transform } = joinTargets(setsOf(CENTRES.slice(0, 1)), IDENTITY, surfacesOf(0.3, 5e-4, false), 1);
    expect(Math.abs(transform.translation[0])).toBeLessThan(0.002);
  });

  it('leaves out a target that was moved, and gives its signed residual', () => {
    const moved = CENTRES.with(2, add(CENTRES[2], [0, -0.02, 0]));
    const { transform, targets } = joinTargets(setsOf(moved, CENTRES), IDENTITY, null, 3);
    expect(length(transform.translation)).toBeLessThan(0.002);
    expect(targets.matches.map(({ used }) => used)).toEqual([true, true, false, true, true]);
    expect(targets.matches[2].residual[1]).toBeCloseTo(-0.02, 2);
    expect(targets.warnings).toEqual([
      expect.stringMatching(/T3 is \d+\.\d mm from its place in the other scan and was left out/),
    ]);
  });

  it('warns of targets that lie nearly on a line', () => {
    const { targets } = joinTargets(
      setsOf([
        [0, 0, 1],
        [4, 0.2, 1],
        [11, 0, 1],
      ]),
      IDENTITY,
      null,
      3,
    );
    expect(targets.warnings).toEqual([expect.stringMatching(/nearly on one line/)]);
  });
});

it('a link is solved again without a target, and doubted when too few are left', () => {
  const sets = setsOf(CENTRES.slice(0, 4));
  const { transform, precision, targets } = joinTargets(sets, IDENTITY, null, 3);
  const link = { verdict: 'confident', reason: '', candidates: [{ transform }], precision, targets };
  const fewer = { ...sets, source: withoutTarget(sets.source, 4) };
  const three = resolveLink(link, fewer);
  expect(three).toMatchObject({ verdict: 'confident', reason: expect.stringMatching(/^3 common/) });
  expect(length(subtract(three.targets.matches[0].residual, targets.matches[0].residual))).toBeGreaterThan(
    1e-5,
  );
  expect(resolveLink(three, sets).precision.rms).toBeCloseTo(precision.rms, 8);
  const two = resolveLink(three, { ...fewer, target: withoutTarget(sets.target, 1) });
  expect(two).toMatchObject({
    verdict: 'ambiguous',
    precision: null,
    reason: expect.stringMatching(/only 2/),
  });
  expect(length(two.candidates[0].transform.translation)).toBeLessThan(0.005);
});
