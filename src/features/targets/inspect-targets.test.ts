import { describe, expect, it } from 'vitest';
import { add, distance, length, vectorAt } from '../../math/vector.ts';
import { closeUpOf } from './close-up.ts';
import { findTargets } from './find-targets.ts';
import { fitTargetNear } from './fit-near.ts';
import { panoramaOf, pointAtPixel, pointsAboutPixel } from './panorama.ts';
import { withoutTarget, withTarget } from './target.ts';
import { ball, onStem, pipe, RADIUS, scanOfThings } from './testing/scenes.ts';

const FREE = [4, 0.7, 0.2];
/** Wedged between two posts, so that the finder passes it over. */
const WEDGED = [4, -0.5, 0];
const { scan } = scanOfThings([
  onStem(FREE),
  ball(WEDGED),
  ...[-0.64, -0.36].map((y) => pipe([4, y, -1.5], [4, y, 2.5], 0.05)),
  pipe([3, 0, -1.5], [3, 0, 2.5]),
  onStem([3, -0.8, -0.5], 0.1),
]);
const settings = { radius: RADIUS };
const [targets] = findTargets([scan], settings);

describe('pointing out a sphere', () => {
  it('fits it from a click beside it, and adds it once', () => {
    expect(targets.spheres).toHaveLength(1);
    const sphere = fitTargetNear(scan, add(WEDGED, [-0.05, 0.1, 0.03]), settings, targets.searches);
    expect(distance(sphere.center, WEDGED)).toBeLessThan(0.002);
    expect(sphere.range).toBeCloseTo(length(WEDGED), 2);
    const twice = withTarget(withTarget(targets, sphere), sphere);
    expect(twice.spheres.map(({ name }) => name)).toEqual(['T1', 'T2']);
    expect(withoutTarget(twice, 2)).toEqual(targets);
  });

  it('needs no viewpoint, and can tell the size', () => {
    const far = [9000, 0, 0];
    const sphere = fitTargetNear({ ...scan, origin: far, viewpoint: undefined }, add(FREE, far), {
      radius: 'common',
    });
    expect(distance(sphere.center, add(FREE, far))).toBeLessThan(0.002);
    expect(sphere).toMatchObject({ radius: RADIUS, range: null });
  });

  it.each([
    ['a pipe of its radius', [2.93, 0, 0], /No sphere 145 mm across fits/],
    ['a wall', [11, 1, 0], /No sphere 145 mm across fits/],
    ['the air', [7, 1, 0], /Point at the sphere itself/],
    ['a larger ball', [2.9, -0.78, -0.48], /about (199|200|201).* mm across, not 145 mm/],
  ])('refuses %s', (_, point, message) => {
    expect(() => fitTargetNear(scan, point, settings)).toThrow(message);
  });
});

it('a close-up holds the sphere and its stem, with their distances from the sphere', () => {
  const [target] = targets.spheres;
  const { positions, residuals, limit } = closeUpOf(scan, target);
  const onSphere = residuals.filter((residual) => Math.abs(residual) < limit);
  expect(Math.abs(onSphere.length - target.points)).toBeLessThan(4);
  expect(residuals.length).toBeGreaterThan(onSphere.length + 5);
  expect(length(vectorAt(positions, 7)) - RADIUS).toBeCloseTo(residuals[7], 6);
});

it('a panorama is cropped to the view, and marks each target where it shows', () => {
  const panorama = panoramaOf(scan, targets.spheres);
  const { width, height, marks, rangeShades, intensityShades } = panorama;
  expect(width / height).toBeCloseTo(40 / 32, 1);
  expect(rangeShades.filter(Boolean).length).toBeGreaterThan(0.95 * width * height);
  expect(intensityShades).toHaveLength(width * height);
  const [{ x, y, radius }] = marks;
  // The target is 10 degrees to the left and 3 degrees up, in a view of 20 to each side and 12 up.
  expect([x / width, y / height]).toEqual([expect.closeTo(0.25, 1), expect.closeTo(9 / 32, 1)]);
  expect(distance(pointAtPixel(panorama, x, y), FREE)).toBeCloseTo(RADIUS, 2);
  expect(distance(pointAtPixel(panorama, x + 2 * radius, y), FREE)).toBeGreaterThan(1);
  expect(pointAtPixel(panorama, -1, y)).toBeNull();
  expect(panoramaOf(scan, [], 100).width).toBe(100);
});

it('a panorama stands upright where y is up', () => {
  const turn = ([x, y, z]) => [y, z, x];
  const positions = scan.positions.map((_, at) => scan.positions[at - (at % 3) + ((at + 1) % 3)]);
  const turned = { ...scan, positions, origin: turn(scan.origin) };
  const [target] = targets.spheres;
  const panorama = panoramaOf(turned, [{ ...target, center: turn(target.center) }], 2048, [0.1, 0.99, 0]);
  const upright = panoramaOf(scan, [target]);
  expect(panorama.rangeShades).toEqual(upright.rangeShades);
  const [{ x, y }] = panorama.marks;
  expect(distance(pointAtPixel(panorama, x, y), turn(FREE))).toBeCloseTo(RADIUS, 2);
});

it('a click beside a sphere in a panorama also offers the sphere', () => {
  const panorama = panoramaOf(scan, targets.spheres);
  const [{ x, y, radius }] = panorama.marks;
  const [under, nearest] = pointsAboutPixel(panorama, x + 2 * radius, y, 2 * radius);
  expect(distance(under, FREE)).toBeGreaterThan(1);
  expect(distance(nearest, FREE)).toBeLessThan(1.2 * RADIUS);
});
