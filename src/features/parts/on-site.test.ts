import { expect, it } from 'vitest';
import { IDENTITY } from '../../math/pose.ts';
import { cross, distance, dot, normalize, subtract } from '../../math/vector.ts';
import { portsOf, typicalPart } from '../../shapes/csg/build.ts';
import { kindOf } from '../../shapes/csg/catalogue.ts';
import { movePart } from '../../shapes/csg/placed-part.ts';
import { ground } from '../../simulation/props/building.ts';
import { pipeRun, surfacesOfFitting, volumeOf } from '../../simulation/props/piping.ts';
import { simulateSurvey } from '../../simulation/survey.ts';
import { CONCRETE, STEEL } from '../../simulation/world/material.ts';
import { solids } from '../../simulation/world/solid.ts';
import { detectShapes } from '../detection/detect-shapes.ts';
import { measurePartDeviations } from './part-deviations.ts';
import { findPartInLasso } from './part-in-lasso.ts';
import { assemblePipeRuns } from './pipe-runs.ts';
import { refitParts } from './refit-parts.ts';

/** Two scans from opposite sides. */
function scanned(shapes, step, sweep) {
  const stations = [
    { position: [-2.4, -1.8, 1.4], heading: Math.atan2(1.8, 2.4) },
    { position: [2.4, 1.8, 1.4], heading: Math.atan2(-1.8, -2.4) },
  ];
  const site = { name: 'Yard', solids: [ground(CONCRETE), ...solids(STEEL, shapes.map(volumeOf))], stations };
  return simulateSurvey(site, {
    step,
    sweep,
    lowestElevation: -34,
    highestElevation: 0,
    reach: 5,
    mixedPixels: 0.3,
  }).map(({ scan, worldFromScan }) => ({ scan, pose: worldFromScan, viewpoint: [0, 0, 0] }));
}

// It lies on the ground.
const tee = { ...typicalPart(kindOf('flanged-tee')), pose: { ...IDENTITY, translation: [0, 0, 0.165] } };
const scans = scanned(surfacesOfFitting(tee), 0.22, 24);
const closeToTee = Object.fromEntries(
  Object.entries(tee.dimensions).map(([name, value]) => [name, expect.closeTo(value, 2.6)]),
);

it('a lasso finds the fitting and not the ground about it', () => {
  const across = [1, 0, 0];
  const upward = cross(across, normalize([0, 1, -1]));
  const center = [0, 0.07, 0.165];
  const onScreen = (point) => [across, upward].map((axis) => dot(axis, subtract(point, center)));
  const lasso = {
    viewProjection: [
      [...across, -dot(across, center)],
      [...upward, -dot(upward, center)],
      [0, 0, 0, 0],
      [0, 0, 0, 1],
    ],
    polygon: [
      [-0.42, -0.35],
      [0.42, -0.35],
      [0.42, 0.35],
      [-0.42, 0.35],
    ],
    holds: (point) => Math.abs(onScreen(point)[0]) < 0.42 && Math.abs(onScreen(point)[1]) < 0.35,
  };
  expect(findPartInLasso(scans, lasso, [tee.kind], { id: 'mine' }).part).toMatchObject({
    id: 'mine',
    dimensions: closeToTee,
  });
  expect(findPartInLasso(scans, { ...lasso, holds: () => false }, [tee.kind]).reason).toMatch(/no points/);
});

it('a part that was moved and edited returns to its points, but for what is locked', () => {
  const moved = movePart(tee, [0.04, -0.03, 0.03, 0.03, -0.03, 0.04, 0.015, 0.01, 0.01, 0.03, 0, 0], 0.4);
  const [{ part }] = refitParts(scans, { parts: [moved] }).parts;
  expect(part.dimensions).toEqual(closeToTee);
  expect(distance(part.pose.translation, tee.pose.translation)).toBeLessThan(0.001);
  const locked = { ...moved, dimensions: { ...moved.dimensions, pipeRadius: 0.101 }, locks: ['pipeRadius'] };
  expect(refitParts(scans, { parts: [locked] }).parts[0].part.dimensions.pipeRadius).toBe(0.101);
  expect(refitParts(scans, { parts: [movePart(tee, [0, 0, 9, ...new Array(9).fill(0)], 1)] }).reason).toMatch(
    /Nothing that was measured/,
  );
});

it('deviations are signed, and end at their reach', () => {
  const positions = new Float32Array([0.2, 0, 0.27, 0.2, 0, 0.26, 0, 0, 0.165]);
  const { nearest, distances } = measurePartDeviations({
    parts: [tee],
    positions,
    pose: IDENTITY,
    reach: 0.02,
  });
  expect([...nearest]).toEqual([0, 0, -1]);
  expect([...distances]).toEqual([expect.closeTo(0.005, 6), expect.closeTo(-0.005, 6), Number.NaN]);
});

it('detected pipes and elbows become one run, in which a pipe between elbows has a length', () => {
  const run = scanned(
    pipeRun(
      [
        [0.5, -0.7, 0],
        [0.5, -0.7, 1],
        [-0.5, 0.7, 1],
        [-0.5, 0.7, 0],
      ],
      0.1,
    ),
    0.3,
    50,
  );
  const [{ parts, constraints }, ...others] = assemblePipeRuns(run, detectShapes(run).shapes);
  expect(others).toEqual([]);
  expect(parts.map(({ part }) => part.kind.id)).toEqual(['pipe', 'elbow', 'pipe', 'elbow', 'pipe']);
  expect(parts[0].sigma.dimensions.length).toBeNull();
  const { part, sigma } = parts[2];
  expect(sigma.dimensions.length).toBeLessThan(0.002);
  expect(Math.abs(part.dimensions.length - (Math.hypot(1, 1.4) - 0.6))).toBeLessThan(
    4 * sigma.dimensions.length,
  );
  const placeOf = (end) =>
    portsOf(parts.find((fit) => fit.part.id === end.part).part).find(({ name }) => name === end.port)
      .position;
  expect(constraints.map(({ first, second }) => distance(placeOf(first), placeOf(second)) < 1e-7)).toEqual([
    true,
    true,
    true,
    true,
  ]);
});
