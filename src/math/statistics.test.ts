import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quantile } from './statistics.ts';

test('a quantile is the value that sorting gives, among ties and NaN too', () => {
  const value = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.double().map((number) => number + 0),
  );
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 60 }), fc.nat(100), (values, percent) => {
      const rank = Math.min(values.length - 1, Math.floor((percent / 100) * values.length));
      expect(quantile(values, percent / 100)).toBe(Float64Array.from(values).sort()[rank]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
