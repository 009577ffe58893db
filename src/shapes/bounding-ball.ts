import { addScaled, cross, DEGREE, distance, midpoint, scale, type Vector3 } from '../math/vector.ts';
import type { Shape, Torus } from './shape.ts';

export interface Ball {
  readonly center: Vector3;
  readonly radius: number;
}

/** The unit vector from a torus's centre towards the place this share of the way along its arc. */
export function alongArc({ axis, arcStart, arc }: Torus, share: number): Vector3 {
  const angle = share * arc * DEGREE;
  return addScaled(scale(arcStart, Math.cos(angle)), cross(axis, arcStart), Math.sin(angle));
}

/** A ball that holds the whole bounded shape. */
export function ballOf(shape: Shape): Ball {
  switch (shape.kind) {
    case 'plane': {
      const { point, outline } = shape;
      return { center: point, radius: Math.max(0, ...outline.map((corner) => distance(corner, point))) };
    }
    case 'circle':
    case 'sphere':
      return { center: shape.center, radius: shape.radius };
    case 'cylinder':
    case 'cone': {
      const widest = shape.kind === 'cone' ? shape.endRadius : shape.radius;
      const radius = Math.hypot(widest, distance(shape.start, shape.end) / 2);
      return { center: midpoint(shape.start, shape.end), radius };
    }
    case 'torus': {
      const half = (Math.min(180, shape.arc) * DEGREE) / 2;
      return {
        center: addScaled(shape.center, alongArc(shape, 0.5), shape.majorRadius * Math.cos(half)),
        radius: shape.majorRadius * Math.sin(half) + shape.minorRadius,
      };
    }
  }
}

export function ballsMeet(a: Ball, b: Ball, gap = 0): boolean {
  return distance(a.center, b.center) <= a.radius + b.radius + gap;
}
