// The geometry of a tree's leaves. Each is the space behind all of its faces.
import { frameFromDirections, type Matrix3 } from '../../math/rotation.ts';
import { addScaled, DEGREE, normalize, scale, type Vector3 } from '../../math/vector.ts';
import { makePrimitive, type Primitive } from '../primitive.ts';
import type { BoxSolid, ConeSolid, CylinderSolid, Leaf, TorusSolid } from './solid.ts';

/** As rows. */
export function boxAxes({ xAxis = [1, 0, 0], yAxis = [0, 1, 0] }: BoxSolid): Matrix3 {
  return frameFromDirections(xAxis, yAxis);
}

export function endRadii(leaf: CylinderSolid | ConeSolid): [number, number] {
  return leaf.type === 'cone' ? [leaf.startRadius, leaf.endRadius] : [leaf.radius, leaf.radius];
}

/** The place on a torus's centre line after some degrees of its arc, and the directions there. */
export function alongArc(
  { center, axis, arcStart, majorRadius }: TorusSolid,
  degrees: number,
): { point: Vector3; outward: Vector3; tangent: Vector3 } {
  const [, first, second] = frameFromDirections(axis, arcStart);
  const [cosine, sine] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
  const outward = addScaled(scale(first, cosine), second, sine);
  const tangent = addScaled(scale(first, -sine), second, cosine);
  return { point: addScaled(center, outward, majorRadius), outward, tangent };
}

/** Unbounded, and positive outside. A box has -x, +x, -y and so on; a tube has its wall, start and end. */
export function surfacesOf(leaf: Leaf): Primitive[] {
  const plane = (point: Vector3, normal: Vector3): Primitive => makePrimitive('plane', point, normal);
  if (leaf.type === 'sphere')
    return [makePrimitive('sphere', leaf.center, [0, 0, 1], { radius: leaf.radius })];
  if (leaf.type === 'box') {
    return boxAxes(leaf).flatMap((axis, index) =>
      [-1, 1].map((sign) =>
        plane(addScaled(leaf.center, axis, (sign * leaf.sides[index]) / 2), scale(axis, sign)),
      ),
    );
  }
  const axis = normalize(leaf.axis);
  if (leaf.type === 'torus') {
    const [start, end] = [alongArc(leaf, 0), alongArc(leaf, leaf.arc)];
    return [
      makePrimitive('torus', leaf.center, axis, { radius: leaf.minorRadius, majorRadius: leaf.majorRadius }),
      plane(start.point, scale(start.tangent, -1)),
      plane(end.point, end.tangent),
    ];
  }
  const [startRadius, endRadius] = endRadii(leaf);
  const slope = leaf.type === 'cone' ? Math.atan2(endRadius - startRadius, Math.abs(leaf.length)) : 0;
  return [
    makePrimitive(leaf.type, leaf.start, axis, { radius: startRadius, slope }),
    plane(leaf.start, scale(axis, -1)),
    plane(addScaled(leaf.start, axis, leaf.length), axis),
  ];
}
