import { beforeAll, describe, expect, it } from 'vitest';
import { boxRoom, movedScan, scanOf } from '../../cloud/testing/scans.ts';
import { compose, IDENTITY, invert, shift } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { indices } from '../../math/selection.ts';
import { randomPose, randomVector } from '../../math/testing/random-geometry.ts';
import { distance, dot, subtract } from '../../math/vector.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { pipeRun, taper, tube, volumeOf } from '../../simulation/props/piping.ts';
import { simulateSurvey } from '../../simulation/survey.ts';
import { STEEL } from '../../simulation/world/material.ts';
import { box, solids } from '../../simulation/world/solid.ts';
import { type Detection, detectShapes } from './detect-shapes.ts';
import { isSameShape } from './testing/truth.ts';
import { scanYard, YARD_PARTS } from './testing/yard.ts';

const curvedOf = ({ shapes }) => shapes.map(({ shape }) => shape).filter(({ kind }) => kind !== 'plane');

/** One scan of a narrow view along x, in a room whose far wall is 5 m away. */
function detectAhead(volumes) {
  const site = boxRoom([6, 6, 3], [[1, 3, 1.5]], solids(STEEL, volumes));
  const [{ scan, worldFromScan }] = simulateSurvey(site, {
    step: 0.25,
    sweep: 70,
    lowestElevation: -15,
    highestElevation: 15,
  });
  return detectShapes([{ scan, pose: worldFromScan }]);
}

describe('two registered scans of opposite sides', () => {
  const project = shift([2_600_000, 1_200_000, 400]);
  const fractions = [];
  let detection: Detection;
  beforeAll(() => {
    const scans = scanYard().map(({ scan, pose }) => ({ scan, pose: compose(project, pose) }));
    detection = detectShapes(scans, (fraction) => fractions.push(fraction));
  });

  it('give each part once, in project coordinates, and nothing else', () => {
    const found = curvedOf(detection);
    const matches = YARD_PARTS.map(
      (part) => found.filter((shape) => isSameShape(shape, transformShape(project, part))).length,
    );
    expect(matches).toEqual(YARD_PARTS.map(() => 1));
    expect(found).toHaveLength(YARD_PARTS.length);
    expect(detection.explained / detection.points).toBeGreaterThan(0.97);
  });

  it('give pipes seen from both sides, which end where their elbow begins', () => {
    const [riser, elbow] = YARD_PARTS.map((part) =>
      detection.shapes.find(({ shape }) => isSameShape(shape, transformShape(project, part))),
    );
    // One scan sees less than half.
    expect(riser.coverage).toBeGreaterThan(0.7);
    expect(Math.max(riser.shape.start[2], riser.shape.end[2]) - 400).toBeCloseTo(YARD_PARTS[0].end[2], 1);
    expect(Math.abs(elbow.shape.arc - 90)).toBeLessThan(3);
  });

  it('report progress that only rises', () => {
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });
});

it('needs neither a grid nor a viewpoint', () => {
  const [{ scan, pose }] = scanYard();
  const motion = randomPose(new Random(5), 1000);
  const found = curvedOf(
    detectShapes([{ scan: movedScan(scan, motion), pose: compose(pose, invert(motion)) }]),
  );
  expect(YARD_PARTS.filter((part) => !found.some((shape) => isSameShape(shape, part)))).toEqual([]);
});

it('joins a pipe behind a post, and keeps apart two with open air between', () => {
  const [hidden, ...apart] = [
    tube([4, 1.2, 1.1], [4, 4.8, 1.1], 0.1),
    tube([4, 1.2, 1.9], [4, 2.5, 1.9], 0.1),
    tube([4, 3.5, 1.9], [4, 4.8, 1.9], 0.1),
  ];
  const found = curvedOf(
    detectAhead([...[hidden, ...apart].map(volumeOf), box([3, 2.7, 0], [3.1, 3.3, 1.45])]),
  );
  const lengthsAlong = (pipe) =>
    found.filter((shape) => isSameShape(shape, pipe)).map(({ start, end }) => distance(start, end));
  expect(lengthsAlong(hidden)).toEqual([expect.closeTo(3.6, 1)]);
  expect(lengthsAlong(apart[0])).toEqual([expect.closeTo(1.3, 1), expect.closeTo(1.3, 1)]);
});

it('finds a shallow elbow from the pipes that meet in it, and a reducer', () => {
  const parts = [
    ...pipeRun(
      [
        [3.5, 1.5, 1],
        [3.5, 2.5, 1],
        [3.5, 3.3, 1.8],
      ],
      0.12,
    ),
    tube([3.5, 4, 0], [3.5, 4, 1.3], 0.2),
    taper([3.5, 4, 1.8], [3.5, 4, 1.3], 0.08, 0.2),
  ];
  const found = curvedOf(detectAhead(parts.map(volumeOf)));
  expect(parts.map((part) => found.filter((shape) => isSameShape(shape, part)).length)).toEqual([
    1, 1, 1, 1, 1,
  ]);
});

it('takes walls, boxes and beams for planes that face the scanner', () => {
  const detection = detectAhead([
    box([3, 1.6, 0], [3.6, 2.4, 1.3]),
    box([4, 3.6, 0], [4.2, 3.8, 3]),
    box([4, 3.8, 1.9], [4.2, 5, 2.1]),
  ]);
  expect(curvedOf(detection)).toEqual([]);
  expect(detection.explained / detection.points).toBeGreaterThan(0.95);
  for (const { shape } of detection.shapes)
    expect(dot(shape.normal, subtract([1, 3, 1.5], shape.point))).toBeGreaterThan(0);
});

it('takes a floor that sags for one plane', () => {
  const random = new Random(1);
  const points = indices(8000)
    .map(() => [random.between(-4, 4), random.between(-3, 3)])
    .map(([x, y]) => [x, y, 0.001 * x * x + 0.001 * random.gaussian()]);
  const { shapes } = detectShapes([{ scan: scanOf(points), pose: IDENTITY }]);
  expect(shapes.map(({ shape }) => shape.kind)).toEqual(['plane']);
  expect(shapes[0].points).toBeGreaterThan(7900);
});

it('finds nothing in no points, a few, one place, a line or a fog', () => {
  const random = new Random(1);
  const clouds = [
    [],
    [[1, 2, 3]],
    indices(200).map(() => [1, 2, 3]),
    indices(200).map((x) => [x, 0, 0]),
    indices(3000).map(() => randomVector(random)),
  ];
  for (const points of clouds)
    expect(detectShapes([{ scan: scanOf(points), pose: IDENTITY }]).shapes).toEqual([]);
  expect(detectShapes([])).toEqual({ shapes: [], points: 0, explained: 0 });
});
