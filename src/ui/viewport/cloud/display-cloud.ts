import type { Vector3 } from '../../../math/vector.ts';
import type { TileTree } from './tile-tree.ts';

/** Points in an order of which any prefix is an even sample of the surfaces. */
export interface OrderedPoints {
  readonly count: number;
  /** The scan's own offsets from its origin, in display order. Labels and classes follow this order. */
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
  /** The spacing in metres that they were thinned to; zero if none was left out. */
  readonly spacing: number;
}

/** A part of a scan's level-of-detail tree. Each tile in view is drawn from the finest part that covers it. */
export interface TiledPoints extends OrderedPoints {
  /** The tile of each point. */
  readonly tileOf: Uint16Array;
  /** How many of these points each tile of the tree holds. */
  readonly tileCounts: Uint32Array;
}

/** The overview that the job `display` makes of a scan. It is the root of the scan's level-of-detail tree. */
export interface DisplayCloud extends TiledPoints {
  /** The scan's origin. */
  readonly origin: Vector3;
  /** Indices of up to some two thousand points spread over the scene, without the stray ones. */
  readonly bulk: Uint32Array;
  /** A ball round the bulk, in stored coordinates. */
  readonly middle: Vector3;
  readonly radius: number;
  /** The scan's intensities that became 0 and 255. */
  readonly intensityRange: readonly [number, number];
  readonly tree: TileTree;
}

/** Some neighbouring tiles of a scan, finer than the overview has them. */
export interface Detail extends TiledPoints {
  readonly tiles: readonly number[];
  /** For each point the nearest of the overview, whose segment, class and distance it shares. */
  readonly parents: Uint32Array;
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
export function countAtSpacing({ size, levelEnds, count }: OrderedPoints, spacing: number): number {
  const level = Math.max(0, Math.log2(size / spacing));
  const whole = Math.floor(level);
  if (whole >= levelEnds.length - 1) return count;
  const reached = levelEnds[whole] * (levelEnds[whole + 1] / levelEnds[whole]) ** (level - whole);
  return count === 0 ? 0 : Math.min(count, Math.round(reached));
}

/** The spacing of the first `count` points, which must be fewer than all. */
export function spacingAtCount({ size, levelEnds }: OrderedPoints, count: number): number {
  const level = levelEnds.findLastIndex((end) => end <= count);
  const part = Math.log(count / levelEnds[level]) / Math.log(levelEnds[level + 1] / levelEnds[level]);
  return size * 2 ** -(level + part);
}

/** Of about unit length and of either sign; zero for a point on no surface. */
export function normalAt({ surfaces }: OrderedPoints, index: number): Vector3 {
  return [surfaces[4 * index] / 127, surfaces[4 * index + 1] / 127, surfaces[4 * index + 2] / 127];
}
