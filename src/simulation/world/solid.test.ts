import { describe, expect, it } from 'vitest';
import { Random } from '../../math/random.ts';
import { addScaled, distance, dot, length, normalize, reject, subtract } from '../../math/vector.ts';
import { Ray } from './body.ts';
import { Hierarchy } from './hierarchy.ts';
import { PLASTER } from './material.ts';
import { box, cone, cylinder, placed, SolidBody, solid, sphere, turned } from './solid.ts';
import { hills, terrainBodies } from './terrain.ts';

const randomVector = (random, size) => [0, 1, 2].map(() => random.between(-size, size));

function shoot(body, origin, direction) {
  const ray = new Ray().aim(origin, normalize(direction), 100);
  body.intercept(ray);
  return ray;
}

const inBox = (half) => (point) => point.every((value, axis) => Math.abs(value) < half[axis]);

const inCone = (base, top, baseRadius, topRadius) => (point) => {
  const axis = normalize(subtract(top, base));
  const share = dot(subtract(point, base), axis) / distance(base, top);
  const radius = baseRadius + share * (topRadius - baseRadius);
  return share > 0 && share < 1 && length(reject(subtract(point, base), axis)) < radius;
};

const [base, top] = [
  [-0.8, 0.2, -0.5],
  [0.9, -0.3, 0.7],
];
const cube = box([-1, -1, -1], [1, 1, 1]);

describe('a ray meets a solid where a march along it first steps inside', () => {
  it.each([
    ['box', [box([1, -0.5, 0.8], [-1, 0.5, -0.8])], inBox([1, 0.5, 0.8])],
    ['turned box', [turned(box([-1, -0.4, -1], [1, 0.4, 1]), [0, 0, Math.PI / 2])], inBox([0.4, 1, 1])],
    ['sphere', [sphere([0.1, 0.2, 0.3], 0.9)], (point) => distance(point, [0.1, 0.2, 0.3]) < 0.9],
    ['cylinder', [cylinder(base, top, 0.6)], inCone(base, top, 0.6, 0.6)],
    ['cone', [cone(base, top, 1.2, 0)], inCone(base, top, 1.2, 0)],
    [
      'box with overlapping cuts',
      [cube, [cylinder(base, top, 0.6), sphere([1, 0, 0], 0.7)]],
      (point) =>
        inBox([1, 1, 1])(point) && !inCone(base, top, 0.6, 0.6)(point) && distance(point, [1, 0, 0]) > 0.7,
    ],
  ])('%s', (_, parts, inside) => {
    const body = new SolidBody(solid(PLASTER, ...parts));
    const random = new Random(1);
    const stride = 0.001;
    let hits = 0;
    for (let shot = 0; shot < 200; shot++) {
      const origin = addScaled([0, 0, 0], normalize(randomVector(random, 1)), 3);
      const direction = normalize(subtract(randomVector(random, 1), origin));
      let marched = 0;
      while (marched < 6 && !inside(addScaled(origin, direction, marched))) marched += stride;
      const ray = shoot(body, origin, direction);
      expect(ray.surface !== null).toBe(marched < 6);
      if (!ray.surface) continue;
      hits++;
      expect(Math.abs(ray.range - marched)).toBeLessThan(stride);
      const point = ray.pointAt(ray.range);
      const sides = [-1e-6, 1e-6].map((step) => inside(addScaled(point, ray.surface.normalAt(point), step)));
      expect(sides[0]).not.toBe(sides[1]);
    }
    expect(hits).toBeGreaterThan(80);
  });
});

it('opens a cut that is flush with both faces, also once placed', () => {
  const [wall] = placed(
    [solid(PLASTER, cube, [cylinder([-1, 0, 0], [1, 0, 0], 0.5)])],
    [10, 0, 0],
    Math.PI / 2,
  );
  expect(shoot(new SolidBody(wall), [10, -5, 0], [0, 1, 0]).surface).toBeNull();
  expect(shoot(new SolidBody(wall), [10.6, -5, 0], [0, 1, 0]).range).toBeCloseTo(4, 12);
});

it('finds the wall of a cavity from within', () => {
  const cave = new SolidBody(solid(PLASTER, cube, [sphere([0, 0, 0], 0.8)]));
  expect(shoot(cave, [0, 0, 0], [1, 2, 3]).range).toBeCloseTo(0.8, 12);
});

it('finds the same nearest body through the hierarchy as by trying all', () => {
  const random = new Random(2);
  const spheres = Array.from({ length: 300 }, () => sphere(randomVector(random, 10), random.between(0.1, 1)));
  const bodies = [
    ...spheres.map((volume) => new SolidBody(solid(PLASTER, volume))),
    ...terrainBodies({ material: PLASTER, heightAt: hills(1, 2, 5), reach: 8, cellSize: 1 }),
  ];
  const hierarchy = new Hierarchy(bodies);
  const everyBody = { intercept: (ray) => bodies.map((body) => body.intercept(ray)) };
  for (let shot = 0; shot < 1000; shot++) {
    const origin = randomVector(random, 12);
    const direction = shot % 5 === 0 ? [0, 0, -1] : randomVector(random, 1);
    expect(shoot(hierarchy, origin, direction).range).toBe(shoot(everyBody, origin, direction).range);
  }
});

it('lets no ray through a terrain, even at its knots', () => {
  const heightAt = hills(3, 1, 4);
  const terrain = new Hierarchy(terrainBodies({ material: PLASTER, heightAt, reach: 4, cellSize: 0.5 }));
  for (let x = -3; x <= 3; x += 0.5) {
    for (let y = -3; y <= 3; y += 0.5) {
      expect(shoot(terrain, [x, y, 9], [0, 0, -1]).range).toBeCloseTo(9 - heightAt(x, y), 9);
    }
  }
});
