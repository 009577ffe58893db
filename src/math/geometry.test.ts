import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Moments } from './moments.ts';
import { compose, invert, poseFromRows, poseToRows, transformPoint } from './pose.ts';
import { Random } from './random.ts';
import { fitPose } from './rigid-fit.ts';
import {
  angleBetweenRotations,
  rotate,
  rotationFromVector,
  transpose,
  vectorFromRotation,
} from './rotation.ts';
import { eigenvalues, eigenvector } from './symmetric-eigen.ts';
import { randomPose, randomVector } from './testing/random-geometry.ts';
import { distance, dot, length, scale } from './vector.ts';

const forAnySeed = (check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      check(new Random(seed));
    }),
    { seed: 2 },
  );

test('a quarter turn about z takes x to y', () => {
  expect(distance(rotate(rotationFromVector([0, 0, Math.PI / 2]), [1, 0, 0]), [0, 1, 0])).toBeLessThan(1e-15);
});

test('rotation vectors survive the trip through a matrix, half turns too', () =>
  forAnySeed((random) => {
    const axis = randomVector(random);
    for (const angle of [1e-9, 1, Math.PI - 1e-9]) {
      const vector = scale(axis, angle / length(axis));
      expect(distance(vectorFromRotation(rotationFromVector(vector)), vector)).toBeLessThan(1e-12);
    }
  }));

test('poses compose, invert and pass through rows', () =>
  forAnySeed((random) => {
    const [first, second, point] = [randomPose(random), randomPose(random), randomVector(random)];
    const both = poseFromRows(poseToRows(compose(second, first)));
    const moved = transformPoint(second, transformPoint(first, point));
    expect(distance(transformPoint(both, point), moved)).toBeLessThan(1e-12);
    expect(distance(transformPoint(invert(both), moved), point)).toBeLessThan(1e-12);
  }));

test('three or more exact points give back their pose', () =>
  forAnySeed((random) => {
    const truth = randomPose(random);
    const points = Array.from({ length: 3 + random.index(5) }, () => randomVector(random, 5));
    const found = fitPose(points.map((source) => ({ source, target: transformPoint(truth, source) })));
    expect(angleBetweenRotations(found.rotation, truth.rotation)).toBeLessThan(1e-8);
    expect(distance(found.translation, truth.translation)).toBeLessThan(1e-7);
  }));

test.each([[[1, 2, 5]], [[0, 3, 3]], [[0, 0, 4]], [[2, 2, 2]]])(
  'a matrix built from the eigenvalues %j gives them back, with their vectors',
  (values) =>
    forAnySeed((random) => {
      const columns = transpose(randomPose(random).rotation);
      const entry = (row, column) =>
        dot(
          columns[row],
          columns[column].map((part, index) => part * values[index]),
        );
      const matrix = [entry(0, 0), entry(0, 1), entry(0, 2), entry(1, 1), entry(1, 2), entry(2, 2)];
      const rows = [0, 1, 2].map((row) => [0, 1, 2].map((column) => entry(row, column)));
      expect(distance(eigenvalues(matrix), values)).toBeLessThan(1e-6);
      for (const value of values) {
        const vector = eigenvector(matrix, value);
        expect(length(vector)).toBeCloseTo(1, 12);
        expect(distance(rotate(rows, vector), scale(vector, value))).toBeLessThan(1e-6);
      }
    }),
);

test('moments give the normal and the scatter of a noisy plane', () => {
  const random = new Random(3);
  const pose = randomPose(random);
  const moments = new Moments();
  for (let index = 0; index < 4000; index++) {
    moments.add(
      ...transformPoint(pose, [3 * random.gaussian(), random.gaussian(), 0.01 * random.gaussian()]),
    );
  }
  const { normal, residual, width } = moments.plane();
  expect(Math.abs(dot(normal, rotate(pose.rotation, [0, 0, 1])))).toBeGreaterThan(1 - 1e-6);
  expect(residual).toBeCloseTo(0.01, 3);
  expect(width).toBeCloseTo(1, 1);
  expect(Math.abs(dot(moments.longestDirection(), rotate(pose.rotation, [1, 0, 0])))).toBeGreaterThan(0.999);
});
