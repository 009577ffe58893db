import { DEGREE, distance, midpoint, type Vector3 } from '../math/vector.ts';
import { formatMillimetres } from '../project/format.ts';
import { nearestPipeSize } from '../shapes/pipe-sizes.ts';
import type { FittedShape, Shape } from '../shapes/shape.ts';

export function coordinates(point: Vector3): string {
  return point.map((value) => value.toFixed(3)).join(' ');
}

function withSigma(value: number, sigma: number | null = null): string {
  return `${formatMillimetres(value, 1)} ± ${sigma === null ? '?' : formatMillimetres(sigma)} mm`;
}

export function placeOf(shape: Shape): Vector3 {
  if (shape.kind === 'plane') return shape.point;
  return 'center' in shape ? shape.center : midpoint(shape.start, shape.end);
}

export function sizeOf({ shape, sigma }: FittedShape): string {
  switch (shape.kind) {
    case 'plane':
      return `${(Math.acos(Math.min(1, Math.abs(shape.normal[2]))) / DEGREE).toFixed(1)}° from level`;
    case 'circle':
    case 'sphere':
      return `radius ${withSigma(shape.radius, sigma.radius)}`;
    case 'cylinder':
      return `radius ${withSigma(shape.radius, sigma.radius)}, ${distance(shape.start, shape.end).toFixed(2)} m long`;
    case 'cone':
      return `radius ${formatMillimetres(shape.startRadius, 0)} to ${formatMillimetres(shape.endRadius, 0)} mm, half angle ${shape.halfAngle.toFixed(1)}°`;
    case 'torus':
      return `radius ${withSigma(shape.minorRadius, sigma.minorRadius)}, bend ${formatMillimetres(shape.majorRadius, 0)} mm, ${shape.arc.toFixed(0)}°`;
  }
}

/** Empty unless the shape has the diameter of a standard pipe. */
export function pipeLabel(shape: Shape): string {
  const size = nearestPipeSize(shape);
  return size?.matches ? `DN ${size.dn}` : '';
}
