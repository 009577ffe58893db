/**
 * `auto` runs the matchers it needs, `thorough` all of them with a wider search, and `current` none: it
 * starts from a given pose. The rest run that matcher alone.
 */
export const METHODS = [
  'auto',
  'axes',
  'lines',
  'circles',
  'spheres',
  'objects',
  'features',
  'thorough',
  'current',
] as const;

export type Method = (typeof METHODS)[number];
