import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../math/random.ts';
import { distance, vectorAt } from '../math/vector.ts';
import { BoxSearch } from './box-search.ts';
import { CellTable } from './cell-table.ts';
import { buildKdTree } from './kd-tree.ts';
import { NeighbourSearch } from './neighbour-search.ts';
import { sampleIndices, weightedOrder } from './sampling.ts';
import { onePerVoxel, voxelize, voxelSizeFor } from './voxels.ts';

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
        const search = new NeighbourSearch(buildKdTree(points));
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

test('the boxes find what the tree finds within half their side', () => {
  const random = new Random(3);
  const points = Float32Array.from({ length: 9000 }, () => random.between(-2, 2));
  const [boxes, tree] = [new BoxSearch(points, 0.4), new NeighbourSearch(buildKdTree(points))];
  for (let query = 0; query < 2000; query++) {
    const [x, y, z] = [0, 1, 2].map(() => random.between(-2.2, 2.2));
    expect(boxes.nearest(x, y, z)).toBe(tree.nearest(x, y, z, 0.2));
  }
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

test('samples hold no index twice, and follow their weights', () => {
  expect(new Set(sampleIndices(1000, 700)).size).toBe(700);
  expect([...sampleIndices(3, 10)]).toEqual([0, 1, 2]);
  const order = weightedOrder(Array.from({ length: 40_000 }, (_, index) => (index % 2 ? 3 : 1)));
  expect(new Set(order).size).toBe(40_000);
  expect(order.subarray(0, 2000).filter((index) => index % 2).length / 2000).toBeCloseTo(0.75, 1);
});
