import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import { type Detail, ElementFitter } from '../../cloud/surface-elements.ts';
import type { Vector3 } from '../../math/vector.ts';
import { Patch } from './patch.ts';

/** Three for each of a patch's coefficients. */
const PATCH_POINTS = 18;

/** A scan's surface as patches about its measured points, each fitted when first needed. */
export class PatchTable {
  private readonly fitter: ElementFitter;
  private readonly search: NeighbourSearch;
  private readonly patches = new Map<number, Patch | null>();

  constructor(private readonly detail: Detail) {
    this.fitter = new ElementFitter(detail, PATCH_POINTS);
    this.search = new NeighbourSearch(detail.tree);
  }

  /** The patch about the nearest point within `reach`; null if there is none, or no surface to speak of. */
  near(position: Vector3, reach: number): Patch | null {
    const point = this.search.nearest(position[0], position[1], position[2], reach);
    if (point < 0) return null;
    let patch = this.patches.get(point);
    if (patch === undefined) {
      const { points } = this.detail;
      const element = this.fitter.fitAbout(points, point);
      patch = element.planar
        ? new Patch(element, points, this.fitter.search.found.subarray(0, element.support))
        : null;
      this.patches.set(point, patch);
    }
    return patch;
  }
}
