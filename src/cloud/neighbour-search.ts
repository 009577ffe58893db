import { type KdTree, LEAF_SIZE } from './kd-tree.ts';

const MOST_NEIGHBOURS = 256;

/** Exact searches in a k-d tree. Each search overwrites the results of the last. */
export class NeighbourSearch {
  /** The input indices of the points found, nearest first. */
  readonly found = new Uint32Array(MOST_NEIGHBOURS);
  readonly squaredDistances = new Float64Array(MOST_NEIGHBOURS);
  private readonly query = new Float64Array(3);
  private squaredReach = 0.5;
  private wanted = 0;
  private count = 0;

  constructor(private readonly tree: KdTree) {}

  /** The index of the nearest point within `reach`, or -1. */
  nearest(x: number, y: number, z: number, reach = Number.POSITIVE_INFINITY): number {
    return this.search(x, y, z, 1, reach) > 0 ? this.found[0] : -1;
  }

  /** Finds the nearest `wanted` points (256 at most) within `reach`, and tells how many there were. */
  search(x: number, y: number, z: number, wanted: number, reach = Number.POSITIVE_INFINITY): number {
    this.query[0] = x;
    this.query[1] = y;
    this.query[2] = z;
    this.squaredReach = reach * reach;
    this.wanted = Math.min(wanted, MOST_NEIGHBOURS);
    this.count = 0;
    this.visit(1, 0, this.tree.indices.length);
    return this.count;
  }

  /** The same, about entry `index` of a flat array of x, y, z triples. */
  searchAbout(triples: Float32Array, index: number, wanted: number, reach?: number): number {
    return this.search(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2], wanted, reach);
  }

  private visit(node: number, start: number, end: number): void {
    if (end - start <= LEAF_SIZE) {
      this.visitLeaf(start, end);
      return;
    }
    const middle = (start + end) >>> 1;
    const beyond = this.query[this.tree.splitAxes[node]] - this.tree.splitValues[node];
    if (beyond < 0) {
      this.visit(2 * node, start, middle);
      if (beyond * beyond < this.squaredReach) this.visit(2 * node + 1, middle, end);
    } else {
      this.visit(2 * node + 1, middle, end);
      if (beyond * beyond < this.squaredReach) this.visit(2 * node, start, middle);
    }
  }

  private visitLeaf(start: number, end: number): void {
    const { found, squaredDistances, wanted, query } = this;
    const { points, indices } = this.tree;
    for (let index = start; index < end; index++) {
      const x = points[3 * index] - query[0];
      const y = points[3 * index + 1] - query[1];
      const z = points[3 * index + 2] - query[2];
      const squaredDistance = x * x + y * y + z * z;
      if (squaredDistance >= this.squaredReach) continue;
      let slot = this.count < wanted ? this.count++ : wanted - 1;
      for (; slot > 0 && squaredDistances[slot - 1] > squaredDistance; slot--) {
        squaredDistances[slot] = squaredDistances[slot - 1];
        found[slot] = found[slot - 1];
      }
      squaredDistances[slot] = squaredDistance;
      found[slot] = indices[index];
      if (this.count === wanted) this.squaredReach = squaredDistances[wanted - 1];
    }
  }
}
