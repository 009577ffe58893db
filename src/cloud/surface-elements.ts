import { beginWork } from '../kernels/machine.ts';
import type { PlaneFit } from '../math/moments.ts';
import { keepTree } from './kd-tree.ts';
import { NeighbourSearch } from './neighbour-search.ts';

/** The plane through a few neighbouring points. */
export interface SurfaceElement extends PlaneFit {
  /** How many points it was fitted to. */
  readonly support: number;
  /** False where the points form a line or a cloud, so that the normal means nothing. */
  readonly planar: boolean;
}

export const USUAL_NEIGHBOURS = 12;

/** Fits local planes to a scan's points, over a wider neighbourhood where the noise calls for it. */
export class ElementFitter {
  /** After a fit, the first `support` points that this found are the element's. */
  readonly search: NeighbourSearch;

  constructor(
    private readonly points: Float32Array,
    private readonly neighbours = USUAL_NEIGHBOURS,
  ) {
    this.search = new NeighbourSearch(points);
  }

  /** The element about entry `index` of a flat array of x, y, z triples. */
  fitAbout(triples: Float32Array, index: number): SurfaceElement {
    const machine = beginWork();
    const address = machine.kernels.fitElementAt(
      keepTree(machine, this.points),
      triples[3 * index],
      triples[3 * index + 1],
      triples[3 * index + 2],
      this.neighbours,
    );
    const floats = machine.allFloats();
    const start = address / 4;
    const support = floats[start + 11];
    this.search.takeResults(machine, support);
    return {
      centroid: [floats[start], floats[start + 1], floats[start + 2]],
      normal: [floats[start + 4], floats[start + 5], floats[start + 6]],
      residual: floats[start + 8],
      width: floats[start + 9],
      length: floats[start + 10],
      support,
      planar: floats[start + 12] > 0,
    };
  }
}
