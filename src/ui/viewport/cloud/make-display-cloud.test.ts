import { describe, expect, it } from 'vitest';
import { Random } from '../../../math/random.ts';
import { median, sum } from '../../../math/statistics.ts';
import { distance, vectorAt } from '../../../math/vector.ts';
import { GRID_PLACE, roomPoints, scanOf, sheet } from '../testing/fixtures.ts';
import { countAtSpacing, decodeSpacing, normalAt } from './display-cloud.ts';
import { makeDisplayCloud } from './make-display-cloud.ts';
import { DEEPEST_LEVEL, mortonOrder } from './morton-order.ts';
import { overviewLimit, shortened } from './overview-sizes.ts';

const pointsOf = (cloud, count = cloud.count) =>
  Array.from({ length: count }, (_, index) => vectorAt(cloud.positions, index));

// Two squares of equal area, one with a hundred times the points of the other.
const floor = sheet(4, 4, 0.01, (x, y) => [x, y, 0]);
const wall = sheet(4, 4, 0.1, (y, z) => [12, y, z]);
const uneven = scanOf([...floor, ...wall]);
const onWall = ([x]) => x === 12;

describe('the Morton order', () => {
  it('begins exactly one run for each occupied cell, at every level', () => {
    const random = new Random(1);
    const positions = Float32Array.from({ length: 9000 }, () => random.next() ** 8);
    const all = Uint32Array.from({ length: 3000 }, (_, index) => index);
    const { indices, levels } = mortonOrder(positions, all.slice(), { corner: [0, 0, 0], size: 1 });
    for (let level = 0; level <= DEEPEST_LEVEL; level++) {
      const cellOf = (index) =>
        vectorAt(positions, index)
          .map((along) => Math.floor(along * 2 ** level))
          .join();
      const firsts = Array.from(
        indices.filter((_, entry) => levels[entry] <= level),
        cellOf,
      );
      expect(firsts.sort()).toEqual([...new Set(Array.from(all, cellOf))].sort());
    }
  });
});

describe('a display cloud', () => {
  const cloud = makeDisplayCloud(uneven);

  it('holds each point once, unchanged, with its own colour and intensity', () => {
    const points = roomPoints(0.2);
    const scan = {
      ...scanOf(points, GRID_PLACE),
      colors: Uint8Array.from(points.flat(), (along) => (along > 0 ? 200 : 10)),
      intensities: Float32Array.from(points, ([x]) => (x > 0 ? 0.12 : 0.1)),
    };
    const made = makeDisplayCloud(scan);
    expect(pointsOf(made).sort()).toEqual(pointsOf(scan).sort());
    expect(made.colors).toEqual(Uint8Array.from(made.positions, (along) => (along > 0 ? 200 : 10)));
    expect(made.intensities).toEqual(Uint8Array.from(pointsOf(made), ([x]) => (x > 0 ? 255 : 0)));
    expect(distance(made.middle, GRID_PLACE)).toBeLessThan(0.01);
  });

  it.each([300, 800, 2000])('shows sparse and dense surfaces alike in its first %d points', (count) => {
    expect(Math.abs(pointsOf(cloud, count).filter(onWall).length / count - 0.5)).toBeLessThan(0.1);
  });

  it('leaves no hole much wider than the spacing asked for', () => {
    const prefix = pointsOf(cloud, countAtSpacing(cloud, 0.25));
    const holes = wall.map((point) => Math.min(...prefix.map((other) => distance(point, other))));
    expect(prefix.length).toBeLessThan((1.5 * 32) / 0.25 ** 2);
    expect(Math.max(...holes)).toBeLessThan(1.5 * 0.25);
  });

  it('gives each surface its normal and its own spacing', () => {
    const points = pointsOf(cloud);
    const across = points.map((point, index) => Math.abs(normalAt(cloud, index)[onWall(point) ? 0 : 2]));
    const spacings = points.map((_, index) => decodeSpacing(cloud.surfaces[4 * index + 3], cloud.size));
    const [dense, sparse] = [false, true].map((side) =>
      median(spacings.filter((_, index) => onWall(points[index]) === side)),
    );
    expect(across.every((part) => part > 0.99)).toBe(true);
    expect(Math.abs(dense - 0.01)).toBeLessThan(0.003);
    expect(sparse).toBeGreaterThan(1.3 * dense);
  });

  it('takes only from the dense surface to keep within its limit', () => {
    const capped = makeDisplayCloud(uneven, { limit: 20_000 });
    expect(capped.count).toBeLessThanOrEqual(20_000);
    expect(capped.count).toBeGreaterThan(12_000);
    expect(countAtSpacing(capped, 0)).toBe(capped.count);
    expect(pointsOf(capped).filter(onWall)).toHaveLength(wall.length);
    expect(capped.spacing / Math.sqrt(16 / (capped.count - wall.length))).toBeCloseTo(1, 1);
  });

  it('keeps within its limit for foliage, which fills a volume', () => {
    const random = new Random(3);
    const crown = scanOf(Array.from({ length: 60_000 }, () => [0, 1, 2].map(() => random.next())));
    const made = makeDisplayCloud(crown, { limit: 5000 });
    expect(made.count).toBeLessThanOrEqual(5000);
    expect(made.count).toBeGreaterThan(1500);
  });

  it('can be cut short, and the overviews of any survey of up to 180 scans fit one budget', () => {
    const short = shortened(cloud, 16_000);
    expect(short.positions).toEqual(cloud.positions.slice(0, 48_000));
    expect(Math.max(...short.bulk)).toBeLessThan(16_000);
    expect(sum(short.tileCounts)).toBe(16_000);
    expect(countAtSpacing(cloud, short.spacing)).toBe(16_000);
    for (let scans = 1; scans <= 180; scans++) expect(scans * overviewLimit(scans)).toBeLessThanOrEqual(4e6);
  });

  it('is bounded by the room, whatever lies far outside', () => {
    const random = new Random(2);
    const strays = Array.from({ length: 600 }, () => [0, 1, 2].map(() => 60 * random.gaussian()));
    const made = makeDisplayCloud(scanOf([...roomPoints(), ...strays, [1e7, 0, 0]]));
    expect(made.radius / (Math.hypot(8, 5, 3) / 2)).toBeCloseTo(1, 1);
    expect(made.count).toBe(roomPoints().length + 601);
  });

  it('is not stretched by a dense patch of false returns', () => {
    const patch = sheet(2, 2.5, 0.08, (y, z) => [30, y, z]);
    expect(distance(makeDisplayCloud(scanOf([...roomPoints(), ...patch])).middle, [0, 0, 0])).toBeLessThan(
      0.01,
    );
  });

  it.each([0, 1, 2, 50])('copes with %d points in one place', (count) => {
    const made = makeDisplayCloud(scanOf(new Array(count).fill([1, 2, 3])));
    expect(countAtSpacing(made, 0)).toBe(count);
    expect(made.radius).toBe(0);
    expect(Number.isFinite(countAtSpacing(made, 0.1))).toBe(true);
  });
});
