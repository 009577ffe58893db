import { expect, test } from 'vitest';
import { shift } from '../math/pose.ts';
import { scramble } from '../math/random.ts';
import { median } from '../math/statistics.ts';
import { DEGREE, normalize, scale, vectorAt } from '../math/vector.ts';
import { simulateSurvey } from '../simulation/survey.ts';
import { PLASTER } from '../simulation/world/material.ts';
import { box, solid, sphere } from '../simulation/world/solid.ts';
import { clearance } from './free-space.ts';
import { buildRangeImage } from './range-image.ts';
import { risingOrder } from './sampling.ts';
import { measureSurface } from './surface.ts';
import { boxRoom, movedScan, pointsOf, scanOf } from './testing/scans.ts';

const site = boxRoom([8, 6, 3], [[2, 3, 1.5]], [solid(PLASTER, box([5, 2, 0], [5.2, 4, 3]))]);
const scanned = (options) => simulateSurvey(site, { step: 0.8, ...options })[0].scan;
const scan = scanned({ layout: 'shuffled' });
const surface = measureSurface(scan);

test('spacing and noise are measured from the points', () => {
  const dome = {
    name: 'Dome',
    solids: [solid(PLASTER, sphere([0, 0, 0], 6), [sphere([0, 0, 0], 5)])],
    stations: [{ position: [0, 0, 0] }],
  };
  const [{ scan: inside }] = simulateSurvey(dome, {
    step: 0.4,
    noise: 0.005,
    lowestElevation: -20,
    highestElevation: 20,
  });
  const { noise, spacing } = measureSurface(inside);
  expect(noise / 0.005).toBeCloseTo(1, 0.6);
  expect(spacing / (5 * 0.4 * DEGREE)).toBeCloseTo(1, 0.6);
});

test('a bare point file is found to be seen from its origin, and normals face the scanner', () => {
  expect(surface.viewpoint).toEqual([0, 0, 0]);
  const { count, positions, normals } = surface.surfels;
  const floor = [...Array(count).keys()].filter(
    (surfel) => Math.abs(positions[3 * surfel + 2] + 1.5) < 0.005,
  );
  expect(floor.length).toBeGreaterThan(1000);
  expect(median(floor.map((surfel) => normals[3 * surfel + 2]))).toBeGreaterThan(Math.cos(2 * DEGREE));
});

test.each([
  ['outside the room', [9, 1, 0]],
  ['in map coordinates', [500_000, 5_400_000, 300]],
])('an origin %s is not taken for the scanner', (_, offset) => {
  expect(measureSurface(movedScan(scan, shift(offset))).viewpoint).toBeNull();
});

test('a stated viewpoint is used where it holds', () => {
  const offset = [500_000, 5_400_000, 300];
  expect(measureSurface({ ...movedScan(scan, shift(offset)), viewpoint: offset }).viewpoint).toEqual(offset);
});

test('free space ends at the first surface, and is not claimed where nothing was scanned', () => {
  expect(clearance(surface.freeSpace, 1, 0, 0)).toBeCloseTo(2, 1);
  expect(clearance(surface.freeSpace, 4, 0, 0)).toBeCloseTo(-1, 1);
  expect(clearance(surface.freeSpace, 0.05, 0, -1)).toBeLessThan(0);
});

test('no-returns stored at the origin or at the greatest range are no surface', () => {
  const points = pointsOf(scan).map((point, index) => {
    if (index % 50 === 0) return [0, 0, 0];
    return point[1] > 2.9 ? scale(normalize(point), 32) : point;
  });
  const { surfels } = measureSurface(scanOf(points));
  const ranges = Array.from({ length: surfels.count }, (_, surfel) =>
    Math.hypot(...vectorAt(surfels.positions, surfel)),
  );
  expect(ranges.filter((range) => range < 1 || range > 8)).toEqual([]);
});

test.each([360, 140])('a shuffled sweep of %i degrees gets its range image back', (sweep) => {
  const gridded = scanned({ sweep, highestElevation: 80, layout: 'grid' });
  const points = pointsOf(gridded);
  const shuffled = scanOf(
    Array.from(
      risingOrder(Float32Array.from(points, (_, index) => scramble(index))),
      (index) => points[index],
    ),
  );
  const [native, rebuilt] = [gridded, shuffled].map((scan) => buildRangeImage(scan, [0, 0, 0]));
  expect([rebuilt.rows, rebuilt.columns]).toEqual([native.rows, native.columns]);
  expect([native.wraps, rebuilt.wraps]).toEqual([sweep === 360, sweep === 360]);
  expect(rebuilt.rowStep / DEGREE).toBeCloseTo(0.8, 3);
  const nativeRanges = native.ranges.toSorted();
  expect(rebuilt.ranges.toSorted().filter((range, cell) => range !== nativeRanges[cell]).length).toBe(0);
});
