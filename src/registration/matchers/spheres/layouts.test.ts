import { describe, expect, it } from 'vitest';
import { transformPoint } from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';
import { rotationFromVector } from '../../../math/rotation.ts';
import { indices } from '../../../math/selection.ts';
import { distance } from '../../../math/vector.ts';
import { measuredTargets } from '../../targets/testing/targets.ts';
import { findLayouts } from './layouts.ts';

const truth = { rotation: rotationFromVector([0.1, -0.2, 2]), translation: [512_000, 5_403_000, 300] };
const setsOf = (sources, targets = sources, random = new Random(2)) => ({
  source: measuredTargets(sources, { random }),
  target: measuredTargets(
    targets.map((centre) => transformPoint(truth, centre)),
    { random },
  ),
});
const scattered = (random, count) =>
  indices(count).map(() => [random.between(0, 20), random.between(0, 10), random.between(1, 2)]);

describe('layouts', () => {
  it('pairs all common targets among others, in any order', () => {
    const all = scattered(new Random(3), 11);
    const [layout] = findLayouts(setsOf(all.slice(0, 8), all.slice(3).toReversed()));
    expect(layout.pairs.map(({ source, target }) => [source.id, target.id])).toEqual([
      [4, 8],
      [5, 7],
      [6, 6],
      [7, 5],
      [8, 4],
    ]);
    expect(distance(transformPoint(layout.transform, all[5]), transformPoint(truth, all[5]))).toBeLessThan(
      0.002,
    );
  });

  it.each([
    ['scalene', [1, 3, 0], 1],
    ['isosceles', [2, 5, 0], 2],
    ['equilateral', [2, Math.sqrt(12), 0], 6],
  ])('gives each way to lay a %s triangle on itself', (_, apex, count) => {
    expect(findLayouts(setsOf([[0, 0, 0], [4, 0, 0], apex]))).toHaveLength(count);
  });

  it('lets known distances choose between two congruent triangles', () => {
    const first = [
      [0, 0, 0],
      [4, 0, 0],
      [1, 3, 0],
    ];
    const second = [
      [10, 0, 0],
      [17, 0, 0],
      [11, 2, 0],
    ];
    const sets = setsOf([...first, ...second], [...first, ...second.map(([x, y, z]) => [x + 3, y + 9, z])]);
    const firstIds = (own) =>
      findLayouts(own).map(({ pairs }) => Math.min(...pairs.map(({ source }) => source.id)));
    expect(firstIds(sets).sort()).toEqual([1, 4]);
    expect(firstIds({ ...sets, source: { ...sets.source, knownDistances: [7] } })).toEqual([4]);
  });

  it('does not pair spheres of different sizes', () => {
    const sets = setsOf(scattered(new Random(4), 3));
    sets.target.spheres[1].radius = 0.05;
    expect(findLayouts(sets)).toEqual([]);
  });

  it('knows the triangles that many unrelated targets form for chance', () => {
    const chances = indices(6).flatMap((seed) => {
      const random = new Random(seed);
      return findLayouts(setsOf(scattered(random, 25), scattered(random, 25), random)).map(
        ({ chance }) => chance,
      );
    });
    expect(chances.length).toBeGreaterThan(20);
    expect(Math.min(...chances)).toBeGreaterThan(1e-3);
  });
});
