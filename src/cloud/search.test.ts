import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../math/random.ts';
import { median } from '../math/statistics.ts';
import { distance, vectorAt } from '../math/vector.ts';
import { balancedOrder } from './balanced-order.ts';
import { CellTable } from './cell-table.ts';
import { condense } from './condense.ts';
import { leafOrder } from './kd-tree.ts';
import { findEachNearest, NeighbourSearch } from './neighbour-search.ts';
import { dropNoReturns } from './no-returns.ts';
import { risingOrder, sampleIndices } from './sampling.ts';
import { shiftPoints } from './surface.ts';
import { onePerVoxel, voxelize, voxelPopulations, voxelSizeFor } from './voxels.ts';

test('the tree finds what brute force finds, among repeated points too', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.nat(400),
      fc.integer({ min: 1, max: 20 }),
      fc.boolean(),
      (seed, count, wanted, coarse) => {
        const random = new Random(seed);
        const points = Float32Array.from({ length: 3 * count }, () =>
          coarse ? random.index(3) : random.between(0, 3),
        );
        const query = [random.between(-1, 4), random.between(0, 3), random.between(0, 3)];
        const reach = random.between(0.2, 4);
        const search = new NeighbourSearch(points);
        const found = search.found.subarray(0, search.search(...query, wanted, reach));
        const away = (index) => distance(vectorAt(points, index), query);
        const expected = Array.from({ length: count }, (_, index) => away(index))
          .filter((value) => value < reach)
          .sort((a, b) => a - b);
        expect(Array.from(found, away)).toEqual(expected.slice(0, wanted));
        expect(new Set(found).size).toBe(found.length);
      },
    ),
    { seed: 4, numRuns: 200 },
  );
});

test('the nearest of many points is that of brute force, and every point is in one leaf', () => {
  const random = new Random(3);
  // Flat, crowded towards one corner, and with a stray point far away.
  const points = Float32Array.from({ length: 9000 }, (_, index) =>
    index % 3 === 2 ? 1 : random.next() ** 4,
  );
  points[0] = 1e9;
  const queries = Float32Array.from({ length: 900 }, (_, index) =>
    random.between(index % 3 === 2 ? 0.9 : 0, 1.1),
  );
  findEachNearest(points, queries, 0.1).forEach((found, query) => {
    const away = (index) => distance(vectorAt(points, index), vectorAt(queries, query));
    const least = Math.min(...Array.from({ length: 3000 }, (_, index) => away(index)));
    if (least > 0.1) expect(found).toBe(-1);
    else expect(away(found)).toBeCloseTo(least, 6);
  });
  expect([...leafOrder(points).sort()]).toEqual([...Array(3000).keys()]);
});

test('points that coincide, or are no numbers, leave the others to be found', () => {
  const points = new Float32Array(3 * 5000).fill(2);
  points.fill(Number.NaN, 0, 600);
  points.set([2, 2, 3], 3 * 4321);
  const search = new NeighbourSearch(points);
  expect(search.nearest(2, 2, 2.9)).toBe(4321);
  expect(search.search(2, 2, 2, 30)).toBe(30);
  expect(search.squaredDistances[29]).toBe(0);
});

test('the cell table numbers cells as a map would, while it grows', () => {
  const random = new Random(5);
  const table = new CellTable();
  const map = new Map();
  for (let step = 0; step < 20_000; step++) {
    const cell = [0, 1, 2].map(() => random.index(24) - 12);
    expect(table.find(...cell)).toBe(map.get(`${cell}`) ?? -1);
    if (!map.has(`${cell}`)) map.set(`${cell}`, map.size);
    expect(table.add(...cell)).toBe(map.get(`${cell}`));
  }
});

test('voxels can be sized to a count, and each gives one of its own points', () => {
  const random = new Random(6);
  const points = Float32Array.from({ length: 90_000 }, (_, index) =>
    index % 3 === 2 ? 0 : random.between(0, 10),
  );
  const voxels = voxelize(points, voxelSizeFor(points, 1000, 5));
  expect(Math.abs(voxels.count - 1000)).toBeLessThan(90);
  expect(Array.from(onePerVoxel(voxels), (point) => voxels.voxelOf[point])).toEqual([
    ...Array(voxels.count).keys(),
  ]);
});

test('condensing keeps one point of each voxel, from any part of it, and drops the no-returns', () => {
  const random = new Random(7);
  const points = Float32Array.from({ length: 150_000 }, () => random.between(0, 4));
  points.fill(-1, 0, 300);
  const { points: kept, populations } = condense(points, [1, 1, 1], 7, 0.5);
  const returns = dropNoReturns(shiftPoints(points, [1, 1, 1]), 7);
  const voxels = voxelize(returns, 0.5);
  expect([...populations]).toEqual([...voxelPopulations(voxels)]);
  expect([...voxelize(kept, 0.5).voxelOf]).toEqual([...Array(voxels.count).keys()]);
  const places = findEachNearest(returns, kept, 1e-6);
  expect(median(places) / (returns.length / 3)).toBeCloseTo(0.5, 1);
});

test('the rising order is that of a stable sort', () => {
  const random = new Random(8);
  const values = Float32Array.from({ length: 3000 }, () => random.index(40) * 10 ** random.index(9));
  expect([...risingOrder(values)]).toEqual([...values.keys()].sort((a, b) => values[a] - values[b]));
});

test('samples hold no index twice, and favour rare directions', () => {
  expect(new Set(sampleIndices(1000, 700)).size).toBe(700);
  expect([...sampleIndices(3, 10)]).toEqual([0, 1, 2]);
  // One surfel in ten faces along x. Weights go with the inverse root of a direction's count plus 800.
  const normals = Float32Array.from({ length: 120_000 }, (_, index) =>
    Number(index % 3 === (index % 30 < 3 ? 0 : 2)),
  );
  const order = balancedOrder({ count: 40_000, normals, planar: new Uint8Array(40_000).fill(1) });
  const [rare, common] = [4000, 36_000].map((count) => count / Math.sqrt(count + 800));
  expect(new Set(order).size).toBe(40_000);
  expect(order.subarray(0, 2000).filter((index) => index % 10 === 0).length / 2000).toBeCloseTo(
    rare / (rare + common),
    1,
  );
});
