import { expect, test } from 'vitest';
import { fillGaps } from './fill-gaps.ts';

const WIDTH = 60;

function filled(rangeAt) {
  const ranges = new Float32Array(WIDTH * WIDTH).map((_, pixel) =>
    rangeAt(pixel % WIDTH, Math.floor(pixel / WIDTH)),
  );
  const sources = fillGaps(ranges, WIDTH);
  return (x, y) => ranges[sources[y * WIDTH + x]];
}

test('the gaps of a thinned scan take the nearest return', () => {
  const rangeAt = filled((x, y) => (x % 5 === 0 && y % 5 === 0 ? 1 + x + 100 * y : 0));
  for (let y = 0; y < 56; y++)
    for (let x = 0; x < 56; x++)
      expect(rangeAt(x, y)).toBe(1 + 5 * Math.round(x / 5) + 500 * Math.round(y / 5));
});

test('the sky stays empty, also about a stray return', () => {
  const rangeAt = filled((x, y) => (y >= 40 || (x === 30 && y === 10) ? 7 : 0));
  expect([rangeAt(30, 10), rangeAt(31, 10), rangeAt(30, 38)]).toEqual([7, 0, 0]);
});
