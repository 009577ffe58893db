import { describe, expect, it } from 'vitest';
import { Random } from '../math/random.ts';
import { indices } from '../math/selection.ts';
import { sum } from '../math/statistics.ts';
import { angleBetween, DEGREE, distance, dot, subtract } from '../math/vector.ts';
import { DistanceField } from './distance-field.ts';
import { fitShape } from './fit-shape.ts';
import { fitSimplest } from './fit-simplest.ts';
import { primitiveOf } from './primitive.ts';
import { SHAPE_KINDS, SURFACE_KINDS } from './shape.ts';
import { surface } from './testing/surfaces.ts';

const GEOREFERENCED = [2_600_000, 1_200_000, 400];
const GRID = [0.05, 0.5, 0.95].flatMap((u) => [0.05, 0.5, 0.95].map((v) => [u, v]));

/** The farthest that the true surface lies from the fitted one. */
const worstMiss = (fit, { pointAt }) =>
  Math.max(
    ...GRID.map(([u, v]) => Math.abs(new DistanceField(primitiveOf(fit.shape)).distance(...pointAt(u, v)))),
  );

const numbersIn = (value) =>
  typeof value === 'number'
    ? [value]
    : typeof value === 'object' && value
      ? Object.values(value).flatMap(numbersIn)
      : [];

describe.each(SHAPE_KINDS)('a %s', (kind) => {
  it('is recovered exactly at georeferenced coordinates', () => {
    const truth = surface(kind, { at: GEOREFERENCED });
    const fit = fitShape(kind, truth.points, { keepOutliers: true });
    expect(fit.rms).toBeLessThan(1e-8);
    for (const name of ['radius', 'halfAngle', 'majorRadius', 'minorRadius'])
      if (name in truth.shape) expect(fit.shape[name]).toBeCloseTo(truth.shape[name], 6);
    for (const name of ['center', 'apex'])
      if (name in truth.shape) expect(distance(fit.shape[name], truth.shape[name])).toBeLessThan(1e-6);
  });

  it.each([2, 3])('withstands a third of outliers, all to one side (seed %i)', (seed) => {
    const truth = surface(kind, { seed, count: 1000, noise: 0.001, outliers: 0.35 });
    const fit = fitShape(kind, truth.points);
    expect(worstMiss(fit, truth)).toBeLessThan(0.001);
    expect(fit.points).toBeGreaterThan(640);
    expect(fit.inliers[0]).toBeGreaterThanOrEqual(350);
  });

  it('gives a reason for too few, coincident or collinear points', () => {
    const reasonFor = (points) => fitShape(kind, new Float64Array(points.flat())).reason;
    expect(
      reasonFor([
        [0, 0, 0],
        [1, 2, 3],
        [Number.NaN, 0, 0],
      ]),
    ).toMatch(/needs at least \d points, and there are 2/);
    expect(reasonFor(indices(20).map(() => [1, 2, 3]))).toMatch(/in one place/);
    expect(reasonFor(indices(20).map((step) => [step, 2 * step, 1 - step]))).toMatch(/on a line/);
  });

  it('never gives a number that is not finite, whatever the points', () => {
    const random = new Random(7);
    for (const count of [3, 5, 7, 9, 30]) {
      const fit = fitShape(
        kind,
        new Float64Array(3 * count).map(() => Math.round(4 * random.next())),
      );
      expect(numbersIn(fit).filter((value) => !Number.isFinite(value))).toEqual([]);
      expect(fit.shape?.kind ?? typeof fit.reason).toMatch(new RegExp(`${kind}|string`));
    }
  });
});

it.each([
  [
    'plane',
    (fit, truth) => [Math.asin(Math.sin(angleBetween(fit.normal, truth.normal))) / DEGREE],
    (sigma) => [sigma.normal],
  ],
  [
    'sphere',
    (fit, truth) => [...subtract(fit.center, truth.center), fit.radius - truth.radius],
    (sigma) => [...sigma.center, sigma.radius],
  ],
  ['cylinder', (fit, truth) => [fit.radius - truth.radius], (sigma) => [sigma.radius]],
  [
    'cone',
    (fit, truth) => [...subtract(fit.apex, truth.apex), fit.halfAngle - truth.halfAngle],
    (sigma) => [...sigma.apex, sigma.halfAngle],
  ],
  [
    'torus',
    (fit, truth) => [
      ...subtract(fit.center, truth.center),
      fit.majorRadius - truth.majorRadius,
      fit.minorRadius - truth.minorRadius,
    ],
    (sigma) => [...sigma.center, sigma.majorRadius, sigma.minorRadius],
  ],
])('gives a %s the standard deviations that repeated fits show', (kind, errorsOf, sigmasOf) => {
  const scores = indices(80).map((seed) => {
    const { shape, points } = surface(kind, { seed, poseSeed: 1, count: 150, noise: 0.002 });
    const fit = fitShape(kind, points, { start: shape });
    return errorsOf(fit.shape, shape).map((error, index) => error / sigmasOf(fit.sigma)[index]);
  });
  for (const index of scores[0].keys()) {
    const ratio = Math.sqrt(sum(scores.map((score) => score[index] ** 2)) / scores.length);
    expect(ratio).toBeGreaterThan(0.75);
    expect(ratio).toBeLessThan(1.3);
  }
});

it('holds a given radius, and gives the covariance of the centre', () => {
  const truth = surface('sphere', { noise: 0.001 });
  const fit = fitShape('sphere', truth.points, { radius: 0.3 });
  expect(fit.shape.radius).toBe(0.3);
  expect(fit.sigma.radius).toBe(0);
  expect(distance(fit.shape.center, truth.shape.center)).toBeLessThan(3e-4);
  for (const axis of [0, 1, 2])
    expect(Math.sqrt(fit.centerCovariance[axis][axis])).toBeCloseTo(fit.sigma.center[axis], 10);
});

it('bounds a shape by its points, and measures their coverage', () => {
  const [cylinder, cone, torus, sphere] = ['cylinder', 'cone', 'torus', 'sphere'].map((kind) => {
    const { shape, points } = surface(kind, { count: 2000 });
    return { truth: shape, ...fitShape(kind, points) };
  });
  expect(distance(cylinder.shape.start, cylinder.shape.end)).toBeCloseTo(1.5, 2);
  expect([cone.shape.startRadius, cone.shape.endRadius]).toEqual([
    expect.closeTo(0.15, 2),
    expect.closeTo(0.6, 2),
  ]);
  expect(dot(cone.shape.axis, cone.truth.axis)).toBeCloseTo(1, 6);
  expect(torus.shape.arc).toBeCloseTo(90, 0);
  for (const { coverage } of [cylinder, cone, torus, sphere]) expect(coverage).toBeCloseTo(0.5, 1);
});

it('says what the points leave undetermined', () => {
  const pipe = surface('cylinder', { noise: 0.001 }).points;
  expect(fitShape('cone', pipe).sigma.apex).toBeNull();
  expect(fitShape('torus', pipe).sigma).toMatchObject({ center: null, majorRadius: null });
  expect(fitShape('sphere', surface('plane').points).reason).toMatch(/in a plane/);
  expect(fitShape('sphere', surface('plane', { noise: 0.001 }).points).reason).toMatch(/curve too little/);
  expect(fitShape('plane', surface('plane', { count: 3 }).points).sigma).toEqual({
    point: null,
    normal: null,
  });
});

it.each(SURFACE_KINDS)('takes a %s for the simplest shape that explains it', (kind) => {
  expect(fitSimplest(surface(kind, { noise: 0.002, outliers: 0.1 }).points).shape.kind).toBe(kind);
});
