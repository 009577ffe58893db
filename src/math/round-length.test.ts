import { expect, it } from 'vitest';
import { metresText, roundLengthBelow, roundLengthText } from './round-length.ts';

it.each([
  [0.00061, '0.5 mm'],
  [0.0031, '2 mm'],
  [0.019, '1 cm'],
  [0.99, '50 cm'],
  [1, '1 m'],
  [480, '200 m'],
  [5200, '5 km'],
])('labels a scale bar of at most %d m as %s', (limit, text) => {
  expect(roundLengthText(roundLengthBelow(limit))).toBe(text);
});

it('writes lengths to the resolution asked for, and never as minus zero', () => {
  expect(metresText(-1.23456, 0.001)).toBe('−1.235 m');
  expect(metresText(432.14, 0.2)).toBe('432.1 m');
  expect(metresText(-0.0001, 0.01)).toBe('0.00 m');
});
