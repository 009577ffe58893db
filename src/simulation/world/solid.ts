import { compose, type Pose, shift } from '../../math/pose.ts';
import { frameFromDirections, rotationFromVector, transpose } from '../../math/rotation.ts';
import { cross, distance, midpoint, perpendicular, subtract, type Vector3 } from '../../math/vector.ts';
import type { Torus } from '../../shapes/shape.ts';
import { Bend } from './bend.ts';
import { type Body, type Bounds, contains, type Ray, type Surface } from './body.ts';
import { Convex, type Form } from './convex.ts';
import type { Material } from './material.ts';

/** The description of a convex volume or an elbow, which sites move about and combine into solids. */
export interface Volume {
  readonly form: Form | 'bend';
  readonly pose: Pose;
  readonly halfSize: Vector3;
  readonly taper?: number;
  /** Of a bend, in degrees. */
  readonly arc?: number;
}

/** A volume of some material, less the volumes cut out of it: doors, recesses, arches, bores. */
export interface Solid {
  readonly material: Material;
  readonly volume: Volume;
  readonly cuts: readonly Volume[];
}

/** Between two opposite corners. */
export function box(corner: Vector3, opposite: Vector3): Volume {
  const [x, y, z] = subtract(opposite, corner).map((size) => Math.abs(size) / 2);
  return { form: 'box', pose: shift(midpoint(corner, opposite)), halfSize: [x, y, z] };
}

export function ellipsoid(center: Vector3, radii: Vector3): Volume {
  return { form: 'ball', pose: shift(center), halfSize: radii };
}

export function sphere(center: Vector3, radius: number): Volume {
  return ellipsoid(center, [radius, radius, radius]);
}

/** Narrows from `base` to `top`. */
export function cone(base: Vector3, top: Vector3, baseRadius: number, topRadius: number): Volume {
  const axis = subtract(top, base);
  const [z, x, y] = frameFromDirections(axis, perpendicular(axis));
  return {
    form: 'cone',
    pose: { rotation: transpose([x, y, z]), translation: midpoint(base, top) },
    halfSize: [baseRadius, baseRadius, distance(base, top) / 2],
    taper: topRadius / baseRadius,
  };
}

export function cylinder(base: Vector3, top: Vector3, radius: number): Volume {
  return cone(base, top, radius, radius);
}

/** An elbow's wall, which can be neither cut nor a cut. */
export function bend({ center, axis, majorRadius, minorRadius, arcStart, arc }: Torus): Volume {
  const pose = { rotation: transpose([arcStart, cross(axis, arcStart), axis]), translation: center };
  return { form: 'bend', pose, halfSize: [majorRadius, majorRadius, minorRadius], arc };
}

/** Turned about its own centre by a rotation vector. */
export function turned(volume: Volume, rotationVector: Vector3): Volume {
  const turn: Pose = { rotation: rotationFromVector(rotationVector), translation: [0, 0, 0] };
  return { ...volume, pose: compose(volume.pose, turn) };
}

export function solid(material: Material, volume: Volume, cuts: readonly Volume[] = []): Solid {
  return { material, volume, cuts };
}

export function solids(material: Material, volumes: readonly Volume[]): Solid[] {
  return volumes.map((volume) => solid(material, volume));
}

/** Solids built about their own origin, turned by `heading` radians about z and set down at `position`. */
export function placed(group: readonly Solid[], position: Vector3, heading = 0): Solid[] {
  const pose: Pose = { rotation: rotationFromVector([0, 0, heading]), translation: position };
  const move = (volume: Volume): Volume => ({ ...volume, pose: compose(pose, volume.pose) });
  return group.map(({ material, volume, cuts }) => solid(material, move(volume), cuts.map(move)));
}

/** Metres. A cut that is flush with a face must still open it, whichever way the rounding falls. */
const FLUSH = 1e-9;

class Face implements Surface {
  readonly geometry: Convex | Bend;

  constructor(
    readonly material: Material,
    { form, pose, halfSize, taper, arc = 360 }: Volume,
  ) {
    this.geometry = form === 'bend' ? new Bend(pose, halfSize, arc) : new Convex(form, pose, halfSize, taper);
  }

  normalAt(point: Vector3): Vector3 {
    return this.geometry.normalAt(point);
  }
}

export class SolidBody implements Body {
  readonly bounds: Bounds;
  private readonly outer: Face;
  private readonly cuts: readonly Face[];

  constructor({ material, volume, cuts }: Solid) {
    this.outer = new Face(material, volume);
    this.cuts = cuts.map((cut) => new Face(material, cut));
    this.bounds = this.outer.geometry.bounds;
  }

  intercept(ray: Ray): void {
    if (!this.outer.geometry.clip(ray)) return;
    const limit = Math.min(ray.exit - FLUSH, ray.range);
    let range = Math.max(ray.enter, 0);
    let face = this.outer;
    while (range < limit) {
      const cut = this.cuts.length > 0 ? this.cutAt(ray, range + FLUSH) : undefined;
      if (!cut) {
        ray.range = range;
        ray.surface = face;
        return;
      }
      range = ray.exit;
      face = cut;
    }
  }

  /** A cut that holds the ray's point at `range`; the ray is left clipped to it. */
  private cutAt(ray: Ray, range: number): Face | undefined {
    const point = ray.pointAt(range);
    for (const cut of this.cuts) {
      const { geometry } = cut;
      if (contains(geometry.bounds, point) && geometry.clip(ray) && ray.enter <= range && ray.exit > range)
        return cut;
    }
    return undefined;
  }
}
