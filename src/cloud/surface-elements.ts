import { Moments, type PlaneFit } from '../math/moments.ts';
import { DEGREE } from '../math/vector.ts';
import type { KdTree } from './kd-tree.ts';
import { NeighbourSearch } from './neighbour-search.ts';

/** Measured points, thinned where the scanner crowded them, with their search tree. */
export interface Detail {
  readonly points: Float32Array;
  readonly tree: KdTree;
}

/** The plane through a few neighbouring points. */
export interface SurfaceElement extends PlaneFit {
  /** How many points it was fitted to. */
  readonly support: number;
  /** False where the points form a line or a cloud, so that the normal means nothing. */
  readonly planar: boolean;
}

/** Noisy points, or points in rows far apart, need a wider neighbourhood to give a normal. */
const WIDE_NEIGHBOURHOOD = 40;
const WANTED_NORMAL_ERROR = 2.5 * DEGREE;
const LEAST_WIDTH_PER_LENGTH = 0.2;
const MOST_RESIDUAL_PER_WIDTH = 0.45;

/** Fits local planes to a scan's points (Rabbani 2.2.1). */
export class ElementFitter {
  /** After a fit, the first `support` points that this found are the element's. */
  readonly search: NeighbourSearch;

  constructor(
    private readonly detail: Detail,
    private readonly neighbours = 12,
  ) {
    this.search = new NeighbourSearch(detail.tree);
  }

  /** The element about entry `index` of a flat array of x, y, z triples. */
  fitAbout(triples: Float32Array, index: number): SurfaceElement {
    const narrow = this.fit(triples, index, this.neighbours);
    if (narrow.planar && normalError(narrow) < WANTED_NORMAL_ERROR) return narrow;
    const wide = this.fit(triples, index, WIDE_NEIGHBOURHOOD);
    // Noise stays the same over the wider neighbourhood, while an edge or a bend grows with it.
    return narrow.planar && wide.residual > 1.8 * narrow.residual ? narrow : wide;
  }

  private fit(triples: Float32Array, index: number, neighbours: number): SurfaceElement {
    const support = this.search.searchAbout(triples, index, neighbours);
    const moments = new Moments();
    for (let rank = 0; rank < support; rank++) moments.addFrom(this.detail.points, this.search.found[rank]);
    const { centroid, normal, residual, width, length } = moments.plane();
    const planar = width > LEAST_WIDTH_PER_LENGTH * length && residual < MOST_RESIDUAL_PER_WIDTH * width;
    return { centroid, normal, residual, width, length, support, planar };
  }
}

/** The standard deviation of the normal's direction, in radians. */
function normalError({ residual, width, support }: SurfaceElement): number {
  return residual / (width * Math.sqrt(support));
}
