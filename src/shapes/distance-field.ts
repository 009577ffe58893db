import type { Vector3 } from '../math/vector.ts';
import type { Points } from './points.ts';
import { PARAMETER_COUNT, type Primitive, planeAxes } from './primitive.ts';

/**
 * The signed orthogonal distance from a primitive, positive outside it or on the side of a plane's normal
 * (Rabbani 4.3). Each call of `distance` describes its point in the fields, until the next.
 */
export class DistanceField {
  /** The point in the primitive's frame: along its two plane axes and its axis, and from the axis. */
  first = 0.5;
  second = 0.5;
  height = 0.5;
  fromAxis = 0.5;
  /** The distance's slope away from the axis and along it. */
  private outward = 0.5;
  private upward = 0.5;
  private readonly firstAxis: Vector3;
  private readonly secondAxis: Vector3;
  private readonly cosine: number;
  private readonly sine: number;
  private readonly round: boolean;
  /** The radius of the circle that a round profile's centre describes. */
  private readonly spine: number;
  private readonly radius: number;
  private readonly byParameter = new Float64Array(PARAMETER_COUNT);

  constructor(readonly primitive: Primitive) {
    const { kind, axis, slope, radius, majorRadius } = primitive;
    [this.firstAxis, this.secondAxis] = planeAxes(axis);
    // A plane is a cone opened flat, a sphere a torus with no major radius, a circle one with no minor.
    this.cosine = kind === 'plane' ? 0 : Math.cos(slope);
    this.sine = kind === 'plane' ? -1 : Math.sin(slope);
    this.round = kind === 'sphere' || kind === 'torus' || kind === 'circle';
    this.spine = kind === 'circle' ? radius : majorRadius;
    this.radius = kind === 'circle' ? 0 : radius;
  }

  distance(x: number, y: number, z: number): number {
    const { firstAxis, secondAxis } = this;
    const { origin, axis } = this.primitive;
    const offsetX = x - origin[0];
    const offsetY = y - origin[1];
    const offsetZ = z - origin[2];
    const first = offsetX * firstAxis[0] + offsetY * firstAxis[1] + offsetZ * firstAxis[2];
    const second = offsetX * secondAxis[0] + offsetY * secondAxis[1] + offsetZ * secondAxis[2];
    const height = offsetX * axis[0] + offsetY * axis[1] + offsetZ * axis[2];
    const fromAxis = Math.sqrt(first * first + second * second);
    this.first = first;
    this.second = second;
    this.height = height;
    this.fromAxis = fromAxis;
    if (!this.round) {
      this.outward = this.cosine;
      this.upward = -this.sine;
      return (fromAxis - this.radius) * this.cosine - height * this.sine;
    }
    const across = fromAxis - this.spine;
    const fromSpine = Math.sqrt(across * across + height * height);
    this.outward = fromSpine > 0 ? across / fromSpine : 1;
    this.upward = fromSpine > 0 ? height / fromSpine : 0;
    return fromSpine - this.radius;
  }

  /** Of entry `index` of a flat array of x, y, z triples. */
  distanceAt(points: Points, index: number): number {
    return this.distance(points[3 * index], points[3 * index + 1], points[3 * index + 2]);
  }

  /** The surface's normal at the last point, which is also the distance's derivative by that point. */
  normal(): Vector3 {
    const { firstAxis, secondAxis, upward } = this;
    const { axis } = this.primitive;
    const spread = this.fromAxis > 0 ? this.outward / this.fromAxis : 0;
    const first = spread * this.first;
    const second = spread * this.second;
    return [
      first * firstAxis[0] + second * secondAxis[0] + upward * axis[0],
      first * firstAxis[1] + second * secondAxis[1] + upward * axis[1],
      first * firstAxis[2] + second * secondAxis[2] + upward * axis[2],
    ];
  }

  /** Writes the last distance's derivative by each parameter in `free`. Not for circles, which have no sign. */
  derivatives(free: readonly number[], into: Float64Array): void {
    const { byParameter, first, second, height, fromAxis, outward, upward } = this;
    const { reach } = this.primitive;
    const spread = fromAxis > 0 ? outward / fromAxis : 0;
    const lever = (upward - spread * height) / reach;
    byParameter[0] = -spread * first;
    byParameter[1] = -spread * second;
    byParameter[2] = -upward;
    byParameter[3] = lever * first;
    byParameter[4] = lever * second;
    byParameter[5] = this.round ? -1 : -outward;
    byParameter[6] = this.round ? -outward : ((fromAxis - this.radius) * upward - height * outward) / reach;
    for (let index = 0; index < free.length; index++) into[index] = byParameter[free[index]];
  }
}

/** The distance of each point from the primitive, without its sign. */
export function distancesFrom(primitive: Primitive, points: Points): Float64Array {
  const field = new DistanceField(primitive);
  const distances = new Float64Array(points.length / 3);
  for (let index = 0; index < distances.length; index++)
    distances[index] = Math.abs(field.distanceAt(points, index));
  return distances;
}
