import { distance, dot, length, normalize, reject, subtract, type Vector3 } from '../../../math/vector.ts';
import type { Cylinder, Shape } from '../../../shapes/shape.ts';

const fromAxis = (point: Vector3, { start, end }: Cylinder) =>
  length(reject(subtract(point, start), normalize(subtract(end, start))));
const near = (a: number, b: number, limit: number) => Math.abs(a - b) < limit;

/** Whether a curved shape is the true one, as closely as a pipe fitter would need. */
export function isSameShape(found: Shape, truth: Shape): boolean {
  if (found.kind === 'sphere' && truth.kind === 'sphere')
    return near(found.radius, truth.radius, 0.003) && distance(found.center, truth.center) < 0.005;
  if (found.kind === 'cylinder' && truth.kind === 'cylinder')
    return (
      near(found.radius, truth.radius, 0.003) &&
      [found.start, found.end].every((end) => fromAxis(end, truth) < 0.008)
    );
  if (found.kind === 'cone' && truth.kind === 'cone')
    return near(found.halfAngle, truth.halfAngle, 0.7) && distance(found.apex, truth.apex) < 0.05;
  if (found.kind !== 'torus' || truth.kind !== 'torus') return false;
  return (
    near(found.minorRadius, truth.minorRadius, 0.005) &&
    distance(found.center, truth.center) < 0.03 &&
    Math.abs(dot(found.axis, truth.axis)) > 0.997
  );
}
