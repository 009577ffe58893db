import { expect, test } from 'vitest';
import { boxRoom, pointsOf, scanOf } from '../cloud/testing/scans.ts';
import { transformPoint } from '../math/pose.ts';
import { rotate } from '../math/rotation.ts';
import { DEGREE, dot } from '../math/vector.ts';
import { simulateSurvey } from '../simulation/survey.ts';
import { PLASTER } from '../simulation/world/material.ts';
import { box, cylinder, solid } from '../simulation/world/solid.ts';
import { lengthOf } from './lines/line.ts';
import { labelSegments, prepareScan } from './prepare-scan.ts';
import { DEFAULT_SEGMENTATION } from './segmentation-settings.ts';

const ROOM = [8, 6, 3];
const screen = solid(PLASTER, box([5, 2, 0], [5.05, 4, 2.2]));
const column = solid(PLASTER, cylinder([1.5, 4.8, 0], [1.5, 4.8, 3], 0.5));
const [{ scan, worldFromScan }] = simulateSurvey(boxRoom(ROOM, [[2.5, 2.8, 1.4]], [screen, column]), {
  step: 0.5,
  tilt: 8,
});
const prepared = prepareScan(scan);
const world = pointsOf(scan).map((point) => transformPoint(worldFromScan, point));

/** The segment that holds nearly all points of a region; the test fails if there is none. */
function segmentHolding(labels, inRegion) {
  const members = labels.filter((_, index) => inRegion(world[index]));
  const [label] = members.toSorted().subarray(members.length >> 1);
  expect(label).toBeGreaterThanOrEqual(0);
  expect(members.filter((member) => member === label).length / members.length).toBeGreaterThan(0.9);
  return label;
}

test.each(['nearest', 'distance'])(
  'by %s neighbours, floor, wall, screen and round column are one segment each',
  (neighbourhood) => {
    const labels = labelSegments(
      prepareScan(scan, { ...DEFAULT_SEGMENTATION, neighbourhood }),
      scan.positions,
    );
    const regions = [
      ([, , z]) => z < 0.01,
      ([, y]) => y < 0.01,
      ([x, y, z]) => Math.abs(x - 5) < 0.01 && Math.abs(y - 3) < 0.9 && z > 0.1 && z < 2.1,
      ([x, y, z]) => Math.hypot(x - 1.5, y - 4.8) < 0.51 && z > 0.1 && z < 2.9,
    ];
    expect(new Set(regions.map((region) => segmentHolding(labels, region))).size).toBe(4);
  },
);

test('the largest planes are faces of the room, facing inwards', () => {
  for (const plane of prepared.planes.toSorted((a, b) => b.area - a.area).slice(0, 5)) {
    const [normal, centroid] = [
      rotate(worldFromScan.rotation, plane.normal),
      transformPoint(worldFromScan, plane.centroid),
    ];
    const axis = normal.findIndex((part) => Math.abs(part) > Math.cos(0.05 * DEGREE));
    expect(centroid[axis]).toBeCloseTo(normal[axis] > 0 ? 0 : ROOM[axis], 2.5);
  }
});

test("the axes are the room's, although the scanner leans", () => {
  for (const axis of prepared.axes) {
    expect(Math.max(...rotate(worldFromScan.rotation, axis).map(Math.abs))).toBeGreaterThan(
      Math.cos(0.1 * DEGREE),
    );
  }
});

const lines = prepared.lines
  .filter((line) => lengthOf(line) > 1)
  .map(({ start, end }) => [start, end].map((point) => transformPoint(worldFromScan, point)));
const near = (value, wanted) => Math.abs(value - wanted) < 0.06;
const hasLine = (onLine) => lines.some((ends) => ends.every(onLine));

test('lines lie where planes meet and where a plane ends', () => {
  expect(hasLine(([, y, z]) => near(y, 0) && near(z, 0))).toBe(true);
  expect(hasLine(([x, y]) => near(x, 0) && near(y, 0))).toBe(true);
  expect(hasLine(([x, y]) => near(x, 5) && near(y, 2))).toBe(true);
  expect(hasLine(([x, , z]) => near(x, 5) && near(z, 2.2))).toBe(true);
});

test("the screen's shadow on the far wall and on the floor gives no line", () => {
  expect(hasLine(([x, y, z]) => near(x, 8) && y > 0.3 && y < 5.7 && z < 2.95)).toBe(false);
  expect(hasLine(([x, y, z]) => near(z, 0) && x > 5.1 && y > 0.3 && y < 5.7)).toBe(false);
});

test('a scan stored with y up is recognised', () => {
  const corridor = boxRoom([30, 2.5, 3], [[12, 1.2, 1.2]]);
  const [{ scan: level }] = simulateSurvey(corridor, { step: 1 });
  expect(prepareScan(level).up).toEqual([0, 0, 1]);
  expect(dot(prepareScan(scanOf(pointsOf(level).map(([x, y, z]) => [y, z, x]))).up, [0, 1, 0])).toBe(1);
});
