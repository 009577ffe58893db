export const UNITS = ['m', 'cm', 'mm', 'ft', 'us-ft'] as const;

export type Unit = (typeof UNITS)[number];

export const METRES_PER_UNIT: Record<Unit, number> = {
  m: 1,
  cm: 0.01,
  mm: 0.001,
  ft: 0.3048,
  'us-ft': 1200 / 3937,
};
