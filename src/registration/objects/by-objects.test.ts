import { describe, expect, it } from 'vitest';
import { compose, invert, shift, transformPoint, turnAbout } from '../../math/pose.ts';
import { subtract } from '../../math/vector.ts';
import { snapPose } from '../corrections/snap.ts';
import { fromStored } from '../frames.ts';
import { Hearing } from '../judge/evidence.ts';
import { measureHold } from '../judge/hold.ts';
import { unplaced } from '../pair-result.ts';
import { finishPair, registerPair, wantsObjects } from '../register-pair.ts';
import { expectTruth, isNearTruth } from '../testing/pairs.ts';
import { joinObjects } from './join-objects.ts';
import { mixedRack, repeatingRack, scanRack } from './testing/racks.ts';

const pairOf = (first, second) => ({
  target: first.scan,
  source: second.scan,
  truth: compose(invert(first.pose), second.pose),
});
const OBJECTS = { method: 'objects', refine: true };
const AUTO = { method: 'auto', refine: true };
const CLOSE = { degrees: 0.02, metres: 0.0005 };

const rack = scanRack(mixedRack(1));
const pair = pairOf(...rack);

describe('opposite sides of the same pipes', () => {
  const result = registerPair(pair, OBJECTS);

  it('are not held by any shared surface, and yet are placed with confidence and an honest precision', () => {
    expect(
      measureHold(new Hearing(pair).forward, fromStored(pair, pair.truth), 15_000).resisting,
    ).toBeLessThan(6);
    expect(result).toMatchObject({ verdict: 'confident', objects: { common: 8, surfaces: null } });
    const { transform } = result.candidates[0];
    expectTruth(pair, transform, CLOSE);
    const { pivot, covariance } = result.precision;
    const error = subtract(transformPoint(compose(transform, invert(pair.truth)), pivot), pivot);
    for (const [axis, part] of error.entries()) {
      const sigma = Math.sqrt(covariance[3 + axis][3 + axis]);
      expect(sigma).toBeLessThan(0.0003);
      expect(Math.abs(part)).toBeLessThan(4 * sigma);
    }
  });

  it('are placed by the last stage of the automatic search', () => {
    const begun = unplaced('');
    expect(wantsObjects(begun, AUTO)).toBe(true);
    const { verdict, candidates } = finishPair(pair, begun, AUTO);
    expect(verdict).toBe('confident');
    expectTruth(pair, candidates[0].transform, CLOSE);
  });

  it('snap together from a pose set by hand', () => {
    const start = compose(shift([0.04, 0.05, 0.02]), compose(turnAbout([4, 0, 0], [0, 0, 0.02]), pair.truth));
    expectTruth(pair, snapPose(pair, start).candidates[0].transform, CLOSE);
  });

  it('leave out a ball that was moved', () => {
    const parts = mixedRack(1).map((part) =>
      part.radius === 0.35 ? { ...part, center: subtract(part.center, [0, 0.004, 0.002]) } : part,
    );
    const joined = joinObjects(pairOf(rack[0], scanRack(parts)[1]), result);
    expect(joined.objects.common).toBe(7);
    expectTruth(pair, joined.candidates[0].transform, CLOSE);
  });

  it('do not count a sphere that is a target, nor what is excluded', () => {
    const spheres = pair.source.objects
      .filter(({ shape }) => shape.kind === 'sphere')
      .map(({ shape }) => shape);
    const source = { ...pair.source, targets: { spheres: spheres.slice(0, 1), searches: [], notes: [] } };
    expect(joinObjects({ ...pair, source }, result).objects.common).toBe(7);
    const box = { center: spheres[1].center, axes: pair.truth.rotation, halfSides: [0.25, 0.25, 0.25] };
    const matching = { excluded: { source: [box], target: [] } };
    expect(joinObjects({ ...pair, matching }, result).objects.common).toBe(7);
  });

  describe('where the surfaces hold one direction weakly', () => {
    const variances = [1e-10, 1e-10, 1e-10, 0.003 ** 2, 1e-9, 1e-9];
    const weak = {
      ...result,
      objects: undefined,
      candidates: [{ ...result.candidates[0], transform: compose(shift([0.006, 0, 0]), pair.truth) }],
      precision: {
        ...result.precision,
        covariance: variances.map((variance, row) =>
          variances.map((_, column) => (row === column ? variance : 0)),
        ),
        details: { spread: 2 },
      },
    };

    it('hold it, even if only one scan recognised them', () => {
      expect(wantsObjects(weak, AUTO)).toBe(true);
      const mended = finishPair({ ...pair, source: { ...pair.source, objects: [] } }, weak, AUTO);
      expectTruth(pair, mended.candidates[0].transform, { degrees: 0.005, metres: 0.0005 });
      expect(mended.objects.surfaces.transform).toEqual(weak.candidates[0].transform);
      expect(wantsObjects(mended, AUTO)).toBe(false);
    });

    it('leave the pose to surfaces that hold it better than they do', () => {
      const covariance = weak.precision.covariance.map((row) => row.map((entry) => Math.min(entry, 1e-12)));
      const held = { ...weak, candidates: result.candidates, precision: { ...weak.precision, covariance } };
      expect(joinObjects(pair, held)).toBe(held);
    });

    it('are not sought once it is held firmly', () => {
      const covariance = weak.precision.covariance.map((row) => row.map((entry) => Math.min(entry, 1e-9)));
      expect(wantsObjects({ ...weak, precision: { ...weak.precision, covariance } }, AUTO)).toBe(false);
    });
  });
});

it('is not sure of a rack whose bays repeat, but offers the truth', () => {
  const repeating = pairOf(...scanRack(repeatingRack()));
  const { verdict, candidates } = registerPair(repeating, OBJECTS);
  expect(verdict).toBe('ambiguous');
  expect(candidates.some(({ transform }) => isNearTruth(repeating, transform))).toBe(true);
});

it('does not join two racks that are built of the same parts', () => {
  expect(registerPair(pairOf(rack[0], scanRack(mixedRack(2))[1]), OBJECTS).verdict).not.toBe('confident');
});

it('says what scans without objects lack', () => {
  const bare = { ...pair, source: { ...pair.source, objects: [] } };
  expect(registerPair(bare, OBJECTS)).toMatchObject({
    verdict: 'unplaced',
    reason: expect.stringContaining('pipes, vessels or planes'),
  });
});
