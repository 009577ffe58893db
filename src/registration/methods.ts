import type { Pose } from '../math/pose.ts';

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

export interface RegisterOptions {
  readonly method: Method;
  /** Whether to finish with surface matching. */
  readonly refine: boolean;
  /** For `current`: source into target, in stored coordinates. The files' poses give the default. */
  readonly start?: Pose;
  /**
   * For `auto`: gives up, unrefined, if the first stage leaves a doubt. A confident result is the same either way,
   * and any other says nothing final of the pair.
   */
  readonly quick?: boolean;
}
