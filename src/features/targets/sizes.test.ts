import { expect, test } from 'vitest';
import { settleSizes } from './sizes.ts';

const detection = (radius, misfit) => ({ sphere: { center: [9, 0, 0], radius }, misfit });

test('a sphere that fits two sizes takes that of the scans searched earlier, unless it clearly has another', () => {
  const radiusOf = (misfit, known) =>
    settleSizes([[detection(0.0695, 1), detection(0.0725, misfit)]], known)[0][0].radius;
  expect(radiusOf(2, [])).toBe(0.0695);
  expect(radiusOf(2, [0.0725])).toBe(0.0725);
  expect(radiusOf(30, [0.0725, 0.0725])).toBe(0.0695);
});
