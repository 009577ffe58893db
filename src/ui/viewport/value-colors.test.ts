import { describe, expect, it } from 'vitest';
import { dot } from '../../math/vector.ts';
import { channels } from './palettes.ts';
import {
  ABOVE_LIMIT_COLOR,
  BELOW_LIMIT_COLOR,
  NO_VALUE_COLOR,
  SIGNED_RAMP,
  valueColor,
} from './value-colors.ts';

const signed = { limit: 0.004, signed: true };
const unsigned = { limit: 0.004, signed: false };
const lightness = (value, scale) => dot(channels(valueColor(value, scale)), [0.299, 0.587, 0.114]);

describe('colours for values', () => {
  it('runs from limit to limit, with colours of their own beyond and for no value', () => {
    const colors = [-Infinity, -0.004, -0.002, 0, 0.002, 0.004, 0.0041, NaN].map((value) =>
      valueColor(value, signed),
    );
    expect(colors).toEqual([BELOW_LIMIT_COLOR, ...SIGNED_RAMP, ABOVE_LIMIT_COLOR, NO_VALUE_COLOR]);
    expect(valueColor(-0.001, unsigned)).toBe(valueColor(0.001, unsigned));
    expect(valueColor(-1, unsigned)).toBe(ABOVE_LIMIT_COLOR);
  });

  it('can be read by lightness alone', () => {
    for (let value = 0; value < 0.0037; value += 0.0002) {
      expect(lightness(value + 0.0002, unsigned)).toBeGreaterThan(lightness(value, unsigned));
      expect(lightness(value + 0.0002, signed)).toBeLessThan(lightness(value, signed));
      expect(lightness(-value - 0.0002, signed)).toBeLessThan(lightness(-value, signed));
    }
    for (const [limit, scale] of [
      [0.004, unsigned],
      [0.004, signed],
      [-0.004, signed],
    ]) {
      expect(lightness(limit, scale) - lightness(1.01 * limit, scale)).toBeGreaterThan(0.15);
    }
  });
});
