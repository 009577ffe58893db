import { expect, it } from 'vitest';
import { compose, shift, transformPoint, turnAbout } from '../math/pose.ts';
import { distance } from '../math/vector.ts';
import { transformShape } from '../shapes/transform-shape.ts';
import { withAdjustment } from './joint-adjustment.ts';
import { makeReference, removeScan, setScanUnit } from './scan-edits.ts';
import {
  anchor,
  modelPoses,
  placedShapes,
  removeModels,
  setModelStatus,
  withDetected,
  withFitted,
  withRefitted,
} from './shape-edits.ts';
import { candidateAt, linkOf, projectOf } from './testing/projects.ts';

const fitOf = (shape) => ({ shape, sigma: {}, points: 500, rms: 0.002, coverage: null });
const pipe = (from, to, radius = 0.1, y = 0) =>
  fitOf({ kind: 'cylinder', start: [from, y, 1], end: [to, y, 1], radius });
const square = (half, z = 0) =>
  fitOf({
    kind: 'plane',
    point: [0, 0, z],
    normal: [0, 0, 1],
    outline: [
      [-half, -half, z],
      [half, -half, z],
      [half, half, z],
      [-half, half, z],
    ],
  });

const TURNED = compose(shift([5, 1, 0]), turnAbout([0, 0, 0], [0, 0, 1]));
const linkAt = (transform) => ({ ...linkOf(1, 0, 'confident'), candidates: [candidateAt(transform)] });
const site = projectOf(2, linkAt(TURNED));
const on = (scanId, fit) => anchor(fit, scanId, modelPoses(site).get(scanId));
const piped = withDetected(site, [0, 1], [on(1, pipe(0, 2))]);

/** How far the shape's start is from where it was among the points of this scan. */
function slip(project, scanId) {
  const onScan = on(scanId, pipe(0, 2)).shape.start;
  return distance(
    placedShapes(project)[0].shape.start,
    transformPoint(modelPoses(project).get(scanId), onScan),
  );
}

it('a shape stays on its points when the reference, a link or the control changes', () => {
  const control = [
    [0, 0, 0],
    [10, 0, 0],
    [0, 10, 1],
  ].map((point, index) => ({
    name: `P${index}`,
    position: transformPoint(compose(shift([2_600_000, 1_200_000, 400]), TURNED), point),
    sigma: 0.001,
    isCheck: false,
    picked: { scanId: 0, point },
  }));
  const changes = [
    makeReference(piped, 1),
    { ...piped, links: [linkAt(compose(shift([0.3, 0, 0]), TURNED))] },
    { ...piped, control },
  ];
  for (const project of changes) {
    expect(distance(placedShapes(project)[0].shape.start, [0, 0, 1])).toBeGreaterThan(0.2);
    expect(slip(project, 1)).toBeLessThan(1e-6);
  }
});

it('a shape outlives its scan only if another is registered with it', () => {
  expect(slip(removeScan(piped, 1), 0)).toBeLessThan(1e-9);
  expect(slip(removeScan(withDetected(site, [0], [on(0, pipe(0, 2))]), 0), 1)).toBeLessThan(1e-9);
  const apart = { ...piped, links: [linkOf(1, 0, 'unplaced')] };
  expect([apart.shapes.length, placedShapes(apart).length]).toEqual([1, 0]);
  expect(removeScan(apart, 1).shapes).toEqual([]);
  expect(setScanUnit(piped, 1, 'ft').shapes).toEqual([]);
  expect(setScanUnit(piped, 0, 'ft').shapes).toEqual(piped.shapes);
});

it('detecting again keeps what was accepted, and does not repeat it', () => {
  const first = withDetected(site, [0, 1], [on(1, pipe(0, 2)), on(0, square(3)), on(0, pipe(0, 2, 0.1, 1))]);
  const accepted = setModelStatus(first, [1, 2], 'accepted');
  // The stub stands on the floor, and is hardly taller than the floor is rough.
  const stub = fitOf({ kind: 'cylinder', start: [1, 1, 0], end: [1, 1, 0.012], radius: 0.2 });
  const others = [pipe(2, 4), pipe(0, 2, 0.12), square(1, 0.05), stub];
  const found = [pipe(-0.1, 2.2, 0.101), square(3.1, 0.001), ...others].map((fit) => on(0, fit));
  const { shapes } = withDetected(accepted, [0, 1], found);
  expect(shapes.slice(0, 2)).toEqual(accepted.shapes.slice(0, 2));
  expect(shapes.slice(2)).toEqual(
    found.slice(2).map((fit, index) => ({ ...fit, id: index + 3, status: 'detected' })),
  );
  expect(withDetected(first, [0], []).shapes).toEqual([first.shapes[0]]);
});

it('a fit replaces the pieces that it covers, but never an accepted shape', () => {
  const pieces = withDetected(
    site,
    [0],
    [pipe(0, 1), pipe(1.2, 2), square(3)].map((fit) => on(0, fit)),
  );
  const { project, id } = withFitted(pieces, on(1, pipe(0, 2)));
  expect(project.shapes.map((shape) => [shape.id, shape.status])).toEqual([
    [3, 'detected'],
    [id, 'fitted'],
  ]);
  const accepted = setModelStatus(project, [id], 'accepted');
  expect(withFitted(accepted, on(0, pipe(0, 2.1)))).toEqual({ project: accepted, id });
  expect(withRefitted(accepted, id, on(0, pipe(0, 2))).shapes[1]).toMatchObject({
    id,
    scanId: 0,
    status: 'fitted',
  });
  expect(removeModels(accepted, [99])).toBe(accepted);
});

it('a joint adjustment gives shapes their new dimensions, and tells what moved', () => {
  const before = setModelStatus(
    withDetected(site, [0, 1], [on(1, pipe(0, 2)), on(1, square(3))]),
    [1],
    'accepted',
  );
  const move = shift([0, 0.003, 0]);
  const joint = { ...pipe(0.2, 1.9, 0.101, 0.001), points: 90, sigma: { radius: 1e-4 } };
  const { project, scans, shapes } = withAdjustment(before, [linkAt(compose(move, TURNED))], [joint], '');
  expect(scans.map((scan) => scan.shift)).toEqual([expect.closeTo(0, 9), expect.closeTo(0.003, 9)]);
  expect(shapes.map(({ after }) => after)).toMatchObject([
    { id: 1, status: 'accepted', sigma: joint.sigma, points: 500, shape: { radius: 0.101 } },
  ]);
  const [tube, floor] = placedShapes(project).map(({ shape }) => shape);
  expect(distance(tube.start, [0, 0.001, 1])).toBeLessThan(1e-6);
  expect(distance(floor.point, transformShape(move, square(3).shape).point)).toBeLessThan(1e-9);
  expect(withAdjustment(before, before.links, [joint], '').project).toBe(before);
});
