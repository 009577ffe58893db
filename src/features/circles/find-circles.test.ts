import { describe, expect, it } from 'vitest';
import { transformPoint } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { rotate, rotationFromVector } from '../../math/rotation.ts';
import { angleBetween, DEGREE, distance, scale, vectorAt } from '../../math/vector.ts';
import { ground, rectangle, room } from '../../simulation/props/building.ts';
import { repeat } from '../../simulation/site.ts';
import { corridor } from '../../simulation/sites/corridor.ts';
import { hall } from '../../simulation/sites/hall.ts';
import { silo } from '../../simulation/sites/silo.ts';
import { symmetricRoom } from '../../simulation/sites/symmetric-room.ts';
import { warehouse } from '../../simulation/sites/warehouse.ts';
import { simulateSurvey } from '../../simulation/survey.ts';
import { PLASTER } from '../../simulation/world/material.ts';
import { box, cylinder, solid, solids, sphere, turned } from '../../simulation/world/solid.ts';
import { findCircles } from './find-circles.ts';

const circlesIn = (scan) => findCircles({ scan, viewpoint: [0, 0, 0], noise: 0 });

/** In the site's coordinates. */
function circlesOf(site, options = {}) {
  const [{ scan, worldFromScan }] = simulateSurvey(site, { stations: [0], step: 0.4, ...options });
  return circlesIn(scan).map((circle) => ({
    ...circle,
    center: transformPoint(worldFromScan, circle.center),
    normal: rotate(worldFromScan.rotation, circle.normal),
  }));
}

function expectFound(circles, { center, normal, radius }, grains = 0.5) {
  const [nearest] = circles.toSorted((a, b) => distance(a.center, center) - distance(b.center, center));
  expect(distance(nearest.center, center)).toBeLessThan(grains * nearest.grain);
  expect(Math.abs(nearest.radius - radius)).toBeLessThan(grains * nearest.grain);
  expect(angleBetween(nearest.normal, normal)).toBeLessThan(0.2 * DEGREE);
  return nearest;
}

const siteOf = (scene, position = [0, 0, 0], heading = 0) => ({
  name: 'Test',
  solids: scene,
  stations: [{ position, heading }],
});
const narrowView = { step: 0.2, sweep: 60, lowestElevation: -10, highestElevation: 40 };
const rim = { center: [6, 0, 2], normal: [-1, 0, 0], radius: 1 };
const piercedWall = solid(PLASTER, box([6, -9, -9], [6.01, 9, 9]), [cylinder([5, 0, 2], [7, 0, 2], 1)]);

describe('finds', () => {
  it.each([
    ['a clean scan', {}],
    ['shuffled points from a leaning scanner', { layout: 'shuffled', tilt: 15 }],
    ['mixed pixels and dropouts', { mixedPixels: 0.5, dropouts: 0.03 }],
  ])('every window and arch of the hall, and nothing else, in %s', (_, options) => {
    const site = hall(1);
    const circles = circlesOf(site, { stations: [1], ...options });
    for (const truth of site.rims) expectFound(circles, truth, 1);
    // The others are the far rims of the same openings, up to a wall's thickness behind.
    for (const { center, radius } of circles) {
      expect(
        site.rims.some(
          (truth) => distance(truth.center, center) < 0.65 && Math.abs(truth.radius - radius) < 0.15,
        ),
      ).toBe(true);
    }
  });

  it('a window that lies across the seam of a panorama, whole', () => {
    const circles = circlesOf(siteOf([piercedWall], [0, 0, 0], Math.PI));
    expect(circles.length).toBe(1);
    expect(expectFound(circles, rim).arc).toBeCloseTo(2 * Math.PI, 5);
  });

  it('one circle where bars cut the rim into pieces', () => {
    const bars = solids(PLASTER, [box([5, -0.06, -9], [5.1, 0.06, 9]), box([5, -9, 1.6], [5.1, 9, 1.75])]);
    const circles = circlesOf(siteOf([piercedWall, ...bars]), narrowView);
    expect(circles.length).toBe(1);
    expect(expectFound(circles, rim).arc).toBeGreaterThan(300 * DEGREE);
  });

  it('a circle of which only a third shows', () => {
    const screen = solid(PLASTER, box([3, -9, -9], [3.01, 9, 1.25]));
    const { arc } = expectFound(circlesOf(siteOf([piercedWall, screen]), narrowView), rim);
    expect(arc / DEGREE).toBeCloseTo(120, -1.3);
  });

  it('the rim of a window but not its shadow on the wall behind, which is as round', () => {
    const circles = circlesOf(siteOf([piercedWall, solid(PLASTER, box([8, -9, -9], [9, 9, 9]))]), {
      ...narrowView,
      mixedPixels: 0.3,
    });
    expect(circles.length).toBe(1);
    expectFound(circles, rim);
  });

  it('a window among points that lie on no raster', () => {
    const [{ scan }] = simulateSurvey(siteOf([piercedWall]), { ...narrowView, layout: 'shuffled' });
    const turn = rotationFromVector([0.4, 0.2, 0]);
    const positions = Float32Array.from(
      repeat(scan.count, (index) => rotate(turn, vectorAt(scan.positions, index))),
    );
    const circles = circlesIn({ ...scan, positions });
    expect(circles.length).toBe(1);
    expectFound(circles, { center: rotate(turn, rim.center), normal: rotate(turn, rim.normal), radius: 1 });
  });

  it('a window in a grid whose rows are four times as dense as its columns', () => {
    const [{ scan }] = simulateSurvey(siteOf([piercedWall]), { ...narrowView, step: 0.1 });
    const { rows, columns, cells } = scan.grid;
    const kept = repeat(scan.count, (index) => (cells[index] % 4 === 0 ? index : []));
    const circles = circlesIn({
      ...scan,
      count: kept.length,
      positions: Float32Array.from(kept.flatMap((index) => vectorAt(scan.positions, index))),
      grid: { rows, columns: columns / 4, cells: Uint32Array.from(kept, (index) => cells[index] / 4) },
    });
    expect(expectFound(circles, rim).arc).toBeCloseTo(2 * Math.PI, 5);
  });

  it('the same window at a hundredth of the size', () => {
    const [{ scan }] = simulateSurvey(siteOf([piercedWall]), narrowView);
    const circles = circlesIn({ ...scan, positions: scan.positions.map((value) => value / 100) });
    expectFound(circles, { ...rim, center: scale(rim.center, 0.01), radius: 0.01 });
  });

  it('the floor and the eaves of a tank from within', () => {
    const site = silo(1, { fittings: false });
    const [radius, , halfHeight] = site.solids[0].cuts[0].halfSize;
    const circles = circlesOf(site);
    expect(circles.length).toBe(2);
    expectFound(circles, { center: [0, 0, 0], normal: [0, 0, 1], radius }, 1.5);
    expectFound(circles, { center: [0, 0, 2 * halfHeight], normal: [0, 0, -1], radius });
  });
});

describe('invents no circle', () => {
  it.each([symmetricRoom, corridor, warehouse])('among boxes: %o', (makeSite) => {
    expect(circlesOf(makeSite(), { mixedPixels: 0.3, dropouts: 0.01 })).toEqual([]);
  });

  it('from square recesses of any size and slant', () => {
    const random = new Random(1);
    const recesses = repeat(18, (index) => {
      const [x, z, half] = [1 + 2 * (index % 6), 1 + 2 * Math.floor(index / 6), random.between(0.1, 0.65)];
      return {
        cuts: [
          turned(box([x - half, -0.2, z - half], [x + half, 0.1, z + half]), [0, random.between(0, 2), 0]),
        ],
      };
    });
    const shell = room(rectangle(12, 12), { height: 6 }, PLASTER, [recesses, recesses, recesses, recesses]);
    expect(circlesOf(siteOf(shell, [4, 5, 1.6]))).toEqual([]);
  });

  it('from the silhouettes of balls, or their shadows', () => {
    const balls = solids(PLASTER, [sphere([4, 1, 1], 0.6), sphere([4, -1, 2], 0.2), sphere([-3, 0, 0], 1)]);
    expect(circlesOf(siteOf([...balls, solid(PLASTER, box([6, -9, -9], [7, 9, 9]))]))).toEqual([]);
  });

  it('from the end of the reach, on the ground or on a wall', () => {
    const scene = [ground(PLASTER), solid(PLASTER, box([4.9, -9, 0], [6, 9, 9]))];
    expect(circlesOf(siteOf(scene, [0, 0, 1.6]), { reach: 5 })).toEqual([]);
  });

  it('without a viewpoint, or from a handful of points', () => {
    const [{ scan }] = simulateSurvey(siteOf([piercedWall]), { ...narrowView, layout: 'shuffled' });
    expect(findCircles({ scan, viewpoint: null, noise: 0.002 })).toEqual([]);
    for (const count of [0, 1, 5])
      expect(circlesIn({ ...scan, count, positions: scan.positions.slice(0, 3 * count) })).toEqual([]);
  });
});
