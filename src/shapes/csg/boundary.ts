import type { Vector3 } from '../../math/vector.ts';
import { DistanceField } from '../distance-field.ts';
import { surfacesOf } from './leaf.ts';
import type { Combination, Solid } from './solid.ts';

export interface Face {
  /** Its unbounded surface, positive outside its leaf. */
  readonly field: DistanceField;
  /** The index of that leaf in `leavesOf`. */
  readonly leaf: number;
  /** -1 where the leaf is cut out of the solid, so that the solid lies in front of the face. */
  readonly sign: number;
}

/** A face's index, or an operation on further nodes. */
type Node = number | { readonly type: Combination['type']; readonly children: readonly Node[] };

/** A solid as a Boolean combination of the spaces behind its faces. Parts of a face may be buried or cut away. */
export class Boundary {
  readonly faces: Face[] = [];
  /** The signed distance of the last point measured from each face's surface. */
  readonly heights: Float64Array;
  /** The face that decided the last level. */
  decisive = 0;
  private leaves = 0;
  private readonly root: Node;

  constructor(solid: Solid) {
    this.root = this.collect(solid, 1);
    this.heights = new Float64Array(this.faces.length);
  }

  /** Negative inside the solid. Its size is never more than the distance from the true boundary. */
  level(point: Vector3): number {
    const { faces, heights } = this;
    for (let face = 0; face < faces.length; face++)
      heights[face] = faces[face].field.distance(point[0], point[1], point[2]);
    return this.combine(this.root);
  }

  /** The last point's level, were this face moved out of the way. */
  levelWithout(face: number): number {
    const height = this.heights[face];
    this.heights[face] = Number.NEGATIVE_INFINITY;
    const level = this.combine(this.root);
    this.heights[face] = height;
    return level;
  }

  heightOver(face: number, point: Vector3): number {
    return this.faces[face].field.distance(point[0], point[1], point[2]);
  }

  /** Out of the face's leaf. */
  normalAt(face: number, point: Vector3): Vector3 {
    this.heightOver(face, point);
    return this.faces[face].field.normal();
  }

  private combine(node: Node): number {
    if (typeof node === 'number') {
      this.decisive = node;
      return this.heights[node];
    }
    const { type, children } = node;
    let level = this.combine(children[0]);
    let { decisive } = this;
    for (let index = 1; index < children.length; index++) {
      const other = type === 'difference' ? -this.combine(children[index]) : this.combine(children[index]);
      if (type === 'union' ? other >= level : other <= level) continue;
      level = other;
      decisive = this.decisive;
    }
    this.decisive = decisive;
    return level;
  }

  private collect(solid: Solid, sign: number): Node {
    if ('children' in solid) {
      const { type } = solid;
      const children = solid.children.map((child, index) =>
        this.collect(child, type === 'difference' && index > 0 ? -sign : sign),
      );
      return { type, children };
    }
    const leaf = this.leaves++;
    const faces = surfacesOf(solid).map(
      (surface) => this.faces.push({ field: new DistanceField(surface), leaf, sign }) - 1,
    );
    if (solid.type !== 'torus' || solid.arc <= 180) return { type: 'intersection', children: faces };
    // Past half a turn, lying behind either end is enough.
    const [wall, ...ends] = faces;
    return solid.arc >= 360
      ? wall
      : { type: 'intersection', children: [wall, { type: 'union', children: ends }] };
  }
}
