import { expect, it } from 'vitest';
import { Random } from '../../../math/random.ts';
import { rotationFromVector } from '../../../math/rotation.ts';
import { pairsOf } from '../../../math/selection.ts';
import { pixelGap } from '../camera/camera.ts';
import { LETTER_GAP, triadLabels } from './triad-labels.ts';

it('keeps the letters of the axes apart from every side', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 2000; trial++) {
    const axes = rotationFromVector([0, 1, 2].map(() => 2 * random.gaussian()));
    const tips = axes.filter((axis) => Math.abs(axis[2]) < 0.98).map(([x, y]) => ({ x: 19 * x, y: 19 * y }));
    const gaps = pairsOf(triadLabels(tips)).map(([a, b]) => pixelGap(a, b));
    expect(Math.min(...gaps)).toBeGreaterThan(0.95 * LETTER_GAP);
  }
});
