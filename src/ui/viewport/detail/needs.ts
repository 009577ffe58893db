// Which tiles a view needs at which spacing, by screen-space error and under a point budget.
import type { DisplayCloud } from '../cloud/display-cloud.ts';
import type { DetailRequest } from '../cloud/make-details.ts';
import { toleranceWithin } from '../render/budget.ts';
import type { Layer } from '../scene/layers.ts';
import type { Sight } from '../scene/pieces.ts';
import { wantsDetail } from './details.ts';

export interface Need {
  readonly tile: number;
  /** In metres; zero for every point. */
  readonly spacing: number;
  /** About how many points the tile has at that spacing. */
  readonly expected: number;
  /** The metres that a CSS pixel spans there. */
  readonly pixel: number;
}

/** Details are asked for with their points this many CSS pixels apart, if the budget allows. */
const FINEST_TOLERANCE = 1.2;

/** A tile that would keep more than this share of its points is taken whole. */
const NEARLY_ALL = 0.5;

/** A detail is closed once it has this many points, or before a tile whose spacing differs by more than this factor. */
const DETAIL_POINTS = 30_000;
const LIKE_SPACING = 1.3;

/** Surfaces have points by the inverse square of the spacing, until they run out. */
function expectedAt({ tree, tileCounts, spacing }: DisplayCloud, tile: number, wanted: number): number {
  return Math.min(tree.counts[tile], (tileCounts[tile] + 0.5) * (spacing / wanted) ** 2);
}

function needsAt({ layer: { cloud }, tiles }: Sight, tolerance: number): Need[] {
  const needs: Need[] = [];
  for (const { tile, pixel } of tiles) {
    const [all, spacing] = [cloud.tree.counts[tile], tolerance * pixel];
    const gains = spacing * LIKE_SPACING < cloud.spacing && cloud.tileCounts[tile] < all;
    if (!gains || !wantsDetail(cloud, pixel)) continue;
    const expected = expectedAt(cloud, tile, spacing);
    const isWhole = expected > NEARLY_ALL * all;
    needs.push({ tile, pixel, spacing: isWhole ? 0 : spacing, expected: isWhole ? all : expected });
  }
  return needs;
}

export function totalExpected(needs: readonly { readonly expected: number }[]): number {
  return needs.reduce((total, { expected }) => total + expected, 0);
}

/** One tolerance holds for the whole view: the finest at which it needs no more than `budget` points. */
export function needsOf(sights: readonly Sight[], budget: number): Map<Layer, Need[]> {
  const fits = (tolerance: number): boolean =>
    totalExpected(sights.flatMap((sight) => needsAt(sight, tolerance))) <= budget;
  const tolerance = toleranceWithin(fits, FINEST_TOLERANCE);
  return new Map(sights.map((sight) => [sight.layer, needsAt(sight, tolerance)]));
}

/** Joins neighbouring tiles of like spacing, which follow each other in the tree. The nearest come first. */
export function requestsFor(cloud: DisplayCloud, needs: readonly Need[]): DetailRequest[] {
  const groups: Need[][] = [];
  for (const need of needs) {
    const joins = (group: readonly Need[]): boolean =>
      totalExpected(group) < DETAIL_POINTS &&
      Math.max(need.spacing, group[0].spacing) <= LIKE_SPACING * Math.min(need.spacing, group[0].spacing);
    const group = groups.findLast(joins);
    if (group) group.push(need);
    else groups.push([need]);
  }
  const nearest = (group: readonly Need[]): number => Math.min(...group.map(({ pixel }) => pixel));
  return groups
    .sort((a, b) => nearest(a) - nearest(b))
    .map((group) => {
      const spacing = Math.min(...group.map((need) => need.spacing));
      const expected = group.reduce((total, { tile }) => total + expectedAt(cloud, tile, spacing), 0);
      return { tiles: group.map(({ tile }) => tile), spacing, expected };
    });
}
