import { addScaled, cross, DEGREE, normalize, scale, subtract, type Vector3 } from '../math/vector.ts';
import { planeAxes } from './primitive.ts';
import type { Plane, Shape } from './shape.ts';

/** Triangles that run anticlockwise seen from outside, with positions as offsets from `origin`. */
export interface ShapeMesh {
  readonly origin: Vector3;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
}

/** A vertex of the profile that is revolved: its distance from the axis, its height, and its normal's two parts. */
type ProfileVertex = readonly [fromAxis: number, height: number, outward: number, upward: number];

/** A circle is drawn as a wire of this thickness for its radius. */
const WIRE = 0.01;

/** `sides` is the number of facets in a full turn. Ends are open. */
export function meshOf(shape: Shape, sides = 48): ShapeMesh {
  const arcOf = (spine: number, radius: number, from: number, turns: number): ProfileVertex[] => {
    const steps = Math.ceil(sides * turns);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const angle = from + (2 * Math.PI * turns * step) / steps;
      return [spine + radius * Math.cos(angle), radius * Math.sin(angle), Math.cos(angle), Math.sin(angle)];
    });
  };
  switch (shape.kind) {
    case 'plane':
      return polygonMesh(shape);
    case 'circle':
      return revolve(shape.center, shape.normal, arcOf(shape.radius, WIRE * shape.radius, 0, 1), sides);
    case 'sphere':
      return revolve(shape.center, [0, 0, 1], arcOf(0, shape.radius, -Math.PI / 2, 0.5), sides);
    case 'cylinder':
    case 'cone': {
      const span = subtract(shape.end, shape.start);
      const [narrow, wide, slope] =
        shape.kind === 'cone'
          ? [shape.startRadius, shape.endRadius, shape.halfAngle * DEGREE]
          : [shape.radius, shape.radius, 0];
      const normal = [Math.cos(slope), -Math.sin(slope)] as const;
      return revolve(
        shape.start,
        normalize(span),
        [
          [narrow, 0, ...normal],
          [wide, Math.hypot(...span), ...normal],
        ],
        sides,
      );
    }
    case 'torus': {
      const { center, axis, majorRadius, minorRadius, arcStart, arc } = shape;
      return revolve(center, axis, arcOf(majorRadius, minorRadius, 0, 1), sides, arcStart, arc / 360);
    }
  }
}

function polygonMesh({ point, normal, outline }: Plane): ShapeMesh {
  return {
    origin: point,
    positions: new Float32Array(outline.flatMap((corner) => subtract(corner, point))),
    normals: new Float32Array(outline.flatMap(() => normal)),
    indices: new Uint32Array(outline.slice(2).flatMap((_, index) => [0, index + 1, index + 2])),
  };
}

function revolve(
  origin: Vector3,
  axis: Vector3,
  profile: readonly ProfileVertex[],
  sides: number,
  first = planeAxes(axis)[0],
  turns = 1,
): ShapeMesh {
  const second = cross(axis, first);
  const steps = Math.max(1, Math.ceil(sides * turns));
  const [positions, normals, indices]: number[][] = [[], [], []];
  for (let step = 0; step <= steps; step++) {
    const angle = (2 * Math.PI * turns * step) / steps;
    const radial = addScaled(scale(first, Math.cos(angle)), second, Math.sin(angle));
    profile.forEach(([fromAxis, height, outward, upward], row) => {
      positions.push(...addScaled(scale(radial, fromAxis), axis, height));
      normals.push(...addScaled(scale(radial, outward), axis, upward));
      if (step === 0 || row === 0) return;
      const here = step * profile.length + row;
      const before = here - profile.length;
      indices.push(before - 1, here - 1, here, before - 1, here, before);
    });
  }
  return {
    origin,
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    indices: new Uint32Array(indices),
  };
}
