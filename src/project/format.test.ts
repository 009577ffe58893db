import { expect, test } from 'vitest';
import { formatAngle, formatBytes, formatLength, formatShare, parseNumber } from './format.ts';

test('lengths keep the digits that matter at their size', () => {
  const lengths = [0, 0.000042, 0.00213, 0.1234, 0.9999, -4.006, 1234.5];
  expect(lengths.map(formatLength)).toEqual([
    '0 mm',
    '0.042 mm',
    '2.1 mm',
    '123 mm',
    '1 m',
    '-4.01 m',
    '1,234.5 m',
  ]);
});

test('angles and shares', () => {
  expect([1e-12, 0.005, Math.PI].map(formatAngle)).toEqual(['0°', '0.29°', '180°']);
  expect([0, 0.004, 0.0999, 0.623].map(formatShare)).toEqual(['0%', '0.4%', '10%', '62%']);
});

test('typed numbers may have a decimal comma, and nothing else passes for one', () => {
  expect([' 1,5 ', '−4', '.25'].map(parseNumber)).toEqual([1.5, -4, 0.25]);
  expect(['', '1 m', '0x10', '1,2,3', 'Infinity'].map(parseNumber)).toEqual([null, null, null, null, null]);
});

test('gives sizes in three digits', () => {
  expect([0, 999_400, 999_600, 4.321e9].map(formatBytes)).toEqual(['1 kB', '999 kB', '1 MB', '4.32 GB']);
});
