import { expect, test } from 'vitest';
import { pointsOf } from '../../cloud/testing/scans.ts';
import { compose, shift, transformPoint } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { angleBetweenRotations, rotate, transpose } from '../../math/rotation.ts';
import { randomPose, randomVector } from '../../math/testing/random-geometry.ts';
import { DEGREE, distance, scale } from '../../math/vector.ts';
import { CORRIDOR_BAY, corridor } from '../../simulation/sites/corridor.ts';
import { symmetricRoom } from '../../simulation/sites/symmetric-room.ts';
import { compareOutlines, outlineOf } from '../outline.ts';
import { poseFromPointPairs } from '../point-pairs.ts';
import { expectTruth, isNearTruth, simulatedPair } from '../testing/pairs.ts';
import { assessPose, classifyPoints } from './assess.ts';
import { nextFit } from './next-fit.ts';
import { listRotations, solveRotation } from './rotations.ts';
import { snapPose } from './snap.ts';

const pair = simulatedPair(corridor(2));
const along = rotate(transpose(pair.worldFromTarget.rotation), [1, 0, 0]);
const slid = (metres) => compose(shift(scale(along, metres)), pair.truth);

test('conflict rises and the score falls as the scan leaves its place', () => {
  const [right, wrong] = [pair.truth, slid(0.7)].map((transform) => assessPose(pair, transform));
  expect(right.conflict).toBeLessThan(0.005);
  expect(wrong.conflict).toBeGreaterThan(0.05);
  expect(wrong.score).toBeLessThan(right.score / 2);
});

test('one bay off, the points in conflict are those of the cabinet', () => {
  const { scan } = pair.source;
  const classes = classifyPoints(pair, slid(-CORRIDOR_BAY), scan.positions);
  const conflicting = pointsOf(scan)
    .filter((_, index) => classes[index] === 2)
    .map((point) => transformPoint(compose(pair.worldFromTarget, pair.truth), point));
  expect(conflicting.length).toBeGreaterThan(200);
  expect(
    conflicting.filter(([x, , z]) => Math.abs(x - 43) < 0.8 && z < 1.4).length / conflicting.length,
  ).toBeGreaterThan(0.9);
});

test.each([0.05, -0.5])('Snap draws the scan in from %f m', (metres) => {
  const { candidates, reason } = snapPose(pair, slid(metres));
  expectTruth(pair, candidates[0].transform);
  expect(reason).toMatch(/^It fits here/);
});

test('Snap far from any fit leaves the scan where it is, and says so', () => {
  const lifted = compose(shift([0, 0, 40]), pair.truth);
  const { candidates, reason } = snapPose(pair, lifted);
  expect(isNearTruth({ ...pair, truth: lifted }, candidates[0].transform)).toBe(true);
  expect(reason).toMatch(/do not fit here/);
});

test('the next fit along the corridor is one bay on, and there is none above it', () => {
  expect(isNearTruth(pair, nextFit(pair, slid(-CORRIDOR_BAY), along).transform)).toBe(true);
  expect(isNearTruth(pair, nextFit(pair, slid(CORRIDOR_BAY), scale(along, -1)).transform)).toBe(true);
  expect(nextFit(pair, pair.truth, [0, 0, 1])).toBeNull();
});

test('lines match at the true pose, and few do beside it', () => {
  const outlines = [outlineOf(pair.source), outlineOf(pair.target)];
  const right = compareOutlines(pair, pair.truth, outlines);
  expect(right.lines.length).toBeGreaterThan(2 * compareOutlines(pair, slid(0.7), outlines).lines.length);
  expect(right.planeDistance).toBeLessThan(0.005);
});

test('a symmetric room lists all 24 rotations, the two that fit first, and each can be solved', () => {
  const room = simulatedPair(symmetricRoom(2));
  const options = listRotations(room, null);
  expect(options.length).toBe(24);
  expect(angleBetweenRotations(options[0].rotation, options[1].rotation) / DEGREE).toBeCloseTo(180, 0);
  const right = options
    .slice(0, 2)
    .find(({ rotation }) => angleBetweenRotations(rotation, room.truth.rotation) < DEGREE);
  expect(right.plausible).toBe(true);
  expectTruth(room, solveRotation(room, right.rotation).candidates[0].transform);
});

test('picked pairs give their pose, in map coordinates too', () => {
  const random = new Random(1);
  const truth = randomPose(random, 1e6);
  const pairs = [0, 1, 2]
    .map(() => randomVector(random, 4))
    .map((source) => ({ source, target: transformPoint(truth, source) }));
  const { transform, rms } = poseFromPointPairs(pairs);
  expect(distance(transform.translation, truth.translation)).toBeLessThan(1e-6);
  expect(rms).toBeLessThan(1e-6);
  expect(() => poseFromPointPairs(pairs.slice(1))).toThrow(/at least three/);
  expect(() => poseFromPointPairs([0, 1, 2].map((x) => ({ source: [x, 0, 0], target: [0, x, 0] })))).toThrow(
    /one line/,
  );
});
