import { expect, test } from 'vitest';
import { NO_ROTATION, rotationFromVector } from '../math/rotation.ts';
import { DEGREE, scale, type Vector3 } from '../math/vector.ts';
import { isSamePose } from './extent.ts';
import { describeTurn, rotationChoices } from './gallery.ts';
import { candidateAt } from './testing/projects.ts';

const UP: Vector3 = [0, 0, 1];
const turn = (degrees: number, axis = UP) => rotationFromVector(scale(axis, degrees * DEGREE));
const at = (degrees: number, x: number, score: number) =>
  candidateAt({ rotation: turn(degrees), translation: [x, 0, 0] }, score);

const listed = [
  { rotation: turn(90), plausible: false, candidates: [at(90, 0, 0.2)] },
  { rotation: turn(0.5), plausible: true, candidates: [at(0.5, 0.02, 0.85), at(0.5, 4, 0.3)] },
  { rotation: turn(270), plausible: true, candidates: [] },
];
const opening = [at(0, 0, 0.8), at(180, 0, 0.81)];
const choices = (latest) =>
  rotationChoices({ opening, listed, latest }, (a, b) =>
    isSamePose({ middle: [0, 0, 0], radius: 5 }, a, b),
  ).map(({ candidates, solved }) => [candidates.map(({ score }) => score), solved]);

test('rivals and listed rotations merge without repeats, the answer first and then the plausible', () => {
  expect(choices(opening)).toEqual([
    [[0.8, 0.3], true],
    [[0.81], true],
    [[], false],
    [[0.2], false],
  ]);
});

test('picks and moves by hand leave the gallery as it was, while a new find joins it', () => {
  const picked = [{ ...at(45, 0, 0), method: 'hand' }, at(90, 0.01, 0.6), at(180, 0, 0.9)];
  expect(choices(picked)).toEqual(choices(opening));
  expect(choices([at(30, 0, 0.95)])[1]).toEqual([[0.95], true]);
});

test.each([
  [turn(2), 'Current'],
  [turn(179), 'Half turn'],
  [turn(91), '90° left'],
  [turn(-35), '35° right'],
  [turn(90, [1, 0, 0]), 'On its side'],
  [turn(120, scale([1, 1, 1], 3 ** -0.5)), 'On its side'],
  [turn(180, [0, 1, 0]), 'Upside down'],
  [turn(40, [0, 1, 0]), 'Tilted 40°'],
])('turn %# is named', (rotation, name) => {
  expect(describeTurn(NO_ROTATION, rotation, UP)).toBe(name);
});
