// What a picture is drawn from, and a point picked from: prefixes of the overviews and of the details.
import type { View } from '../camera/camera.ts';
import { countAtSpacing, type TiledPoints } from '../cloud/display-cloud.ts';
import { finestByTile, type HeldDetail, wantsDetail } from '../detail/details.ts';
import type { Layer, Scene } from './layers.ts';
import { keptShare } from './sieve.ts';
import { type ScreenWindow, type TileInView, tilesInView } from './tiles-in-view.ts';

/** What a camera sees of one layer. */
export interface Sight {
  readonly layer: Layer;
  readonly tiles: readonly (TileInView & { readonly detail?: HeldDetail })[];
  /** About what share of the points in those tiles the mask and the clipping leave. */
  readonly keptShare: number;
}

export interface Piece {
  readonly layer: Layer;
  /** Absent where the points are the overview's. */
  readonly detail?: HeldDetail;
  readonly points: TiledPoints;
  /** Only the points in these tiles are drawn; with null, all are. */
  readonly tiles: readonly number[] | null;
  /** The length of the prefix, and its spacing in metres. */
  readonly count: number;
  readonly spacing: number;
  /** About how many of the prefix are drawn. */
  readonly kept: number;
}

/** Sorting out the tiles in view costs more than it saves while they hold more than this share of the points. */
const WORTH_SIEVING = 0.6;

export function sightsOf(scene: Scene, view: View, window?: ScreenWindow): Sight[] {
  return scene.layers.flatMap((layer) => {
    const { cloud } = layer;
    const finest = finestByTile(scene.details.get(cloud) ?? []);
    // A detail that is merely left over from a closer look would stand out as a finer patch.
    const tiles = tilesInView(layer, scene, view, window).map(({ tile, pixel }) => ({
      tile,
      pixel,
      detail: wantsDetail(cloud, pixel) ? finest.get(tile) : undefined,
    }));
    return tiles.length > 0 ? { layer, tiles, keptShare: keptShare(layer, tiles) } : [];
  });
}

/** The pieces of a picture whose points are `tolerance` CSS pixels apart, where the scans have them. */
export function piecesAt(sights: readonly Sight[], tolerance: number): Piece[] {
  return sights.flatMap((sight) => {
    const { layer } = sight;
    const groups = new Map<HeldDetail | undefined, { tiles: number[]; pixel: number }>();
    for (const { tile, pixel, detail } of sight.tiles) {
      const source = tolerance * pixel < layer.cloud.spacing ? detail : undefined;
      const group = groups.get(source) ?? { tiles: [], pixel };
      group.tiles.push(tile);
      group.pixel = Math.min(group.pixel, pixel);
      groups.set(source, group);
    }
    return Array.from(groups, ([detail, { tiles, pixel }]): Piece => {
      const points = detail?.points ?? layer.cloud;
      const share = tiles.reduce((sum, tile) => sum + points.tileCounts[tile], 0) / Math.max(1, points.count);
      const isWhole = share === 1 || (groups.size === 1 && share > WORTH_SIEVING);
      const count = countAtSpacing(points, tolerance * pixel);
      const spacing = Math.max(points.spacing, count < points.count ? tolerance * pixel : 0);
      const kept = count * (isWhole ? 1 : share) * sight.keptShare;
      return { layer, detail, points, tiles: isWhole ? null : tiles, count, spacing, kept };
    });
  });
}
