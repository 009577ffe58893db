import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Pose, transformPoint } from '../math/pose.ts';
import { angleBetweenRotations, NO_ROTATION, rotate, rotationFromVector } from '../math/rotation.ts';
import { addScaled, cross, DEGREE, distance, dot, type Vector3 } from '../math/vector.ts';
import { posesBeside } from './extent.ts';
import { applyMove, orderedAxes, stepSize } from './nudge.ts';

const part = fc.integer({ min: -300, max: 300 }).map((value) => value / 100);
const rotations = fc.tuple(part, part, part).map(rotationFromVector);

test('ordered axes are the scene’s own, right-handed, with Z nearest to up', () => {
  const property = fc.property(rotations, rotations, (axes, [up]) => {
    const [x, y, z] = orderedAxes(axes, up);
    expect(distance(cross(x, y), z)).toBeLessThan(1e-9);
    expect(dot(z, up)).toBeCloseTo(Math.max(...axes.map((axis) => Math.abs(dot(axis, up)))), 9);
    expect(Math.max(...axes.map((axis) => Math.abs(dot(axis, x))))).toBeCloseTo(1, 9);
    const withoutAxes = orderedAxes(null, up);
    expect(distance(cross(withoutAxes[0], withoutAxes[1]), up)).toBeLessThan(1e-9);
  });
  fc.assert(property, { seed: 1 });
});

test('a move follows a scene axis, and a turn leaves the pivot in place', () => {
  const axes = rotationFromVector([0.1, 0.2, 0.7]);
  const start: Pose = { rotation: rotationFromVector([0, 0, 2]), translation: [500_000, 5_000_000, 3] };
  const pivot: Vector3 = [3, -2, 1];
  const place = transformPoint(start, pivot);
  const moved = applyMove(start, axes, pivot, { kind: 'move', axis: 1, amount: -4 });
  expect(distance(transformPoint(moved, pivot), addScaled(place, axes[1], -4))).toBeLessThan(1e-8);
  const turned = applyMove(start, axes, pivot, { kind: 'turn', axis: 2, amount: 1 });
  expect(distance(transformPoint(turned, pivot), place)).toBeLessThan(1e-8);
  expect(angleBetweenRotations(turned.rotation, start.rotation)).toBeCloseTo(1, 9);
});

test('steps suit the size of the scan', () => {
  expect([0.08, 6, 60].map((radius) => stepSize('move', radius, false))).toEqual([0.001, 0.1, 1]);
  expect(stepSize('turn', 6, true)).toBeCloseTo(0.1 * DEGREE, 12);
});

test('scans set beside others stand upright in a row, touching at most', () => {
  const lying = { extent: { middle: [9, 9, 9] as Vector3, radius: 2 }, axes: rotationFromVector([1, 0, 0]) };
  const poses = posesBeside([{ middle: [1, 0, 0], radius: 3 }], NO_ROTATION, [lying, lying]);
  expect(distance(transformPoint(poses[0], [9, 9, 9]), [6, 0, 0])).toBeLessThan(1e-9);
  expect(distance(transformPoint(poses[1], [9, 9, 9]), [10, 0, 0])).toBeLessThan(1e-9);
  expect(distance(rotate(poses[0].rotation, lying.axes[2]), [0, 0, 1])).toBeLessThan(1e-9);
});
