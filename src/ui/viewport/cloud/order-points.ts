import { copyChosen } from '../../../cloud/scan-sample.ts';
import { Random } from '../../../math/random.ts';
import { type OrderedPoints, spacingAtCount } from './display-cloud.ts';
import { estimateSurfaces } from './estimate-surfaces.ts';
import { DEEPEST_LEVEL, mortonOrder } from './morton-order.ts';
import type { ThinnedPoints } from './thinned-points.ts';

interface Wishes {
  /** The most points to keep. */
  readonly limit: number;
  /** At least this many planes are fitted, if there are points for them. They take most of the time. */
  readonly planes: number;
  /** The intensities that become 0 and 255. */
  readonly intensityRange: readonly [number, number];
}

/** Orders points from the coarsest cells of an octree to the finest. `isSettled` tells of one that it is no stray. */
export function orderPoints(
  { kept, cube, spacing }: ThinnedPoints,
  { limit, planes, intensityRange }: Wishes,
): { points: OrderedPoints; isSettled: (index: number) => boolean } {
  const all = new Uint32Array(kept.positions.length / 3).map((_, index) => index);
  const order = mortonOrder(kept.positions, all, cube);
  const { entries, levelEnds } = coarseToFine(order.levels);
  const surfaces = estimateSurfaces(kept.positions, order, { levelEnds, size: cube.size, planes });
  const shown = entries.subarray(0, limit);
  const indices = shown.map((entry) => order.indices[entry]);
  const points: OrderedPoints = {
    count: shown.length,
    positions: gatherRows(kept.positions, 3, indices),
    surfaces: gatherRows(surfaces.codes, 4, shown),
    intensities: kept.intensities && stretch(kept.intensities, indices, intensityRange),
    colors: kept.colors && gatherRows(kept.colors, 3, indices),
    size: cube.size,
    levelEnds,
    spacing,
  };
  return {
    points: limit < all.length ? { ...points, spacing: spacingAtCount(points, limit) } : points,
    isSettled: (index) => surfaces.settled[shown[index]] === 1,
  };
}

/** The entries by level, shuffled within each so that a part of a level is as even as the whole. */
function coarseToFine(levels: Uint8Array): { entries: Uint32Array; levelEnds: number[] } {
  const starts = new Uint32Array(DEEPEST_LEVEL + 3);
  for (let entry = 0; entry < levels.length; entry++) starts[levels[entry] + 1]++;
  for (let level = 1; level < starts.length; level++) starts[level] += starts[level - 1];
  const ends = starts.slice(0, -1);
  const entries = new Uint32Array(levels.length);
  const random = new Random(2);
  for (let entry = 0; entry < levels.length; entry++) {
    const level = levels[entry];
    const last = ends[level]++;
    const place = starts[level] + random.index(last - starts[level] + 1);
    entries[last] = entries[place];
    entries[place] = entry;
  }
  return { entries, levelEnds: Array.from(ends) };
}

/** The chosen rows of a flat table that is `width` values wide. */
export function gatherRows<Kind extends Float32Array | Int8Array | Uint8Array | Int32Array>(
  values: Kind,
  width: number,
  indices: Uint32Array,
): Kind {
  const gathered = new (values.constructor as new (length: number) => Kind)(width * indices.length);
  copyChosen(values, gathered, indices, width);
  return gathered;
}

function stretch(
  intensities: Float32Array,
  indices: Uint32Array,
  [low, high]: Wishes['intensityRange'],
): Uint8Array {
  const stretched = new Uint8Array(indices.length);
  for (let place = 0; place < indices.length; place++) {
    const share = high > low ? (intensities[indices[place]] - low) / (high - low) : 0.7;
    stretched[place] = Math.round(255 * Math.max(0, Math.min(1, share)));
  }
  return stretched;
}
