import { describe, expect, it } from 'vitest';
import { movedScan, pointsOf, scanOf } from '../../cloud/testing/scans.ts';
import { transformPoint } from '../../math/pose.ts';
import { rotationFromVector } from '../../math/rotation.ts';
import { add, DEGREE, distance, length, ZERO } from '../../math/vector.ts';
import { forest } from '../../simulation/sites/forest.ts';
import { simulateSurvey } from '../../simulation/survey.ts';
import { findTargets } from './find-targets.ts';
import { ball, onStem, pipe, RADIUS, scanOfThings } from './testing/scenes.ts';

const CENTRES = [
  [2.5, 0.5, -0.2],
  [5, -0.8, 0.4],
  [8, 0.4, -0.3],
];
const LIKENESSES = [
  pipe([6, 1.6, -1.5], [6, 1.6, 2.5]),
  pipe([3, -0.3, 0.5], [11, -2.5, 1.5]),
  pipe([4, -1.1, -1.5], [4, -1.1, -0.5]),
  onStem([4, 0.2, 0.3], 0.05),
  onStem([6, -0.3, -0.4], 0.1),
];
const { scan } = scanOfThings([...CENTRES.map((centre) => onStem(centre)), ...LIKENESSES]);

const find = (own, settings = {}) => findTargets([own], { radius: RADIUS, ...settings })[0];

function expectCentres({ spheres }, centres, limit = 0.003) {
  expect(spheres).toHaveLength(centres.length);
  for (const centre of centres) {
    const found = spheres.find(({ center }) => distance(center, centre) < limit);
    expect(distance(found.center, centre)).toBeLessThan(3 * found.sigma);
  }
}

/** The scan with only the cells that `place` gives a new row and column. */
function regridded(scan, rows, columns, place) {
  const old = scan.grid;
  const places = Array.from(old.cells, (cell) => place(Math.floor(cell / old.columns), cell % old.columns));
  const cells = Uint32Array.from(places.filter(Boolean), ([row, column]) => row * columns + column);
  return { ...scanOf(pointsOf(scan).filter((_, index) => places[index])), grid: { rows, columns, cells } };
}

describe('the finder', () => {
  it('finds the targets, best fitted first, and no pipe of their radius or ball of another', () => {
    const found = find(scan);
    expectCentres(found, CENTRES);
    expect(found.spheres.map(({ name, range }) => [name, Math.round(range)])).toEqual([
      ['T1', 3],
      ['T2', 5],
      ['T3', 8],
    ]);
    expect(found.notes).toEqual([]);
    expect(JSON.parse(JSON.stringify(found))).toEqual(found);
  });

  it('rebuilds a lost grid, also of a leaning scanner', () => {
    expectCentres(find(movedScan(scan, { rotation: rotationFromVector(ZERO), translation: ZERO })), CENTRES);
    const lean = { rotation: rotationFromVector([0.3, -0.4, 2]), translation: ZERO };
    expectCentres(
      find(movedScan(scan, lean)),
      CENTRES.map((centre) => transformPoint(lean, centre)),
    );
  });

  it('takes different steps in azimuth and elevation, and a grid whose rows are upright', () => {
    const fine = scanOfThings(
      CENTRES.map((centre) => onStem(centre)),
      { step: 0.12, sweep: 30, lowestElevation: -9, highestElevation: 8 },
    ).scan;
    const { rows, columns } = fine.grid;
    const coarse = regridded(
      fine,
      rows,
      Math.ceil(columns / 2),
      (row, column) => column % 2 === 0 && [row, column / 2],
    );
    expectCentres(find(coarse), CENTRES, 0.004);
    expectCentres(find({ ...coarse, grid: undefined }), CENTRES, 0.004);
    expectCentres(find(regridded(fine, columns, rows, (row, column) => [column, row])), CENTRES);
  });

  it('gives stored coordinates for a scanner far from the origin', () => {
    const far = [512_000.25, 5_403_000.5, 310];
    const found = find({ ...scan, origin: far, viewpoint: far });
    expectCentres(
      found,
      CENTRES.map((centre) => add(centre, far)),
    );
    expect(found.spheres[0].range).toBeCloseTo(length(CENTRES[0]), 2);
  });

  it.each(['grid', 'shuffled'])('joins a target across the seam of a %s panorama', (layout) => {
    const view = { sweep: 360, step: 0.3, lowestElevation: -6, highestElevation: 6, layout };
    const found = find(scanOfThings([onStem([-3, 0, 0])], view).scan);
    expectCentres(found, [[-3, 0, 0]]);
    expect(found.spheres[0].points).toBeGreaterThan(45);
  });

  it('finds targets that are partly hidden, hang from above, or sit on the floor or near a wall', () => {
    const centres = [
      [5, 0, 0],
      [5, 1, 0.5],
      [5, -1, 0.5],
      [4.5, 0.8, -1.39],
      [10.85, -1, 0],
    ];
    const things = [
      ...centres.map((centre) => ball(centre)),
      // Two posts, which hide a third of the first sphere and more than half of the second.
      pipe([2.5, 0.061, -1.5], [2.5, 0.061, 0.1], 0.05),
      pipe([2.5, 0.54, 0.15], [2.5, 0.54, 2.5], 0.05),
      pipe(centres[2], [5, -1, 2.5], 0.008),
      pipe(centres[3], [4.5, 0.8, -1.5], 0.02),
      pipe(centres[4], [11, -1, 0], 0.02),
    ];
    expectCentres(find(scanOfThings(things, { step: 0.08, sweep: 28, highestElevation: 8 }).scan), centres);
  });

  it('flags a target beyond half the range at which its radius spans one step', () => {
    const found = find(
      scanOfThings([onStem([4, 0, 0]), onStem([7.6, 1, 0])], { step: 0.3, mixedPixels: 0 }).scan,
    );
    expect(found.searches[0].reliableRange).toBeCloseTo(RADIUS / (0.3 * DEGREE) / 2, 1);
    expect(found.spheres.map((sphere) => sphere.beyondReliableRange)).toEqual([false, true]);
  });

  it('tells the common sizes apart, and gives a doubtful sphere the size of the rest', () => {
    const { spheres } = find(scan, { radius: 'common' });
    const radiusAt = (centre) => spheres.find(({ center }) => distance(center, centre) < 0.004)?.radius;
    expect([...CENTRES, [4, 0.2, 0.3], [6, -0.3, -0.4]].map(radiusAt)).toEqual([
      RADIUS,
      RADIUS,
      RADIUS,
      0.05,
      0.1,
    ]);
    expect(spheres).toHaveLength(5);
  });

  it('invents nothing in foliage', () => {
    const [trees] = simulateSurvey(forest(), {
      stations: [0],
      step: 0.25,
      sweep: 45,
      lowestElevation: -20,
      highestElevation: 40,
      mixedPixels: 0.2,
    });
    expect(find(trees.scan).spheres).toEqual([]);
  });

  it('follows an overridden parameter', () => {
    const found = find(scan, { leastPoints: 200 });
    expectCentres(found, CENTRES.slice(0, 1));
    expect(found.searches[0].parameters).toMatchObject({ leastPoints: 200, innerClearance: 1.5 * RADIUS });
  });
});

describe('what the user is told', () => {
  it('says how far targets are reliable when there are none of that size', () => {
    expect(find(scan, { radius: 0.145 }).notes).toEqual([
      expect.stringMatching(/No sphere 290 mm across.*up to 27\.\d m.*half the diameter/),
    ]);
  });

  it('asks for single stations when there is no viewpoint, or there are no points', () => {
    for (const own of [{ ...scan, origin: [9000, 0, 0], viewpoint: undefined }, scanOf([])])
      expect(find(own)).toMatchObject({
        spheres: [],
        notes: [expect.stringMatching(/each station on its own/)],
      });
  });

  it.each([
    [{ radius: 72.5 }, /If you meant 72.5 mm, give 0.0725/],
    [{ radius: 0 }, /between 0.005 and 1/],
    [{ radius: Number.NaN }, /cannot be NaN/],
    [{ innerClearance: 0.05 }, /must exceed the radius/],
    [{ leastFill: 60 }, /cannot exceed 1/],
    [{ knownDistances: [3, -1] }, /known distance/],
  ])('refuses %o', (settings, message) => {
    expect(() => find(scan, settings)).toThrow(message);
  });
});
