import { expect, it } from 'vitest';
import { Random } from '../math/random.ts';
import { addScaled, distance, dot, length, normalize } from '../math/vector.ts';
import { offsetFromCircle } from './circle.ts';
import { circleProblem, estimateCircle, fitCircle, planeAxes } from './circle-fit.ts';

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

it('has the derivatives that finite differences give', () => {
  const circle = { ...truth, center: [1, 2, 3] };
  const points = pointsOnArc(circle, 4, 5, 0.3);
  const problem = circleProblem(points);
  const observe = (state) => {
    const rows = [];
    problem.observe(state, { add: (derivatives, residual) => rows.push({ derivatives, residual }) });
    return rows;
  };
  const rows = observe(circle);
  expect(Math.hypot(rows[0].residual, rows[1].residual)).toBeCloseTo(
    length(offsetFromCircle(circle, points[0])),
    12,
  );
  for (let parameter = 0; parameter < 6; parameter++) {
    const step = Array.from({ length: 6 }, (_, index) => (index === parameter ? 1e-7 : 0));
    observe(problem.move(circle, step)).forEach(({ residual }, row) => {
      expect((residual - rows[row].residual) / 1e-7).toBeCloseTo(rows[row].derivatives[parameter], 5);
    });
  }
});
