import { type Pose, transformPoint } from '../../math/pose.ts';
import { type Matrix3, rotate, transpose } from '../../math/rotation.ts';
import { normalize, scale, subtract, type Vector3 } from '../../math/vector.ts';
import { type Bounds, boundsAround, type Ray } from './body.ts';

export type Form = 'box' | 'ball' | 'cone';

const CORNERS: Vector3[] = [-1, 1].flatMap((x) =>
  [-1, 1].flatMap((y) => [-1, 1].map((z): Vector3 => [x, y, z])),
);

/**
 * A box, ellipsoid or truncated cone: a unit form that fills -1 to 1 on each axis, stretched to
 * `halfSize` and placed by `pose`. Stretching keeps distances along a ray in proportion, so rays
 * are clipped against the unit form.
 */
export class Convex {
  readonly bounds: Bounds;
  private readonly unitFromWorld: Matrix3;
  /** The unit cone's radius at height z is `waist + slope * z`. */
  private readonly waist: number;
  private readonly slope: number;

  /** `taper` is a cone's top radius over its bottom radius, from 0 to 1 (a cylinder). */
  constructor(
    private readonly form: Form,
    private readonly pose: Pose,
    halfSize: Vector3,
    taper = 1,
  ) {
    const [x, y, z] = transpose(pose.rotation);
    this.unitFromWorld = [scale(x, 1 / halfSize[0]), scale(y, 1 / halfSize[1]), scale(z, 1 / halfSize[2])];
    this.waist = (1 + taper) / 2;
    this.slope = (taper - 1) / 2;
    this.bounds = boundsAround(
      CORNERS.map(([a, b, c]) => transformPoint(pose, [a * halfSize[0], b * halfSize[1], c * halfSize[2]])),
    );
  }

  /** Sets the ray's `enter` and `exit`, and tells whether its line meets the solid at all. */
  clip(ray: Ray): boolean {
    const first = this.unitFromWorld[0];
    const second = this.unitFromWorld[1];
    const third = this.unitFromWorld[2];
    const offsetX = ray.originX - this.pose.translation[0];
    const offsetY = ray.originY - this.pose.translation[1];
    const offsetZ = ray.originZ - this.pose.translation[2];
    const x = first[0] * offsetX + first[1] * offsetY + first[2] * offsetZ;
    const y = second[0] * offsetX + second[1] * offsetY + second[2] * offsetZ;
    const z = third[0] * offsetX + third[1] * offsetY + third[2] * offsetZ;
    const stepX = first[0] * ray.directionX + first[1] * ray.directionY + first[2] * ray.directionZ;
    const stepY = second[0] * ray.directionX + second[1] * ray.directionY + second[2] * ray.directionZ;
    const stepZ = third[0] * ray.directionX + third[1] * ray.directionY + third[2] * ray.directionZ;
    ray.enter = -Infinity;
    ray.exit = Infinity;
    if (!clipSlab(ray, z, stepZ)) return false;
    if (this.form === 'box') return clipSlab(ray, x, stepX) && clipSlab(ray, y, stepY);

    const square = stepX * stepX + stepY * stepY;
    const linear = x * stepX + y * stepY;
    const constant = x * x + y * y;
    if (this.form === 'ball') {
      return clipQuadric(ray, square + stepZ * stepZ, linear + z * stepZ, constant + z * z - 1);
    }
    const radius = this.waist + this.slope * z;
    const growth = this.slope * stepZ;
    return clipQuadric(ray, square - growth * growth, linear - radius * growth, constant - radius * radius);
  }

  normalAt(point: Vector3): Vector3 {
    const inUnit = rotate(this.unitFromWorld, subtract(point, this.pose.translation));
    return normalize(rotate(transpose(this.unitFromWorld), this.unitNormalAt(inUnit)));
  }

  private unitNormalAt(point: Vector3): Vector3 {
    if (this.form === 'ball') return point;
    const x = point[0];
    const y = point[1];
    const z = point[2];
    if (Math.abs(z) > 1 - 1e-7) return [0, 0, z];
    if (this.form === 'cone') return [x, y, -this.slope * (this.waist + this.slope * z)];
    return Math.abs(x) > Math.abs(y) ? [x, 0, 0] : [0, y, 0];
  }
}

/** Keeps the part of the ray on which `start + step * range` lies between -1 and 1. */
function clipSlab(ray: Ray, start: number, step: number): boolean {
  if (step === 0) return Math.abs(start) <= 1;
  const middle = -start / step;
  const half = 1 / Math.abs(step);
  if (middle - half > ray.enter) ray.enter = middle - half;
  if (middle + half < ray.exit) ray.exit = middle + half;
  return ray.enter < ray.exit;
}

/** Keeps the part of the ray on which `square * range^2 + 2 * linear * range + constant` is negative. */
function clipQuadric(ray: Ray, square: number, linear: number, constant: number): boolean {
  if (square === 0 && linear === 0) return constant < 0;
  const discriminant = linear * linear - square * constant;
  if (discriminant <= 0) return square < 0;
  // This form of the roots loses no digits when the ray runs nearly along the surface.
  const pivot = -linear - (linear < 0 ? -1 : 1) * Math.sqrt(discriminant);
  const near = Math.min(pivot / square, constant / pivot);
  const far = Math.max(pivot / square, constant / pivot);
  if (square >= 0) {
    ray.enter = Math.max(ray.enter, near);
    ray.exit = Math.min(ray.exit, far);
  } else if (near - ray.enter > ray.exit - far) {
    // A steep ray meets both halves of the double cone, of which only one lies within the slab.
    ray.exit = Math.min(ray.exit, near);
  } else {
    ray.enter = Math.max(ray.enter, far);
  }
  return ray.enter < ray.exit;
}
