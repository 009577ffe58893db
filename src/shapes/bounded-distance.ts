import { distanceToBorder, isInPolygon, type Vector2 } from '../math/polygon.ts';
import { DEGREE, type Vector3 } from '../math/vector.ts';
import { DistanceField } from './distance-field.ts';
import { primitiveOf } from './primitive.ts';
import type { Shape, Torus } from './shape.ts';

export type Distance = (x: number, y: number, z: number) => number;

/** The distance to the nearest point of the bounded shape, with the sign of its `DistanceField`. Ends are open. */
export function distanceTo(shape: Shape): Distance {
  const field = new DistanceField(primitiveOf(shape));
  const fromBorder = borderDistance(shape, field);
  return (x, y, z) => {
    const distance = field.distance(x, y, z);
    const bounded = fromBorder(distance);
    if (bounded === null) return distance;
    return distance < 0 ? -bounded : bounded;
  };
}

/** For the field's last point, its distance from the shape's border, or null if its foot lies within that. */
function borderDistance(shape: Shape, field: DistanceField): (distance: number) => number | null {
  const inFrame = (point: Vector3): Vector3 => {
    field.distance(...point);
    return [field.first, field.second, field.height];
  };
  switch (shape.kind) {
    case 'circle':
    case 'sphere':
      return () => null;
    case 'plane': {
      const outline = shape.outline.map(inFrame).map(([first, second]): Vector2 => [first, second]);
      return (distance) =>
        isInPolygon(outline, field.first, field.second)
          ? null
          : Math.hypot(distance, distanceToBorder(outline, field.first, field.second));
    }
    case 'cylinder':
    case 'cone': {
      const { radius, slope } = field.primitive;
      const [cosine, sine] = [Math.cos(slope), Math.sin(slope)];
      const halfSlant = Math.abs(inFrame(shape.end)[2]) / cosine;
      return (distance) => {
        const beyond = Math.abs(field.height * cosine + (field.fromAxis - radius) * sine) - halfSlant;
        return beyond > 0 ? Math.hypot(distance, beyond) : null;
      };
    }
    case 'torus': {
      const [x, y, z] = shape.arcStart;
      const [first, second] = inFrame([shape.center[0] + x, shape.center[1] + y, shape.center[2] + z]);
      return elbowBorder(shape, field, Math.atan2(second, first));
    }
  }
}

function elbowBorder(
  { arc, majorRadius, minorRadius }: Torus,
  field: DistanceField,
  start: number,
): () => number | null {
  const half = (arc * DEGREE) / 2;
  return () => {
    const turn = Math.atan2(field.second, field.first) - start - half;
    const beyond = Math.abs(turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI))) - half;
    if (beyond <= 0) return null;
    const inEndPlane = Math.hypot(field.fromAxis * Math.cos(beyond) - majorRadius, field.height);
    return Math.hypot(inEndPlane - minorRadius, field.fromAxis * Math.sin(beyond));
  };
}
