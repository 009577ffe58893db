import { expect, it } from 'vitest';
import { IDENTITY, invert, shift, transformPoint, turnAbout } from '../../math/pose.ts';
import { indices } from '../../math/selection.ts';
import { addScaled, distance, subtract, vectorAt } from '../../math/vector.ts';
import { distanceTo } from '../../shapes/bounded-distance.ts';
import { ballOf } from '../../shapes/bounding-ball.ts';
import { crossSection, cutOf } from '../../shapes/cross-section.ts';
import { typicalPart } from '../../shapes/csg/build.ts';
import { kindOf } from '../../shapes/csg/catalogue.ts';
import { meshOf } from '../../shapes/mesh.ts';
import { viewShape, viewSite } from './deviation-views.ts';
import { mainScansOf } from './main-scans.ts';
import { YARD_PARTS } from './testing/yard.ts';

const post = { kind: 'cylinder', start: [0, 0, 0], end: [0, 0, 1], radius: 0.1 };
const floor = {
  kind: 'plane',
  point: [0, 0, 0],
  normal: [0, 0, 1],
  outline: [
    [-1, -1, 0],
    [1, -1, 0],
    [1, 1, 0],
    [-1, 1, 0],
  ],
};
const ring = (count, radius, height) =>
  indices(count).map((index) => [radius * Math.cos(index), radius * Math.sin(index), height(index / count)]);
const pose = turnAbout([3, 1, 0], [0.2, 0.1, 1]);
const cloudOf = (points) => ({
  pose,
  positions: Float32Array.from(points.flatMap((point) => transformPoint(invert(pose), point))),
});

const onPost = ring(1000, 0.101, (share) => 0.05 + 0.9 * share);
const bulge = ring(100, 0.108, () => 0.5);
const onFloor = ring(300, 0.112, () => 0.0005);
const above = ring(50, 0.1, () => 1.01);
const clutter = ring(50, 0.5, () => 0.5);
const input = {
  clouds: [cloudOf([...onPost, ...bulge]), cloudOf([...onFloor, ...above, ...clutter])],
  shapes: [floor, post],
  tolerance: 0.005,
};
const masked = ({ clouds }) => clouds.map(({ mask }) => mask.filter(Boolean).length);

it('the site tells what is explained, what is off, and what is left', () => {
  const view = viewSite(input);
  expect(view).toMatchObject({ points: 1500, tally: { within: 1300, measured: 1450 } });
  expect(masked(view)).toEqual([100, 100]);
});

it('a shape owns its bulge, but not the floor at its foot nor what lies beyond its end', () => {
  const view = viewShape({ ...input, chosen: 1, rms: 0.001 });
  expect(masked(view)).toEqual([1100, 0]);
  expect(view.tally).toMatchObject({ within: 1000, mean: expect.closeTo(1.8 / 1100, 6) });
  expect(view.tally.bins.slice(21, 23).reduce((a, b) => a + b)).toBe(1000);
  for (const { point, distance } of view.sample) expect(distanceTo(post)(...point)).toBeCloseTo(distance, 6);
});

it('a shape belongs to the scan that holds most of it', () => {
  const scans = input.clouds.map(({ positions }) => ({
    scan: { positions, count: positions.length / 3, origin: [0, 0, 0] },
    pose,
  }));
  expect(
    mainScansOf(
      scans,
      [floor, post].map((shape) => ({ shape, rms: 0.001 })),
    ),
  ).toEqual([1, 0]);
});

it.each([floor, ...YARD_PARTS])('the ball of a $kind holds it, and its cross-section lies on it', (shape) => {
  const model = { mesh: meshOf(shape, 96), distance: distanceTo(shape) };
  const { origin, positions } = model.mesh;
  const vertices = indices(positions.length / 3).map((index) =>
    transformPoint(shift(origin), vectorAt(positions, index)),
  );
  const ball = ballOf(shape);
  expect(Math.max(...vertices.map((vertex) => distance(vertex, ball.center)))).toBeCloseTo(ball.radius, 1);
  expect(vertices.every((vertex) => distance(vertex, ball.center) < ball.radius + 1e-6)).toBe(true);

  const cut = cutOf(shape, 0.3, IDENTITY.rotation[2]);
  const lift = ([x, y]) => cut.center.map((value, axis) => value + x * cut.right[axis] + y * cut.up[axis]);
  const { outline, points } = crossSection(
    cut,
    model,
    vertices.map((vertex) => ({
      point: addScaled(vertex, subtract(ball.center, vertex), 0.01),
      distance: 0,
    })),
  );
  expect(Math.min(outline.length, points.length)).toBeGreaterThan(1);
  for (const place of [...outline.flat(), ...points.map(({ foot }) => foot)])
    expect(Math.abs(model.distance(...lift(place)))).toBeLessThan(0.01 * cut.halfWidth);
});

it('a part explains points beside shapes, and is shown with its own', () => {
  const upright = {
    rotation: [
      [0, 0, -1],
      [0, 1, 0],
      [1, 0, 0],
    ],
    translation: [0, 0, 0],
  };
  const mixed = { ...input, shapes: [floor, { ...typicalPart(kindOf('pipe')), pose: upright }] };
  expect(viewSite(mixed).tally).toMatchObject({ within: 1300, measured: 1450 });
  expect(masked(viewShape({ ...mixed, chosen: 1, rms: 0.001 }))).toEqual([1100, 50]);
  expect(masked(viewShape({ ...mixed, chosen: 0, rms: 0.001 }))).toEqual([0, 300]);
});
