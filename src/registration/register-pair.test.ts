import { describe, expect, test } from 'vitest';
import { boxRoom, movedScan, scanOf } from '../cloud/testing/scans.ts';
import { prepareScan } from '../features/prepare-scan.ts';
import { compose, invert, shift, turnAbout } from '../math/pose.ts';
import { Random } from '../math/random.ts';
import { rotate, transpose } from '../math/rotation.ts';
import { randomPose } from '../math/testing/random-geometry.ts';
import { CORRIDOR_BAY, corridor } from '../simulation/sites/corridor.ts';
import { forest } from '../simulation/sites/forest.ts';
import { office } from '../simulation/sites/office.ts';
import { silo } from '../simulation/sites/silo.ts';
import { symmetricRoom } from '../simulation/sites/symmetric-room.ts';
import { beginPair, DEFAULT_OPTIONS, registerPair } from './register-pair.ts';
import { expectTruth, isNearTruth, simulatedPair } from './testing/pairs.ts';

const register = ({ source, target }, options = {}) =>
  registerPair({ source, target }, { method: 'auto', refine: true, ...options });

function expectConfidentTruth(pair, limits?) {
  const result = register(pair);
  expect(result.verdict, result.reason).toBe('confident');
  expectTruth(pair, result.candidates[0].transform, limits);
  return result;
}

const offices = simulatedPair(office(3), { tilt: 20, passersBy: 2, mixedPixels: 0.3, layout: 'shuffled' });

describe('a site that decides', () => {
  test('an office, with leaning scanners, passers-by and mixed pixels', () => {
    const { fit, precision } = expectConfidentTruth(offices);
    expect(fit.after.matchingLines).toBeGreaterThan(10);
    expect(fit.after.planeDistance).toBeLessThan(0.005);
    expect(precision.rms).toBeLessThan(0.004);
  });

  test('the same in map coordinates, with no viewpoint and no up axis', () => {
    const random = new Random(1);
    const [sourceMove, targetMove] = [randomPose(random, 1e6), randomPose(random, 1e6)];
    const source = prepareScan(movedScan(offices.source.scan, sourceMove));
    const target = prepareScan(movedScan(offices.target.scan, targetMove));
    expect(source.viewpoint).toBeNull();
    expectConfidentTruth({
      source,
      target,
      truth: compose(targetMove, compose(offices.truth, invert(sourceMove))),
    });
  });

  test('a corridor of equal bays, by its one cabinet', () => {
    expectConfidentTruth(simulatedPair(corridor(1), { passersBy: 1 }));
  });

  test('a forest, which has no planes', () => {
    expectConfidentTruth(simulatedPair(forest(3), { step: 0.35 }), { degrees: 0.03, metres: 0.005 });
  });
});

describe('a site that does not', () => {
  test('a symmetric room is ambiguous, with the truth among the first two', () => {
    const pair = simulatedPair(symmetricRoom(1));
    const { verdict, reason, candidates } = register(pair);
    expect([verdict, reason]).toEqual(['ambiguous', 'A half turn fits equally well.']);
    expect(candidates.slice(0, 2).some(({ transform }) => isNearTruth(pair, transform))).toBe(true);
  });

  test('equal bays are ambiguous, although one slip overlaps more than the truth', () => {
    const pair = simulatedPair(corridor(1, { cue: false }));
    const { verdict, reason, candidates } = register(pair);
    expect(verdict).toBe('ambiguous');
    expect(reason).toMatch(/^A shift of (4|8)\.0 m fits equally well/);
    expect(candidates.slice(0, 5).some(({ transform }) => isNearTruth(pair, transform))).toBe(true);
  });

  test.each([
    [
      'a bare corridor',
      boxRoom(
        [200, 3, 3],
        [
          [98, 1, 1.5],
          [102, 2, 1.2],
        ],
      ),
      /free to slide along/,
    ],
    ['a bare silo', silo(1, { fittings: false }), /free to turn about the vertical/],
  ])('%s says which way it is free', (_, site, reason) => {
    const result = register(simulatedPair(site, { reach: 25, step: 1 }));
    expect(result.verdict).toBe('ambiguous');
    expect(result.reason).toMatch(reason);
  });

  test('scans of two different offices are not joined', () => {
    const stranger = simulatedPair(office(4), { step: 1 }).source;
    expect(register({ source: stranger, target: offices.target }).verdict).not.toBe('confident');
  });

  test('a scan a hundred times too small is unplaced, with a word on units', () => {
    const { scan } = offices.source;
    const source = prepareScan({ ...scan, positions: scan.positions.map((part) => part / 100) });
    const start = shift([0, 0, -1.5]);
    const { verdict, reason } = register({ source, target: offices.target }, { method: 'current', start });
    expect([verdict, reason]).toEqual(['unplaced', expect.stringMatching(/units may differ/)]);
  });

  test.each([
    ['no points', []],
    ['one point over and over', Array.from({ length: 500 }, () => [1, 2, 3])],
    ['points on a line', Array.from({ length: 500 }, (_, index) => [index / 100, 1, 1])],
  ])('a scan of %s is unplaced', (_, points) => {
    expect(register({ source: prepareScan(scanOf(points)), target: offices.target }).verdict).toBe(
      'unplaced',
    );
  });
});

describe('starting from a given pose', () => {
  test('a rough pose is refined', () => {
    const start = compose(
      shift([0.2, -0.1, 0.05]),
      compose(turnAbout([0, 0, 0], [0, 0.01, 0.03]), offices.truth),
    );
    const { verdict, candidates } = register(offices, { method: 'current', start });
    expect([verdict, candidates[0].method]).toEqual(['confident', 'current']);
    expectTruth(offices, candidates[0].transform);
  });

  test('a pose one bay off is kept, but questioned', () => {
    const pair = simulatedPair(corridor(1));
    const start = compose(
      shift(rotate(transpose(pair.worldFromTarget.rotation), [-CORRIDOR_BAY, 0, 0])),
      pair.truth,
    );
    const { verdict, reason, candidates } = register(pair, { method: 'current', start });
    expect([verdict, reason]).toEqual(['ambiguous', 'A shift of 4.0 m fits better.']);
    expect(isNearTruth({ ...pair, truth: start }, candidates[0].transform)).toBe(true);
  });
});

test('a leaning scan that is kept level is not confident, and stays where it fits', () => {
  const { verdict, reason, candidates } = beginPair(
    { ...offices, matching: { keepLevel: true } },
    DEFAULT_OPTIONS,
  );
  expect([verdict, reason]).toEqual(['ambiguous', expect.stringMatching(/kept level/)]);
  expect(isNearTruth(offices, candidates[0].transform)).toBe(true);
});

test('the same scans give the same result', () => {
  expect(register(offices)).toEqual(register(offices));
});

test('a matcher with nothing to work on says what is missing', () => {
  const { verdict, reason } = register(offices, { method: 'circles' });
  expect(verdict).toBe('unplaced');
  expect(reason).toMatch(/do not share .*(circle|round)/);
});

test('the search ends with the axes where one pose runs away, but not where the site repeats', () => {
  const stagesOf = (site) => {
    const stages = [];
    beginPair(simulatedPair(site, { step: 1 }), { method: 'auto', refine: false, quick: true }, (_, stage) =>
      stages.push(stage),
    );
    return stages;
  };
  expect(stagesOf(office())).not.toContain('Searching by lines');
  expect(stagesOf(corridor())).toContain('Searching by lines');
});
