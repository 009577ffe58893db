import type { Detail, DisplayCloud } from '../cloud/display-cloud.ts';
import type { Measure, Readings } from '../viewport-props.ts';

/** A detail in memory. */
export interface HeldDetail {
  readonly points: Detail;
  /** The spacing that it was asked for. Its own is coarser where that gave far more points than expected. */
  readonly asked: number;
  /** What a scan's `measure` said of its points. */
  readonly measured?: Readings & { readonly by: Measure };
}

/** By the overview that they refine. */
export type Details = ReadonlyMap<DisplayCloud, readonly HeldDetail[]>;

export const NO_DETAILS: Details = new Map();

/** The overview will do until its points are this many CSS pixels apart. */
const COARSEST_OVERVIEW = 2;

/** `pixel` is in metres. */
export function wantsDetail({ spacing }: DisplayCloud, pixel: number): boolean {
  return spacing > COARSEST_OVERVIEW * pixel;
}

export function finestByTile(details: readonly HeldDetail[]): Map<number, HeldDetail> {
  const finest = new Map<number, HeldDetail>();
  for (const detail of details.toSorted((a, b) => b.asked - a.asked)) {
    for (const tile of detail.points.tiles) finest.set(tile, detail);
  }
  return finest;
}
