import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import { ElementFitter, type SurfaceElement } from '../../cloud/surface-elements.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';

/** A scan's surface as planar elements about its measured points, each fitted when first needed. */
export class ElementTable {
  private readonly fitter: ElementFitter;
  private readonly search: NeighbourSearch;
  private readonly elements = new Map<number, SurfaceElement>();

  constructor(private readonly scan: PreparedScan) {
    this.fitter = new ElementFitter(scan.detail);
    this.search = new NeighbourSearch(scan.detail.tree);
  }

  /** The element about the nearest point within `reach`, if there is one. */
  near(position: Float64Array, reach: number): SurfaceElement | undefined {
    const point = this.search.nearest(position[0], position[1], position[2], reach);
    if (point < 0) return undefined;
    let element = this.elements.get(point);
    if (!element) {
      element = this.fitter.fitAbout(this.scan.detail.points, point);
      this.elements.set(point, element);
    }
    return element;
  }
}
