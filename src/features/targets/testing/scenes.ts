import { boxRoom } from '../../../cloud/testing/scans.ts';
import { simulateSurvey } from '../../../simulation/survey.ts';
import { WHITE } from '../../../simulation/world/material.ts';
import { cylinder, solids, sphere } from '../../../simulation/world/solid.ts';

export const RADIUS = 0.0725;

/** The scanner's place in the room. Everything else here is given as the scanner sees it. */
const STATION = [9, 5, 1.5];
const inRoom = (point) => point.map((part, axis) => part + STATION[axis]);

export const pipe = (from, to, radius = RADIUS) =>
  solids(WHITE, [cylinder(inRoom(from), inRoom(to), radius)]);

export const ball = (center, radius = RADIUS) => solids(WHITE, [sphere(inRoom(center), radius)]);

export const onStem = (center, radius = RADIUS) => [
  ...ball(center, radius),
  ...pipe([center[0], center[1], -STATION[2]], center, 0.008),
];

/** A narrow view along x, in a room that reaches 11 m ahead, with mixed pixels and missing returns. */
export function scanOfThings(things, options = {}) {
  const view = { step: 0.15, sweep: 40, lowestElevation: -20, highestElevation: 12 };
  const flaws = { noise: 0.002, mixedPixels: 0.25, dropouts: 0.02 };
  return simulateSurvey(boxRoom([20, 10, 4], [STATION], things.flat()), { ...view, ...flaws, ...options })[0];
}
