import { gather, sampleIndices } from '../../../cloud/sampling.ts';
import { vectorAt } from '../../../math/vector.ts';
import type { Bounds } from '../scene/bounds.ts';

/**
 * A k-d tree whose leaves, the tiles, share a scan's points about equally. Node 1 is the root, node n has
 * children 2n and 2n + 1, and the leaves follow the inner nodes.
 */
export interface TileTree {
  readonly splitAxes: Uint8Array;
  readonly splitValues: Float32Array;
  /** How many of the scan's points each tile holds. */
  readonly counts: Uint32Array;
  /** For each tile the low corner of the box round its points, then the high one, as offsets. */
  readonly corners: Float32Array;
}

/** Few enough to be read, ordered and uploaded in a moment, and enough to be worth a draw call. */
const TILE_POINTS = 50_000;
const MOST_TILES = 1 << 13;

/** The splits lie near the medians of this many points for each tile. */
const SAMPLE_PER_TILE = 64;

/** A tree for a scan of `count` points, from a uniform sample. Its tiles are empty until `enterPoints` fills them. */
export function plantTree(sample: Float32Array, count: number, tilePoints = TILE_POINTS): TileTree {
  const tiles = Math.min(MOST_TILES, 2 ** Math.ceil(Math.log2(Math.max(1, count / tilePoints))));
  const tree: TileTree = {
    splitAxes: new Uint8Array(tiles),
    splitValues: new Float32Array(tiles),
    counts: new Uint32Array(tiles),
    corners: new Float32Array(6 * tiles),
  };
  for (let tile = 0; tile < tiles; tile++) {
    tree.corners.fill(Infinity, 6 * tile, 6 * tile + 3).fill(-Infinity, 6 * tile + 3, 6 * tile + 6);
  }
  split(tree, 1, gather(sample, sampleIndices(sample.length / 3, SAMPLE_PER_TILE * tiles)));
  return tree;
}

function split(tree: TileTree, node: number, points: Float32Array): void {
  const count = points.length / 3;
  if (node >= tree.counts.length || count === 0) return;
  const sorted = [0, 1, 2].map((axis) => points.filter((_, entry) => entry % 3 === axis).sort());
  const worths = sorted.map(worthOfSplitting);
  const axis = worths.indexOf(Math.max(...worths));
  const value = widestGapNearMiddle(sorted[axis]);
  [tree.splitAxes[node], tree.splitValues[node]] = [axis, value];
  for (const side of [0, 1]) {
    const isOnSide = (_: number, entry: number): boolean =>
      Number(points[entry - (entry % 3) + axis] >= value) === side;
    split(tree, 2 * node + side, points.filter(isOnSide));
  }
}

/**
 * The width of sorted coordinates, without their strays, but less where they crowd about their middle. A split
 * that lay in a floor would deal its points out to two tiles by their noise, and each would look sparse.
 */
function worthOfSplitting(sorted: Float32Array): number {
  const at = (share: number): number => sorted[Math.floor(share * sorted.length)];
  return Math.min(at(0.95) - at(0.05), 30 * (at(0.5) - at(0.4)), 30 * (at(0.6) - at(0.5)));
}

function widestGapNearMiddle(sorted: Float32Array): number {
  let [gap, value] = [0, sorted[sorted.length >> 1]];
  for (let place = Math.ceil(0.45 * sorted.length); place < 0.55 * sorted.length; place++) {
    const width = sorted[place] - sorted[place - 1];
    if (width > gap) [gap, value] = [width, sorted[place] - width / 2];
  }
  return value;
}

/** The tile that holds entry `index` of a flat array of x, y, z triples. */
export function tileAt({ splitAxes, splitValues }: TileTree, positions: Float32Array, index: number): number {
  const tiles = splitAxes.length;
  let node = 1;
  while (node < tiles) node = 2 * node + Number(positions[3 * index + splitAxes[node]] >= splitValues[node]);
  return node - tiles;
}

export function enterPoints(tree: TileTree, positions: Float32Array): void {
  const { counts, corners } = tree;
  for (let index = 0; index < positions.length / 3; index++) {
    const tile = tileAt(tree, positions, index);
    counts[tile]++;
    for (let axis = 0; axis < 3; axis++) {
      const along = positions[3 * index + axis];
      if (along < corners[6 * tile + axis]) corners[6 * tile + axis] = along;
      if (along > corners[6 * tile + 3 + axis]) corners[6 * tile + 3 + axis] = along;
    }
  }
}

export function boundsOfTile({ corners }: TileTree, tile: number): Bounds {
  return { low: vectorAt(corners, 2 * tile), high: vectorAt(corners, 2 * tile + 1) };
}

/** How many entries of `tileOf` name each tile. */
export function countByTile({ counts }: TileTree, tileOf: Uint16Array): Uint32Array {
  const found = new Uint32Array(counts.length);
  for (let index = 0; index < tileOf.length; index++) found[tileOf[index]]++;
  return found;
}

export function tilesOf(tree: TileTree, positions: Float32Array): Uint16Array {
  return new Uint16Array(positions.length / 3).map((_, index) => tileAt(tree, positions, index));
}
