import { expect } from 'vitest';
import { prepareScan } from '../../features/prepare-scan.ts';
import { transformPoint } from '../../math/pose.ts';
import { angleBetweenRotations } from '../../math/rotation.ts';
import { add, DEGREE, distance } from '../../math/vector.ts';
import { simulateSurvey, trueTransform } from '../../simulation/survey.ts';

/** Two stations of a site, prepared, with the true transform from the second into the first. */
export function simulatedPair(site, options = {}) {
  const [first, second] = simulateSurvey(site, { stations: [0, 1], step: 0.7, ...options });
  return {
    source: prepareScan(second.scan),
    target: prepareScan(first.scan),
    truth: trueTransform(second, first),
    worldFromTarget: first.worldFromScan,
  };
}

/** Taken at the middle of the source. */
export function errorOf({ source, truth }, transform) {
  const centre = add(source.origin, source.centre);
  return {
    degrees: angleBetweenRotations(transform.rotation, truth.rotation) / DEGREE,
    metres: distance(transformPoint(transform, centre), transformPoint(truth, centre)),
  };
}

export const isNearTruth = (pair, transform, { degrees = 0.5, metres = 0.15 } = {}) =>
  errorOf(pair, transform).degrees < degrees && errorOf(pair, transform).metres < metres;

export function expectTruth(pair, transform, { degrees = 0.01, metres = 0.002 } = {}) {
  expect(errorOf(pair, transform).degrees).toBeLessThan(degrees);
  expect(errorOf(pair, transform).metres).toBeLessThan(metres);
}
