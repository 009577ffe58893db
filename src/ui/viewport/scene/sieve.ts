// Which points the mask, the clipping and the choice of tiles leave. They are sorted out here and not in the
// shader, so that a frame's budget is spent on points that show: a thin slice keeps one in fifty.
import { maskOf } from '../detail/readings.ts';
import { projectFromOffsets } from './bounds.ts';
import { clippingBefore } from './clipping.ts';
import type { Layer } from './layers.ts';
import type { Piece } from './pieces.ts';
import type { TileInView } from './tiles-in-view.ts';

/** Tells by its index whether a point is kept. */
export type Sieve = (index: number) => boolean;

export type Sieved = Pick<Piece, 'layer' | 'detail' | 'points' | 'tiles'>;

const SAMPLE_SIZE = 1000;

export function isSieved({ mask, clipping }: Layer): boolean {
  return mask !== undefined || clipping !== null;
}

export function sameSieve(a: Sieved, b: Sieved): boolean {
  const { clipping, pose } = a.layer;
  const sameClipping = clipping === b.layer.clipping && (!clipping || pose === b.layer.pose);
  return sameClipping && maskOf(a) === maskOf(b) && `${a.tiles}` === `${b.tiles}`;
}

export function sieveOf(piece: Sieved): Sieve {
  const { layer, points, tiles } = piece;
  const { positions, tileOf } = points;
  const mask = maskOf(piece);
  const isChosen = new Uint8Array(points.tileCounts.length).fill(tiles ? 0 : 1);
  for (const tile of tiles ?? []) isChosen[tile] = 1;
  const box = layer.clipping && clippingBefore(layer.clipping, projectFromOffsets(layer));
  const rows = Float64Array.from(
    box?.axes.flatMap((direction, axis) => [...direction, box.low[axis], box.high[axis]]) ?? [],
  );
  return (index) => {
    if (isChosen[tileOf[index]] === 0 || mask?.[index] === 0) return false;
    // The vertical comes first, since most slices are horizontal.
    for (let row = rows.length - 5; row >= 0; row -= 5) {
      const along =
        rows[row] * positions[3 * index] +
        rows[row + 1] * positions[3 * index + 1] +
        rows[row + 2] * positions[3 * index + 2];
      if (along < rows[row + 3] || along > rows[row + 4]) return false;
    }
    return true;
  };
}

/** About what share of a layer's points in these tiles its mask and its clipping leave. */
export function keptShare(layer: Layer, inView: readonly TileInView[]): number {
  if (!isSieved(layer)) return 1;
  const { cloud } = layer;
  const tiles = new Set(inView.map(({ tile }) => tile));
  const sieve = sieveOf({ layer, points: cloud, tiles: null });
  // Starting from one errs toward a quick frame where the sample tells little.
  let [kept, tried] = [1, 1];
  for (let step = 0; step < SAMPLE_SIZE; step++) {
    const index = Math.floor((step * cloud.count) / SAMPLE_SIZE);
    if (!tiles.has(cloud.tileOf[index])) continue;
    tried++;
    if (sieve(index)) kept++;
  }
  return kept / tried;
}
