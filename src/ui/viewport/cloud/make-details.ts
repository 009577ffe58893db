import { findEachNearest } from '../../../cloud/neighbour-search.ts';
import { NO_ROTATION } from '../../../math/rotation.ts';
import { indices } from '../../../math/selection.ts';
import { distance, subtract, type Vector3 } from '../../../math/vector.ts';
import { type Bounds, boundsAlong } from '../scene/bounds.ts';
import type { Detail, DisplayCloud } from './display-cloud.ts';
import type { Cube } from './morton-order.ts';
import { gatherRows, orderPoints } from './order-points.ts';
import { LEAST_OVERVIEW } from './overview-sizes.ts';
import { cubeAbout, type Points, ROOM_PER_EXPECTED, ThinnedPoints } from './thinned-points.ts';
import { boundsOfTile, countByTile, tileAt, tilesOf } from './tile-tree.ts';

export interface DetailRequest {
  readonly tiles: readonly number[];
  /** In metres; zero asks for every point. */
  readonly spacing: number;
  /** How many points that should come to. */
  readonly expected: number;
}

/** Fewer points would give a plane that follows their noise. */
const POINTS_PER_PLANE = 32;
const LEAST_PLANES = 200;

/** Makes several details of one scan, none sharing a tile, in one pass over the blocks of points that meet them. */
export class DetailMaker {
  private readonly thinned: readonly ThinnedPoints[];
  /** For each tile, which request asks for it, or -1. */
  private readonly requestOf: Int32Array;
  /** For each node of the tree, whether a tile under it is asked for. */
  private readonly isWanted: Uint8Array;

  constructor(
    private readonly cloud: DisplayCloud,
    private readonly requests: readonly DetailRequest[],
  ) {
    const { tree } = cloud;
    this.isWanted = new Uint8Array(2 * tree.counts.length);
    this.requestOf = new Int32Array(tree.counts.length).fill(-1);
    this.thinned = requests.map((request, place) => {
      const { tiles, spacing, expected } = request;
      for (const tile of tiles) {
        this.requestOf[tile] = place;
        for (let node = tree.counts.length + tile; node > 0; node >>= 1) this.isWanted[node] = 1;
      }
      const all = tiles.reduce((count, tile) => count + tree.counts[tile], 0);
      const capacity = spacing > 0 ? Math.min(all, ROOM_PER_EXPECTED * Math.ceil(expected) + 1000) : all;
      return new ThinnedPoints(cubeFor(request, cloud), spacing, capacity);
    });
  }

  /** Whether points within these offsets may be wanted. */
  meets(low: Vector3, high: Vector3): boolean {
    const { splitAxes, splitValues } = this.cloud.tree;
    const tiles = splitAxes.length;
    const meetsNode = (node: number): boolean => {
      if (!this.isWanted[node]) return false;
      if (node >= tiles) return boxesMeet({ low, high }, boundsOfTile(this.cloud.tree, node - tiles));
      const [axis, value] = [splitAxes[node], splitValues[node]];
      return (low[axis] < value && meetsNode(2 * node)) || (high[axis] >= value && meetsNode(2 * node + 1));
    };
    return meetsNode(1);
  }

  add(block: Points): void {
    const { positions } = block;
    const { thinned, requestOf, cloud } = this;
    for (let index = 0; index < positions.length / 3; index++) {
      const place = requestOf[tileAt(cloud.tree, positions, index)];
      if (place >= 0) thinned[place].offer(block, index);
    }
  }

  /** In the order of the requests. */
  finish(): Detail[] {
    const { cloud, requests, requestOf, thinned } = this;
    const members = requests.map((): number[] => []);
    for (let index = 0; index < cloud.count; index++) {
      const place = requestOf[cloud.tileOf[index]];
      if (place >= 0) members[place].push(index);
    }
    return requests.map(({ tiles }, place) => ({
      ...detailOf(thinned[place], cloud, members[place]),
      tiles,
    }));
  }
}

function boxesMeet(a: Bounds, b: Bounds): boolean {
  return a.low.every((end, axis) => end <= b.high[axis] && a.high[axis] >= b.low[axis]);
}

function cubeFor({ tiles, spacing }: DetailRequest, { tree, size, middle, origin }: DisplayCloud): Cube {
  const corners = tiles.flatMap((tile) => Object.values(boundsOfTile(tree, tile)));
  const box = boundsAlong(NO_ROTATION, corners);
  const extent = distance(box.low, box.high);
  if (extent < size) return cubeAbout(box, extent, spacing);
  // A wild point must not stretch the cube, nor carry it away from the surfaces.
  const centre = subtract(middle, origin);
  return cubeAbout({ low: centre, high: centre }, size, spacing);
}

/** `members` are the overview's points in the same tiles. */
function detailOf(
  thinned: ThinnedPoints,
  cloud: DisplayCloud,
  members: readonly number[],
): Omit<Detail, 'tiles'> {
  const { tree, intensityRange } = cloud;
  const limit = thinned.kept.positions.length / 3;
  const planes = Math.max(LEAST_PLANES, limit / POINTS_PER_PLANE);
  const { points } = orderPoints(thinned, { limit, planes, intensityRange });
  const { positions, surfaces, count } = points;
  // Close to the scanner a whole tile can fall between the points of a short overview.
  const candidates = Uint32Array.from(
    members.length > 0 ? members : indices(Math.min(cloud.count, LEAST_OVERVIEW)),
  );
  const nearest = findEachNearest(gatherRows(cloud.positions, 3, candidates), positions, Infinity);
  const parents = new Uint32Array(count);
  for (let index = 0; index < count; index++) {
    const parent = candidates[nearest[index]];
    parents[index] = parent;
    // Where noise hides the surface at this scale, the overview may still have found it.
    if (surfaces[4 * index] !== 0 || surfaces[4 * index + 1] !== 0 || surfaces[4 * index + 2] !== 0) continue;
    for (let axis = 0; axis < 3; axis++) surfaces[4 * index + axis] = cloud.surfaces[4 * parent + axis];
  }
  const tileOf = tilesOf(tree, positions);
  return { ...points, parents, tileOf, tileCounts: countByTile(tree, tileOf) };
}
