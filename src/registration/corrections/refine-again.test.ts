import { expect, test } from 'vitest';
import { compose, shift } from '../../math/pose.ts';
import { NO_ROTATION } from '../../math/rotation.ts';
import { median } from '../../math/statistics.ts';
import { office } from '../../simulation/sites/office.ts';
import { scanDistances } from '../scan-distances.ts';
import { DEFAULT_MATCHING } from '../surface-matching/matching-settings.ts';
import { expectTruth, simulatedPair } from '../testing/pairs.ts';
import { refineAgain } from './refine-again.ts';

const pair = simulatedPair(office(), { step: 0.7, tilt: 0 });
const lifted = (metres) => compose(shift([0, 0, metres]), pair.truth);
const candidate = (transform) => ({ transform, method: 'axes', overlap: 0.5, conflict: 0, score: 0.5 });
const linkAt = (transform) => ({
  verdict: 'confident',
  reason: 'As judged.',
  candidates: [candidate(transform), candidate(lifted(5))],
  precision: null,
});

test('refining again mends the pose, and keeps the verdict and the rivals', () => {
  const link = linkAt(lifted(0.02));
  const refined = refineAgain(pair, link);
  expectTruth(pair, refined.candidates[0].transform);
  expect(refined).toMatchObject({ verdict: 'confident', reason: 'As judged.' });
  expect(refined.candidates).toMatchObject([{ method: 'axes' }, link.candidates[1]]);
});

test('a fixed parameter keeps exactly the value that the link had', () => {
  const matching = { priors: { ...DEFAULT_MATCHING.priors, z: 0 } };
  const { candidates } = refineAgain({ ...pair, matching }, linkAt(lifted(0.002)));
  expect(candidates[0].transform.translation[2]).toBeCloseTo(pair.truth.translation[2] + 0.002, 9);
});

test('a refinement that would spoil the fit, or has nothing to match, is refused', () => {
  const leaning = simulatedPair(office(), { step: 0.7, tilt: 2 });
  const levelled = refineAgain({ ...leaning, matching: { keepLevel: true } }, linkAt(leaning.truth));
  expect(levelled).toMatchObject({ candidates: [], reason: expect.stringMatching(/out of their fit/) });

  const inTheAir = { center: [0, 0, 50], axes: NO_ROTATION, halfSides: [1, 1, 1] };
  const empty = refineAgain({ ...pair, matching: { subpatches: [inTheAir] } }, linkAt(pair.truth));
  expect(empty).toMatchObject({ candidates: [], reason: expect.stringMatching(/Too little/) });
});

test('the distance map shows a lift on the floor and not on the walls, whatever else agrees', () => {
  const { source, target, truth } = pair;
  const { positions } = source.scan;
  const neighbours = [truth, lifted(0.02)].map((transform) => ({ scan: target, transform }));
  const heights = Array.from({ length: source.scan.count }, (_, index) => positions[3 * index + 2]);
  const floor = heights.reduce((a, b) => Math.min(a, b));
  const typical = (distances, low, high) =>
    median(
      distances.filter(
        (distance, index) => distance >= 0 && heights[index] - floor > low && heights[index] - floor < high,
      ),
    );
  const right = scanDistances(source, neighbours.slice(0, 1), positions);
  expect(typical(right, 0, 0.05)).toBeLessThan(0.0015);
  const off = scanDistances(source, neighbours, positions);
  expect(typical(off, 0, 0.05)).toBeCloseTo(0.02, 2.7);
  expect(typical(off, 1.5, 2.2)).toBeLessThan(0.002);
  expect(scanDistances(source, [], positions).every(Number.isNaN)).toBe(true);
});
