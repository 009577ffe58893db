import { expect, it } from 'vitest';
import { Random } from '../math/random.ts';
import { addScaled, distance, dot, normalize } from '../math/vector.ts';
import { estimateCircle, fitCircle } from './circle-fit.ts';
import { planeAxes } from './primitive.ts';

const truth = { center: [2_600_000.5, 1_200_000.25, 400], normal: normalize([1, -2, 0.5]), radius: 1.5 };

function pointsOnArc({ center, normal, radius }, arc, count, noise = 0) {
  const random = new Random(1);
  const [first, second] = planeAxes(normal);
  return Array.from({ length: count }, (_, index) => {
    const angle = (arc * index) / count;
    const point = addScaled(
      addScaled(center, first, radius * Math.cos(angle)),
      second,
      radius * Math.sin(angle),
    );
    return point.map((value) => value + noise * random.gaussian());
  });
}

it.each([0.5, 2, 2 * Math.PI])('recovers an exact arc of %f radians at georeferenced coordinates', (arc) => {
  const circle = fitCircle(pointsOnArc(truth, arc, 30));
  expect(distance(circle.center, truth.center)).toBeLessThan(1e-6);
  expect(circle.radius).toBeCloseTo(truth.radius, 6);
  expect(Math.abs(dot(circle.normal, truth.normal))).toBeCloseTo(1, 10);
});

it('does not draw a short noisy arc too tight, as the estimate does', () => {
  const points = pointsOnArc(truth, 1, 4000, 0.02);
  expect(estimateCircle(points).radius).toBeLessThan(truth.radius - 0.1);
  expect(Math.abs(fitCircle(points).radius - truth.radius)).toBeLessThan(0.025);
});

it('gives nothing for collinear, identical or too few points', () => {
  expect(fitCircle([0, 1, 2, 5].map((step) => [step, 2 * step, 1 - step]))).toBeNull();
  expect(fitCircle([0, 1, 2].map(() => [1, 1, 1]))).toBeNull();
  expect(fitCircle(pointsOnArc(truth, 1, 2))).toBeNull();
});
