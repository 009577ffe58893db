import type { Pose } from '../../../math/pose.ts';
import { type Matrix3, multiply, rotate, transpose } from '../../../math/rotation.ts';
import { dot, subtract, type Vector3 } from '../../../math/vector.ts';
import type { Bounds } from './bounds.ts';

/** The points whose coordinates along the rows of `axes` lie from `low` to `high`. */
export interface Clipping extends Bounds {
  readonly axes: Matrix3;
}

/** Stands in for an infinite length in float32 and in JSON. */
export const FAR_AWAY = 1e30;

export function unclipped(axes: Matrix3): Clipping {
  return { axes, low: [-FAR_AWAY, -FAR_AWAY, -FAR_AWAY], high: [FAR_AWAY, FAR_AWAY, FAR_AWAY] };
}

export function withPart(vector: Vector3, axis: number, value: number): Vector3 {
  const [x, y, z] = vector.with(axis, value);
  return [x, y, z];
}

/** What is left of it between two planes across one of its axes. */
export function narrowed({ axes, low, high }: Clipping, axis: number, from: number, to: number): Clipping {
  return {
    axes,
    low: withPart(low, axis, Math.max(low[axis], from)),
    high: withPart(high, axis, Math.min(high[axis], to)),
  };
}

export function isWithin(clipping: Clipping | null, point: Vector3): boolean {
  if (!clipping) return true;
  return clipping.axes.every((direction, axis) => {
    const along = dot(direction, point);
    return along >= clipping.low[axis] && along <= clipping.high[axis];
  });
}

/** The same region in the coordinates that `pose` starts from. */
export function clippingBefore({ axes, low, high }: Clipping, pose: Pose): Clipping {
  const offset = rotate(axes, pose.translation);
  return { axes: multiply(axes, pose.rotation), low: subtract(low, offset), high: subtract(high, offset) };
}

/** Bit `axis` of a corner's index tells whether it lies at the high end of that axis. */
export function cornersOf({ axes, low, high }: Clipping): Vector3[] {
  return Array.from({ length: 8 }, (_, corner) => {
    const along = (axis: number): number => ((corner >> axis) & 1 ? high : low)[axis];
    return rotate(transpose(axes), [along(0), along(1), along(2)]);
  });
}
