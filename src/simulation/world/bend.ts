import type { Pose } from '../../math/pose.ts';
import { transpose } from '../../math/rotation.ts';
import { addScaled, dot, normalize, subtract, type Vector3 } from '../../math/vector.ts';
import { type Distance, distanceTo } from '../../shapes/bounded-distance.ts';
import { offsetFromCircle } from '../../shapes/circle.ts';
import type { Torus } from '../../shapes/shape.ts';
import { type Bounds, boundsAround, type Ray } from './body.ts';

/** Metres. */
const CONTACT = 1e-6;
const MOST_STEPS = 200;

/** The wall of an elbow, from its pose's x axis about its z axis. Its ends are open, for pipes to close. */
export class Bend {
  readonly bounds: Bounds;
  private readonly torus: Torus;
  private readonly fromSurface: Distance;

  constructor({ rotation, translation: center }: Pose, [majorRadius, , minorRadius]: Vector3, arc: number) {
    const [arcStart, , axis] = transpose(rotation);
    const reach = majorRadius + minorRadius;
    this.torus = { kind: 'torus', center, axis, majorRadius, minorRadius, arcStart, arc };
    this.bounds = boundsAround([-reach, reach].map((side) => addScaled(center, [1, 1, 1], side)));
    this.fromSurface = distanceTo(this.torus);
  }

  /** As `Convex.clip`, by sphere tracing: a step as long as the distance to the surface cannot pass through it. */
  clip(ray: Ray): boolean {
    const { center, majorRadius, minorRadius } = this.torus;
    const reach = majorRadius + minorRadius;
    const abreast = dot(subtract(center, ray.pointAt(0)), [ray.directionX, ray.directionY, ray.directionZ]);
    let range = Math.max(0, abreast - reach);
    for (let step = 0; step < MOST_STEPS && range < abreast + reach; step++) {
      const clear = Math.abs(this.fromSurface(...ray.pointAt(range)));
      if (clear < CONTACT) {
        ray.enter = range;
        ray.exit = range + CONTACT;
        return true;
      }
      range += clear;
    }
    return false;
  }

  normalAt(point: Vector3): Vector3 {
    const { center, axis, majorRadius } = this.torus;
    return normalize(offsetFromCircle({ center, normal: axis, radius: majorRadius }, point));
  }
}
