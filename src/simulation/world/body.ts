import type { Vector3 } from '../../math/vector.ts';
import type { Material } from './material.ts';

export interface Bounds {
  readonly low: Vector3;
  readonly high: Vector3;
}

/** One laser shot. A scan reuses a single ray, so that casting allocates next to nothing. */
export class Ray {
  originX = 0;
  originY = 0;
  originZ = 0;
  directionX = 0;
  directionY = 0;
  directionZ = 0;
  /** Distance to the nearest surface found so far. */
  range = Infinity;
  /** That surface, or null while the ray has met nothing. */
  surface: Surface | null = null;
  /** Where the ray's line enters and leaves the solid that clipped it last. */
  enter = 0;
  exit = 0;

  /** Starts a new shot along a unit direction. */
  aim(origin: Vector3, direction: Vector3, reach: number): this {
    this.originX = origin[0];
    this.originY = origin[1];
    this.originZ = origin[2];
    this.directionX = direction[0];
    this.directionY = direction[1];
    this.directionZ = direction[2];
    this.range = reach;
    this.surface = null;
    return this;
  }

  pointAt(range: number): Vector3 {
    return [
      this.originX + range * this.directionX,
      this.originY + range * this.directionY,
      this.originZ + range * this.directionZ,
    ];
  }
}

export interface Surface {
  readonly material: Material;
  /** A unit normal at a point of the surface, to either side. */
  normalAt(point: Vector3): Vector3;
}

/** Something that stops laser light. */
export interface Body {
  readonly bounds: Bounds;
  /** Shortens the ray to this body's surface, if that is nearer than what it has met so far. */
  intercept(ray: Ray): void;
}

export function boundsAround(points: readonly Vector3[]): Bounds {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  }
  return { low, high };
}

export function contains({ low, high }: Bounds, point: Vector3): boolean {
  return (
    point[0] >= low[0] &&
    point[0] <= high[0] &&
    point[1] >= low[1] &&
    point[1] <= high[1] &&
    point[2] >= low[2] &&
    point[2] <= high[2]
  );
}
