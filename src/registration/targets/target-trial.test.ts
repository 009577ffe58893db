import { describe, expect, it } from 'vitest';
import { boxRoom } from '../../cloud/testing/scans.ts';
import { compose, shift, transformPoint, turnAbout } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { symmetricRoom } from '../../simulation/sites/symmetric-room.ts';
import { snapPose } from '../corrections/snap.ts';
import { registerPair } from '../register-pair.ts';
import { expectTruth, isNearTruth, simulatedPair } from '../testing/pairs.ts';
import { measuredTargets } from './testing/targets.ts';

/** The pair with targets at these places of the site, as the source and the target saw them. */
function withTargets(pair, inSource, inTarget = inSource) {
  const random = new Random(7);
  const worldFromSource = compose(pair.worldFromTarget, pair.truth);
  return {
    ...pair,
    source: {
      ...pair.source,
      targets: measuredTargets(inSource, { worldFromScan: worldFromSource, random }),
    },
    target: {
      ...pair.target,
      targets: measuredTargets(inTarget, { worldFromScan: pair.worldFromTarget, random }),
    },
  };
}

const register = ({ source, target }, method = 'spheres', refine = false) =>
  registerPair({ source, target }, { method, refine });

const SCALENE = [
  [2, 1, 1.2],
  [7, 2, 2],
  [4, 5, 0.8],
];
const ROUGH = { degrees: 0.05, metres: 0.005 };

describe('scans that share no surface', () => {
  const site = boxRoom(
    [10, 6, 3],
    [
      [4, 3, 1.5],
      [6, 3, 1.4],
    ],
  );
  site.stations[0].heading = Math.PI;
  const apart = simulatedPair(site, { step: 1.6, sweep: 120, lowestElevation: -50, highestElevation: 50 });

  it('are placed by three targets, with a covariance', () => {
    const pair = withTargets(apart, SCALENE);
    const { verdict, candidates, precision, targets } = register(pair, 'auto', true);
    expect([verdict, candidates[0].method, targets.matches.length]).toEqual(['confident', 'spheres', 3]);
    expectTruth(pair, candidates[0].transform, ROUGH);
    expect(Math.sqrt(precision.covariance[3][3])).toBeCloseTo(0.0005, 3);
  });

  it('are snapped onto their targets', () => {
    const pair = withTargets(apart, SCALENE);
    const { candidates, reason } = snapPose(pair, compose(turnAbout([3, 0, 0], [0, 0, 0.1]), pair.truth));
    expectTruth(pair, candidates[0].transform, ROUGH);
    expect(reason).toMatch(/3 common targets/);
  });

  it('are left to the user if the triangle is isosceles, with the upright pose first', () => {
    const pair = withTargets(apart, [
      [3, 1, 1.5],
      [3, 5, 1.5],
      [8, 3, 1.5],
    ]);
    const { verdict, reason, candidates } = register(pair);
    expect([verdict, reason]).toEqual(['ambiguous', expect.stringMatching(/equally well after a half turn/)]);
    expect(isNearTruth(pair, candidates[0].transform)).toBe(true);
  });

  it('are not confident on targets in a line', () => {
    const pair = withTargets(apart, [
      [1, 1, 1],
      [3, 2, 1],
      [9, 5, 1],
    ]);
    expect(register(pair).verdict).not.toBe('confident');
  });

  it('get a message that says what is missing', () => {
    expect(register(apart).reason).toMatch(/has not been searched for targets/);
    expect(register(withTargets(apart, [], SCALENE)).reason).toMatch(/No targets were found in Box 2/);
    const unrelated = withTargets(
      apart,
      [
        [4.5, 1, 0.3],
        [5, 5, 0.5],
      ],
      [
        [5, 2, 2.1],
        [5.2, 3, 1.2],
      ],
    );
    expect(register(unrelated)).toMatchObject({
      verdict: 'unplaced',
      reason: expect.stringMatching(/Too few of the 2 and 2/),
    });
  });
});

describe('a room that a half turn leaves the same', () => {
  const room = simulatedPair(symmetricRoom(), { step: 2 });

  it('is decided by one target', () => {
    const pair = withTargets(room, SCALENE.slice(0, 1));
    const { verdict, candidates } = register(pair);
    expect(verdict).toBe('confident');
    expect(isNearTruth(pair, candidates[0].transform)).toBe(true);
  });

  it('rules out the upside-down pose of an isosceles triangle', () => {
    const pair = withTargets(room, [
      [2, 1, 0.8],
      [2, 4, 0.8],
      [7, 2.5, 0.8],
    ]);
    const { verdict, candidates } = register(pair);
    expect(verdict).toBe('confident');
    expectTruth(pair, candidates[0].transform, ROUGH);
  });

  it('does not believe targets that were moved together', () => {
    const moved = SCALENE.map((centre) => transformPoint(turnAbout([3, 3, 0], [0, 0, 0.5]), centre));
    expect(register(withTargets(room, moved, SCALENE)).verdict).not.toBe('confident');
  });
});

describe('a bare corridor', () => {
  const bare = simulatedPair(
    boxRoom(
      [200, 3, 2.6],
      [
        [100, 1.2, 1.5],
        [104, 1.7, 1.4],
      ],
    ),
    { step: 1.6, reach: 12 },
  );
  const centres = [
    [101, 0.4, 1.9],
    [103.5, 2.3, 0.9],
  ];

  it('is fixed by two targets and its walls', () => {
    const pair = withTargets(bare, centres);
    const { verdict, candidates, targets } = register(pair, 'auto', true);
    expect([verdict, targets.matches.length]).toEqual(['confident', 2]);
    expectTruth(pair, candidates[0].transform, { degrees: 0.02, metres: 0.002 });
  });

  it('is put in place by one target, which might not be the same one', () => {
    const pair = withTargets(bare, centres.slice(0, 1));
    const { verdict, candidates } = register(pair);
    expect(verdict).toBe('ambiguous');
    expectTruth(pair, candidates[0].transform, { degrees: 0.1, metres: 0.005 });
    expectTruth(pair, snapPose(pair, compose(shift([0.4, 0, 0]), pair.truth)).candidates[0].transform, ROUGH);
  });
});
