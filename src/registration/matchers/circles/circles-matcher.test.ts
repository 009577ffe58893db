import { describe, expect, it } from 'vitest';
import { prepareScan } from '../../../features/prepare-scan.ts';
import { invert, transformPoint } from '../../../math/pose.ts';
import { angleBetweenRotations, rotate, rotationFromVector } from '../../../math/rotation.ts';
import { DEGREE, distance } from '../../../math/vector.ts';
import { repeat } from '../../../simulation/site.ts';
import { hall } from '../../../simulation/sites/hall.ts';
import { symmetricRoom } from '../../../simulation/sites/symmetric-room.ts';
import { simulateSurvey, trueTransform } from '../../../simulation/survey.ts';
import { circlesMatcher, matchingCircles, posesFromCircles } from './circles-matcher.ts';

const truth = { rotation: rotationFromVector([0.9, -2, 0.4]), translation: [3, -7, 1] };

const circle = (center, normal, radius) => ({
  center,
  normal,
  radius,
  arc: 2 * Math.PI,
  grain: 0.02,
  hasFace: true,
});

/** The target's circles as the source sees them. */
function inSource(circles) {
  const pose = invert(truth);
  return circles.map((each) => ({
    ...each,
    center: transformPoint(pose, each.center),
    normal: rotate(pose.rotation, each.normal),
  }));
}

function expectClose(pose, wanted, metres = 1e-6, degrees = 1e-5) {
  expect(distance(pose.translation, wanted.translation)).toBeLessThan(metres);
  expect(angleBetweenRotations(pose.rotation, wanted.rotation) / DEGREE).toBeLessThan(degrees);
}

describe('a pair of circles', () => {
  const first = circle([0, 0, 3], [1, 0, 0], 1);

  it.each([
    ['parallel', circle([0, 4, 3], [1, 0, 0], 1.5)],
    ['opposed', circle([9, 4, 3], [-1, 0, 0], 1.5)],
    ['perpendicular', circle([4, -2, 5], [0, 1, 0], 1.5)],
  ])('with %s normals gives the pose', (_, second) => {
    const poses = posesFromCircles(inSource([second, first]), [first, second]);
    expect(poses.length).toBe(1);
    expectClose(poses[0], truth);
  });

  it('of one size gives both ways round', () => {
    const twins = [first, circle([0, 4, 3], [1, 0, 0], 1)];
    const turns = posesFromCircles(inSource(twins), twins).map(({ rotation }) =>
      Math.round(angleBetweenRotations(rotation, truth.rotation) / DEGREE),
    );
    expect(turns.sort()).toEqual([0, 180]);
  });

  it('on one axis gives nothing', () => {
    const coaxial = [first, circle([-2, 0, 3], [1, 0, 0], 1.5)];
    expect(posesFromCircles(inSource(coaxial), coaxial)).toEqual([]);
  });

  it.each([
    ['radius', circle([4, -2, 5], [0, 1, 0], 1.7)],
    ['distance', circle([4, -2, 5.5], [0, 1, 0], 1.5)],
    ['angle', circle([4, -2, 5], [0.28, 0.96, 0], 1.5)],
    ['handedness', circle([4, -2, 1], [0, 1, 0], 1.5)],
  ])('does not match a pair of another %s', (_, other) => {
    expect(posesFromCircles(inSource([first, circle([4, -2, 5], [0, 1, 0], 1.5)]), [first, other])).toEqual(
      [],
    );
  });
});

it('ranks the pose that brings most circles together first, and keeps the slips as rivals', () => {
  const row = repeat(6, (bay) => circle([0, 3 * bay, 4], [1, 0, 0], 1));
  const targets = [...row, circle([5, 0, 2], [0, 1, 0], 0.5)];
  const sources = inSource(targets.slice(2));
  const poses = posesFromCircles(sources, targets);
  expectClose(poses[0], truth);
  expect(matchingCircles(sources, targets, poses[0]).sort()).toEqual(
    repeat(5, (index) => [[index, index + 2]]),
  );
  expect(poses.some(({ translation }) => distance(translation, [3, -10, 1]) < 1e-6)).toBe(true);
});

describe('the matcher', () => {
  it.each(['grid', 'shuffled'])('proposes the true pose of the hall first, from %s points', (layout) => {
    const [target, source] = simulateSurvey(hall(2), { stations: [0, 2], step: 0.4, tilt: 10, layout });
    const [pose] = circlesMatcher.propose(prepareScan(source.scan), prepareScan(target.scan));
    expectClose(pose, trueTransform(source, target), 0.02, 0.05);
  });

  it('proposes nothing for a room without circles', () => {
    const [target, source] = simulateSurvey(symmetricRoom(), { stations: [0, 1], step: 1 });
    expect(circlesMatcher.propose(prepareScan(source.scan), prepareScan(target.scan))).toEqual([]);
  });
});
