import type { Vector3 } from '../../../math/vector.ts';

/** What the job `display` makes of a scan. Any prefix of its points is an even sample of the surfaces. */
export interface DisplayCloud {
  readonly count: number;
  /** The scan's origin. */
  readonly origin: Vector3;
  /** The scan's own offsets from the origin, in display order. Labels and classes follow this order. */
  readonly positions: Float32Array;
  /** Four for each point: a normal of either sign times 127 (zero off any surface), then a spacing code. */
  readonly surfaces: Int8Array;
  /** Stretched to fill 0 to 255. */
  readonly intensities?: Uint8Array;
  readonly colors?: Uint8Array;
  /** The edge in metres of the cube that was divided. */
  readonly size: number;
  /** The first `levelEnds[level]` points hold one point of each occupied cell of edge size / 2^level. */
  readonly levelEnds: readonly number[];
  /** Indices of some two thousand points spread over the scene, without the stray ones. */
  readonly bulk: Uint32Array;
  /** A ball round the bulk, in stored coordinates. */
  readonly middle: Vector3;
  readonly radius: number;
}

/** A spacing code counts these steps for each halving of the cloud's size. */
export const CODES_PER_OCTAVE = 6;

export function encodeSpacing(spacing: number, size: number): number {
  return Math.max(0, Math.min(127, Math.round(CODES_PER_OCTAVE * Math.log2(size / spacing))));
}

export function decodeSpacing(code: number, size: number): number {
  return size * 2 ** (-code / CODES_PER_OCTAVE);
}

/** How long a prefix must be for its points to lie about `spacing` apart, where the scan has them. */
export function countAtSpacing({ size, levelEnds, count }: DisplayCloud, spacing: number): number {
  const level = Math.max(0, Math.log2(size / spacing));
  const whole = Math.floor(level);
  if (whole >= levelEnds.length - 1 || levelEnds[whole] === count) return count;
  return Math.round(levelEnds[whole] * (levelEnds[whole + 1] / levelEnds[whole]) ** (level - whole));
}

/** Of about unit length and of either sign; zero for a point on no surface. */
export function normalAt({ surfaces }: DisplayCloud, index: number): Vector3 {
  return [surfaces[4 * index] / 127, surfaces[4 * index + 1] / 127, surfaces[4 * index + 2] / 127];
}
