import {
  add,
  addScaled,
  distance,
  midpoint,
  normalize,
  subtract,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import { alongArc, boxAxes, endRadii } from './leaf.ts';
import type { Leaf, Solid } from './solid.ts';

export interface Bounds {
  readonly low: Vector3;
  readonly high: Vector3;
}

const ARC_STEPS = 8;

function extremeOf(points: readonly Vector3[], extreme: (a: number, b: number) => number): Vector3 {
  return points.reduce((a, b) => [extreme(a[0], b[0]), extreme(a[1], b[1]), extreme(a[2], b[2])]);
}

export function boundsOfPoints(points: readonly Vector3[]): Bounds {
  return { low: extremeOf(points, Math.min), high: extremeOf(points, Math.max) };
}

/** Opposite corners of boxes that together span the leaf. */
function cornersOf(leaf: Leaf): Vector3[] {
  const about = (center: Vector3, half: (axis: number) => number): Vector3[] => {
    const halves = vectorAt([0, 1, 2].map(half), 0);
    return [subtract(center, halves), add(center, halves)];
  };
  if (leaf.type === 'sphere') return about(leaf.center, () => leaf.radius);
  if (leaf.type === 'box') {
    const axes = boxAxes(leaf);
    return about(leaf.center, (axis) =>
      axes.reduce((total, side, index) => total + Math.abs(side[axis] * leaf.sides[index]) / 2, 0),
    );
  }
  if (leaf.type === 'torus') {
    const bulge = leaf.majorRadius * (1 - Math.cos((Math.PI * leaf.arc) / (360 * ARC_STEPS)));
    return Array.from({ length: ARC_STEPS + 1 }, (_, step) =>
      about(alongArc(leaf, (leaf.arc * step) / ARC_STEPS).point, () => leaf.minorRadius + bulge),
    ).flat();
  }
  const direction = normalize(leaf.axis);
  return endRadii(leaf).flatMap((radius, end) =>
    about(
      addScaled(leaf.start, direction, end * leaf.length),
      (axis) => radius * Math.sqrt(Math.max(0, 1 - direction[axis] ** 2)),
    ),
  );
}

/** A box that holds the solid, and may be somewhat larger. */
export function boundsOf(solid: Solid): Bounds {
  if (!('children' in solid)) return boundsOfPoints(cornersOf(solid));
  if (solid.type === 'difference') return boundsOf(solid.children[0]);
  const all = solid.children.map(boundsOf);
  const [lows, highs] = [all.map(({ low }) => low), all.map(({ high }) => high)];
  return solid.type === 'union'
    ? boundsOfPoints([...lows, ...highs])
    : { low: extremeOf(lows, Math.max), high: extremeOf(highs, Math.min) };
}

export function ballAround({ low, high }: Bounds): { center: Vector3; radius: number } {
  return { center: midpoint(low, high), radius: distance(low, high) / 2 };
}

/** The squared distance of a point from the box; 0 inside it. */
export function squaredGap({ low, high }: Bounds, point: Vector3): number {
  const x = Math.max(0, low[0] - point[0], point[0] - high[0]);
  const y = Math.max(0, low[1] - point[1], point[1] - high[1]);
  const z = Math.max(0, low[2] - point[2], point[2] - high[2]);
  return x * x + y * y + z * z;
}
