import { describe, expect, it } from 'vitest';
import { piecesAt } from '../scene/pieces.ts';
import {
  FIRST_BUDGET,
  finerTolerance,
  LARGEST_BUDGET,
  nextBudget,
  SMALLEST_BUDGET,
  toleranceFor,
  totalOf,
} from './budget.ts';

/** The levels of a fully scanned square. */
function square(size, count) {
  return {
    size,
    count,
    spacing: 0,
    tileCounts: [count],
    levelEnds: Array.from({ length: 19 }, (_, level) => Math.min(count, 4 ** level)),
  };
}

/** The budget after forty frames on a machine that draws so many points in a millisecond. */
function settled(pointsPerMillisecond, budget = FIRST_BUDGET) {
  const beat = 1000 / 60;
  for (let frame = 0; frame < 40; frame++) {
    budget = nextBudget(budget, budget, beat * Math.ceil((3 + budget / pointsPerMillisecond) / beat));
  }
  return budget;
}

describe('the point budget', () => {
  it.each([1000, 20_000, 300_000])('settles on a smooth frame at %d points a millisecond', (speed) => {
    for (const start of [SMALLEST_BUDGET, LARGEST_BUDGET]) {
      expect(settled(speed, start) / speed).toBeGreaterThan(10);
      expect(settled(speed, start) / speed).toBeLessThan(45);
    }
  });

  it('stays within its bounds', () => {
    expect(settled(10)).toBe(SMALLEST_BUDGET);
    expect(settled(1e9)).toBe(LARGEST_BUDGET);
  });

  it('learns nothing from a quick frame with few points, and little from one hitch', () => {
    expect(nextBudget(1e6, 1000, 16)).toBe(1e6);
    expect(nextBudget(1e6, 1e6, 5000)).toBe(5e5);
  });
});

describe('sharing the budget', () => {
  // Each is one tile, seen where a pixel spans a millimetre.
  const sights = [square(10, 4e6), square(20, 4e6), square(20, 1000)].map((cloud) => ({
    layer: { cloud },
    tiles: [{ tile: 0, pixel: 0.001 }],
    keptShare: 1,
  }));
  const countAt = (tolerance) => totalOf(piecesAt(sights, tolerance), 'count');

  it('goes by area, and hands on what a sparse scan cannot use', () => {
    const [small, large, sparse] = piecesAt(sights, toleranceFor(sights, 0.7, 101_000)).map(
      ({ count }) => count,
    );
    expect(small + large + sparse).toBeLessThanOrEqual(101_000);
    expect(small + large + sparse).toBeGreaterThan(94_000);
    expect(large / small).toBeCloseTo(4, 2);
    expect(sparse).toBe(1000);
  });

  it('refines to every point with little repeated work', () => {
    let [tolerance, work] = [toleranceFor(sights, 0.7, SMALLEST_BUDGET), 0];
    for (let pass = 0; pass < 4 && tolerance > 0.7; pass++) {
      tolerance = finerTolerance(sights, 0.7, tolerance);
      work += countAt(tolerance);
    }
    expect(countAt(tolerance)).toBe(8_001_000);
    expect(work).toBeLessThan(1.6 * 8_001_000);
  });
});
