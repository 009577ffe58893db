import { expect, it } from 'vitest';
import { OrientationCells } from './orientation-cells.ts';
import { Random } from './random.ts';
import { randomVector } from './testing/random-geometry.ts';
import { dot, normalize, scale } from './vector.ts';

it('gives every cell nearly the same share of all directions, and each direction a cell close by', () => {
  const cells = new OrientationCells(6);
  const random = new Random(1);
  const counts = cells.directions.map(() => 0);
  let farthest = 1;
  for (let draw = 0; draw < 2000 * counts.length; draw++) {
    const direction = normalize(randomVector(random));
    const cell = cells.cellOf(...direction);
    counts[cell]++;
    farthest = Math.min(farthest, Math.abs(dot(direction, cells.directions[cell])));
  }
  expect(Math.max(...counts) / Math.min(...counts)).toBeLessThan(1.25);
  expect(Math.acos(farthest)).toBeLessThan(cells.step);
  expect(cells.directions.map((direction) => cells.cellOf(...scale(direction, -1)))).toEqual([
    ...counts.keys(),
  ]);
});
