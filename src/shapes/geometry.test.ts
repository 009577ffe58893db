import { describe, expect, it } from 'vitest';
import { Random } from '../math/random.ts';
import { indices } from '../math/selection.ts';
import { randomVector } from '../math/testing/random-geometry.ts';
import { add, addScaled, cross, distance, dot, normalize, subtract, vectorAt } from '../math/vector.ts';
import { shapeProblem } from './adjust.ts';
import { distanceTo } from './bounded-distance.ts';
import { DistanceField } from './distance-field.ts';
import { meshOf } from './mesh.ts';
import { nearestPipeSize } from './pipe-sizes.ts';
import { primitiveOf } from './primitive.ts';
import { SHAPE_KINDS, SURFACE_KINDS } from './shape.ts';
import { surface } from './testing/surfaces.ts';

it.each(SHAPE_KINDS)('a %s has the derivatives that finite differences give', (kind) => {
  const { shape, points } = surface(kind, { count: 5, noise: 0.03 });
  const problem = shapeProblem(kind, points);
  const observe = (state) => {
    const rows = [];
    problem.observe(state, {
      add: (derivatives, residual) => rows.push({ derivatives: [...derivatives], residual }),
    });
    return rows;
  };
  const start = primitiveOf(shape);
  const rows = observe(start);
  for (const parameter of indices(problem.parameters)) {
    const step = indices(problem.parameters).map((index) => (index === parameter ? 1e-7 : 0));
    observe(problem.move(start, step)).forEach(({ residual }, row) => {
      expect((residual - rows[row].residual) / 1e-7).toBeCloseTo(rows[row].derivatives[parameter], 5);
    });
  }
});

describe.each(SURFACE_KINDS)('a %s', (kind) => {
  const { shape, pointAt } = surface(kind);

  it('gives the signed distance, and its derivative by the point', () => {
    const field = new DistanceField(primitiveOf(shape));
    for (const off of [-0.05, 0.1]) {
      expect(field.distance(...pointAt(0.3, 0.6, off))).toBeCloseTo(off, 12);
      const outward = normalize(subtract(pointAt(0.3, 0.6, 1), pointAt(0.3, 0.6)));
      expect(distance(field.normal(), outward)).toBeLessThan(1e-9);
    }
  });

  it('has a mesh that lies on it and faces outward', () => {
    const { origin, positions, normals, indices: corners } = meshOf(shape);
    const fromShape = distanceTo(shape);
    expect(corners.length).toBeGreaterThan(0);
    for (let corner = 0; corner < corners.length; corner += 21) {
      const [a, b, c] = [0, 1, 2].map((next) => add(origin, vectorAt(positions, corners[corner + next])));
      const normal = vectorAt(normals, corners[corner]);
      expect(Math.abs(fromShape(...a))).toBeLessThan(1e-6);
      expect(fromShape(...addScaled(a, normal, 0.01))).toBeCloseTo(0.01, 5);
      expect(dot(cross(subtract(b, a), subtract(c, a)), normal)).toBeGreaterThan(-1e-12);
    }
  });
});

it.each([
  ['plane', 1, 1],
  ['cylinder', 2, 1],
  ['cone', 2, 1],
  ['torus', 1, 2],
])('a bounded %s is as far from a point as brute force finds', (kind, aroundU, aroundV) => {
  const { shape, pointAt } = surface(kind);
  const steps = indices(121).map((step) => step / 120);
  const dense = steps.flatMap((u) => steps.map((v) => pointAt(aroundU * u, aroundV * v)));
  const random = new Random(3);
  for (let trial = 0; trial < 25; trial++) {
    const point = add(pointAt(0.5, 0.5), randomVector(random, 0.8));
    const nearest = dense.reduce(
      (least, other) => Math.min(least, distance(point, other)),
      Number.POSITIVE_INFINITY,
    );
    expect(Math.abs(distanceTo(shape)(...point))).toBeCloseTo(nearest, 2);
  }
});

it('names the nearest standard pipe, and says whether it matches', () => {
  const sizeOf = (radius) => nearestPipeSize({ kind: 'cylinder', start: [0, 0, 0], end: [0, 0, 1], radius });
  expect(sizeOf(0.0845)).toMatchObject({
    dn: 150,
    nps: '6',
    matches: true,
    difference: expect.closeTo(0.000725, 6),
  });
  expect(sizeOf(0.095)).toMatchObject({ dn: 150, matches: false });
  expect(sizeOf(0.305)).toMatchObject({ dn: 600, nps: '24', matches: true });
  expect([sizeOf(0.003), sizeOf(2), nearestPipeSize(surface('sphere').shape)]).toEqual([null, null, null]);
});

it('gives a tank no pipe size', () => {
  const sizeOf = (diameter, length) =>
    nearestPipeSize({ kind: 'cylinder', start: [0, 0, 0], end: [0, 0, length], radius: diameter / 2 });
  expect([sizeOf(1.4, 1.3), sizeOf(1.4, 10), sizeOf(0.96, 1.3)]).toEqual([null, null, null]);
  expect([sizeOf(0.96, 10), sizeOf(1.225, 1)]).toMatchObject([
    { matches: false },
    { dn: 1200, matches: true },
  ]);
});
