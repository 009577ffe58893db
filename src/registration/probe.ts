import { NeighbourSearch } from '../cloud/neighbour-search.ts';
import type { PreparedScan } from '../features/prepare-scan.ts';
import { IDENTITY, type Pose } from '../math/pose.ts';
import { isOriented } from './frames.ts';

/** Carries surfels of one scan, one at a time, into the other scan and looks at what is there. */
export class Probe {
  /** The surfel last carried over, in the target's coordinates. */
  readonly position = new Float64Array(3);
  readonly normal = new Float64Array(3);
  /** From the nearest surfel of the target: in all, and along that surfel's normal. */
  distance = Number.NaN;
  height = Number.NaN;
  /** The cosine between the two normals; never negative where their signs mean nothing. */
  alignment = Number.NaN;
  readonly oriented: boolean;
  private readonly matrix = new Float64Array(12);
  private readonly search: NeighbourSearch;

  constructor(
    readonly source: PreparedScan,
    readonly target: PreparedScan,
  ) {
    this.oriented = isOriented(this);
    this.search = new NeighbourSearch(target.surfels.tree);
    this.setPose(IDENTITY);
  }

  setPose({ rotation, translation }: Pose): void {
    for (let row = 0; row < 3; row++) {
      this.matrix.set(rotation[row], 4 * row);
      this.matrix[4 * row + 3] = translation[row];
    }
  }

  carry(surfel: number): void {
    const { matrix, position, normal } = this;
    const { positions, normals } = this.source.surfels;
    const first = 3 * surfel;
    for (let row = 0; row < 3; row++) {
      const x = matrix[4 * row];
      const y = matrix[4 * row + 1];
      const z = matrix[4 * row + 2];
      position[row] =
        x * positions[first] + y * positions[first + 1] + z * positions[first + 2] + matrix[4 * row + 3];
      normal[row] = x * normals[first] + y * normals[first + 1] + z * normals[first + 2];
    }
  }

  /** The target's nearest surfel within `reach`, or -1. */
  findPartner(reach: number): number {
    const { position, normal } = this;
    const partner = this.search.nearest(position[0], position[1], position[2], reach);
    if (partner < 0) return partner;
    const { positions, normals } = this.target.surfels;
    let height = 0;
    let alignment = 0;
    for (let axis = 0; axis < 3; axis++) {
      height += (position[axis] - positions[3 * partner + axis]) * normals[3 * partner + axis];
      alignment += normal[axis] * normals[3 * partner + axis];
    }
    this.distance = Math.sqrt(this.search.squaredDistances[0]);
    this.height = height;
    this.alignment = this.oriented ? alignment : Math.abs(alignment);
    return partner;
  }
}
