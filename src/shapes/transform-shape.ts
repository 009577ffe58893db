import { type Pose, transformPoint } from '../math/pose.ts';
import { rotate } from '../math/rotation.ts';
import type { Vector3 } from '../math/vector.ts';
import type { Shape } from './shape.ts';

/** The shape carried by a rigid motion. */
export function transformShape<Kind extends Shape>(pose: Pose, shape: Kind): Kind {
  return { ...shape, ...movedFields(pose, shape) };
}

function movedFields(pose: Pose, shape: Shape): Partial<Shape> {
  const move = (point: Vector3): Vector3 => transformPoint(pose, point);
  const turn = (direction: Vector3): Vector3 => rotate(pose.rotation, direction);
  switch (shape.kind) {
    case 'plane':
      return { point: move(shape.point), normal: turn(shape.normal), outline: shape.outline.map(move) };
    case 'circle':
      return { center: move(shape.center), normal: turn(shape.normal) };
    case 'sphere':
      return { center: move(shape.center) };
    case 'cylinder':
      return { start: move(shape.start), end: move(shape.end) };
    case 'cone':
      return {
        apex: move(shape.apex),
        axis: turn(shape.axis),
        start: move(shape.start),
        end: move(shape.end),
      };
    case 'torus':
      return { center: move(shape.center), axis: turn(shape.axis), arcStart: turn(shape.arcStart) };
  }
}
