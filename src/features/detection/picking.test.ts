import { expect, it } from 'vitest';
import { IDENTITY, shift, transformPoint } from '../../math/pose.ts';
import { distance, vectorAt } from '../../math/vector.ts';
import { distanceTo } from '../../shapes/bounded-distance.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { measureDeviations, NO_SHAPE } from './deviations.ts';
import { fitAtPoint } from './fit-at-point.ts';
import { fitInLasso } from './fit-in-lasso.ts';
import { refitShape } from './refit.ts';
import { isSameShape } from './testing/truth.ts';
import { scanYard, YARD_PARTS } from './testing/yard.ts';

const scans = scanYard();
const [riser, elbow, run, tank, roof, ball] = YARD_PARTS;

/** A parallel view along y, in which the screen's x and y are the project's x and z. */
const lassoAround = (left, bottom, right, top) => ({
  viewProjection: [
    [1, 0, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 0],
    [0, 0, 0, 1],
  ],
  polygon: [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ],
  holds: ([x, , z]) => x > left && x < right && z > bottom && z < top,
});

it.each([
  ['pipe', run, [-0.11, -0.3, 1.9]],
  ['elbow', elbow, [-0.11, -1.503, 1.803]],
  ['roof', roof, [-0.25, 1.2, 1.45]],
  ['ball', ball, [-0.35, -0.4, 0.8]],
])('a click on the %s finds its kind and size', (_, part, point) => {
  expect(isSameShape(fitAtPoint(scans, point, 'best').shape, part)).toBe(true);
});

it('a click follows the surface to its ends, as the kind asked for', () => {
  const { shape } = fitAtPoint(scans, [-0.45, 1.2, 0.5], 'cylinder');
  expect(isSameShape(shape, tank)).toBe(true);
  expect(distance(shape.start, shape.end)).toBeCloseTo(1.1, 1);
  const floor = fitAtPoint(scans, [-0.6, 0.3, 0], 'plane');
  expect(floor.shape.normal[2]).toBeCloseTo(1, 5);
  expect(fitAtPoint(scans, [-0.6, 0.3, 0], 'sphere').reason).toMatch(/too little/);
  expect(fitAtPoint([], [0, 0, 0], 'best').reason).toMatch(/No shape/);
});

it('a lasso takes the surface in front, though more lies behind', () => {
  // Seen along y, the riser stands before the ball and the tank.
  const lasso = lassoAround(-0.2, 0.3, 0.2, 1.05);
  const fit = fitInLasso(scans, lasso, 'best');
  expect(isSameShape(fit.shape, riser)).toBe(true);
  expect(distance(fit.shape.start, fit.shape.end)).toBeCloseTo(0.75, 1);
  expect(fit.coverage).toBeGreaterThan(0.7);

  const behind = { ...lasso, holds: (point) => lasso.holds(point) && distance(point, [0, -0.4, 0.8]) < 0.5 };
  expect(isSameShape(fitInLasso(scans, behind, 'sphere').shape, ball)).toBe(true);
  expect(fitInLasso(scans, lassoAround(5, 5, 6, 6), 'plane').reason).toMatch(/no points/);
});

it('a lasso round the roof fits the roof alone, though one smooth segment runs on down the tank', () => {
  // Seen askew from above, with the roof in the middle.
  const rows = [
    [-0.479, -0.878, 0, 1.053],
    [0.342, -0.187, 0.921, -1.019],
  ];
  const lasso = {
    viewProjection: [...rows, [0, 0, 0, 0], [0, 0, 0, 1]],
    polygon: Array.from({ length: 13 }, (_, corner) => [
      0.7 * Math.cos(corner / 2),
      0.7 * Math.sin(corner / 2),
    ]),
    holds: ([x, y, z]) =>
      Math.hypot(...rows.map((row) => row[0] * x + row[1] * y + row[2] * z + row[3])) < 0.7,
  };
  expect(isSameShape(fitInLasso(scans.slice(0, 1), lasso, 'cone').shape, roof)).toBe(true);
});

it('a lasso looks through a wall that the view hides', () => {
  // The scanner stood between the wall and the riser.
  const positions = Float32Array.from({ length: 3 * 3600 }, (_, entry) => {
    const index = Math.floor(entry / 3);
    return [(index % 60) / 60 - 0.5, -3 + 0.001 * Math.sin(index ** 2), Math.floor(index / 60) / 40][
      entry % 3
    ];
  });
  const wall = { scan: { count: 3600, origin: [0, 0, 0], positions }, pose: IDENTITY, viewpoint: [0, -2, 1] };
  const lasso = lassoAround(-0.2, 0.3, 0.2, 1.05);
  const both = [...scans, wall];
  expect(fitInLasso(both, lasso, 'best').shape.kind).toBe('plane');
  expect(isSameShape(fitInLasso(both, { ...lasso, seesInside: true }, 'best').shape, riser)).toBe(true);
});

it('a refit draws a shape back to its points, keeps its length, and can change its kind', () => {
  const fit = refitShape(scans, { shape: transformShape(shift([0.004, 0.003, 0]), riser), rms: 0.002 });
  expect(Math.hypot(fit.shape.start[0], fit.shape.start[1] + 1.6)).toBeLessThan(0.001);
  expect(distance(fit.shape.start, fit.shape.end)).toBeCloseTo(distance(riser.start, riser.end), 1);
  expect(refitShape(scans, fit, 'cone').shape.halfAngle).toBeLessThan(0.1);
  expect(refitShape(scans, { shape: { ...ball, center: [0, 0, 9] }, rms: 0.002 }).reason).toMatch(
    /No points/,
  );
});

it.each([0.05, Number.POSITIVE_INFINITY])('deviations within %f m agree with brute force', (reach) => {
  const [{ scan, pose }] = scans;
  const { nearest, distances } = measureDeviations({
    shapes: YARD_PARTS,
    positions: scan.positions,
    pose,
    reach,
  });
  const fromParts = YARD_PARTS.map(distanceTo);
  for (let index = 0; index < scan.count; index += 23) {
    const all = fromParts.map((fromPart) =>
      fromPart(...transformPoint(pose, vectorAt(scan.positions, index))),
    );
    const least = Math.min(...all.map(Math.abs));
    if (least > reach) expect([nearest[index], distances[index]]).toEqual([NO_SHAPE, Number.NaN]);
    else
      expect([Math.abs(distances[index]), all[nearest[index]]]).toEqual([
        expect.closeTo(least, 5),
        expect.closeTo(distances[index], 5),
      ]);
  }
});
