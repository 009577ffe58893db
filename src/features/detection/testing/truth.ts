import { distance, dot, length, normalize, reject, subtract } from '../../../math/vector.ts';

const fromAxis = (point, { start, end }) =>
  length(reject(subtract(point, start), normalize(subtract(end, start))));

/** Whether a curved shape is the true one, as closely as a pipe fitter would need. */
export function isSameShape(found, truth) {
  if (found.kind !== truth.kind) return false;
  const near = (name, limit) => Math.abs(found[name] - truth[name]) < limit;
  switch (truth.kind) {
    case 'sphere':
      return near('radius', 0.003) && distance(found.center, truth.center) < 0.005;
    case 'cylinder':
      return near('radius', 0.003) && [found.start, found.end].every((end) => fromAxis(end, truth) < 0.008);
    case 'cone':
      return near('halfAngle', 0.7) && distance(found.apex, truth.apex) < 0.05;
    default:
      return (
        near('minorRadius', 0.005) &&
        distance(found.center, truth.center) < 0.03 &&
        Math.abs(dot(found.axis, truth.axis)) > 0.997
      );
  }
}
