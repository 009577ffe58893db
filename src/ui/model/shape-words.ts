// A shape's dimensions as a modeller reads them: diameters, in millimetres, each with its standard deviation.
import { DEGREE, distance, dot, length, normalize, subtract, type Vector3 } from '../../math/vector.ts';
import { formatFixed, formatLength, formatResidual } from '../../project/format.ts';
import { cutOf } from '../../shapes/cross-section.ts';
import type { PipeSize } from '../../shapes/pipe-sizes.ts';
import type { FittedShape, Plane, Shape } from '../../shapes/shape.ts';
import type { ModelItem } from './model-item.ts';

type Sigma = number | null | undefined;

const MOST_DECIMALS = 3;

/** How many decimals a sigma calls for. */
export function decimalsFor(sigma: Sigma): number {
  return sigma ? Math.min(MOST_DECIMALS, Math.max(1, Math.ceil(-Math.log10(sigma / 0.95)))) : 1;
}

export function sigmaWords(sigma: number): string {
  return `± ${formatFixed(Math.max(sigma, 10 ** -MOST_DECIMALS), decimalsFor(sigma))}`;
}

function withSigma(value: number, sigma: Sigma, unit: string): string {
  if (sigma === null || sigma === undefined) return `${formatFixed(value, 1)}${unit}, undetermined`;
  return `${formatFixed(value, decimalsFor(sigma))}${sigma > 0 ? ` ${sigmaWords(sigma)}` : ''}${unit}`;
}

function millimetres(metres: number, sigma: Sigma, factor = 1): string {
  return withSigma(1000 * factor * metres, sigma && 1000 * factor * sigma, ' mm');
}

export const diameter = (radius: number, sigma: Sigma): string => millimetres(radius, sigma, 2);
const place = (point: Vector3): string => point.map((value) => formatFixed(value, 3)).join(', ');

function spread(sigma: Sigma | Vector3): string {
  if (sigma === null || sigma === undefined) return 'Undetermined';
  return `± ${formatLength(typeof sigma === 'number' ? sigma : length(sigma))}`;
}

/** Along its longest side, and across that. */
function sidesOf(plane: Plane): [number, number] {
  const [first, last] = [0, 1].map((share) => cutOf(plane, share, plane.normal));
  return [2 * first.halfWidth, distance(first.center, last.center)];
}

export function extentWords(sides: readonly number[]): string {
  const [factor, decimals, unit] = Math.max(...sides) < 1 ? [1000, 0, 'mm'] : [1, 2, 'm'];
  return `${sides.map((side) => formatFixed(factor * side, decimals)).join(' × ')} ${unit}`;
}

export function sizeOf({ shape, sigma }: FittedShape): ModelItem['size'] {
  switch (shape.kind) {
    case 'plane': {
      const sides = sidesOf(shape);
      return { value: Math.sqrt(sides[0] * sides[1]), text: extentWords(sides) };
    }
    case 'cone': {
      const ends = [shape.startRadius, shape.endRadius].map((radius) => formatFixed(2000 * radius, 0));
      return {
        value: 2 * shape.endRadius,
        text: `Ø ${ends.join('–')} mm, ${formatFixed(shape.halfAngle, 1)}°`,
      };
    }
    case 'torus':
      return { value: 2 * shape.minorRadius, text: `Ø ${diameter(shape.minorRadius, sigma.minorRadius)}` };
    default:
      return { value: 2 * shape.radius, text: `Ø ${diameter(shape.radius, sigma.radius)}` };
  }
}

/** Along the centre line. */
export function lengthOf(shape: Shape): number | null {
  if (shape.kind === 'torus') return shape.majorRadius * shape.arc * DEGREE;
  return 'start' in shape ? distance(shape.start, shape.end) : null;
}

export function pipeWords({ dn, nps, difference, matches }: PipeSize): string {
  return `${matches ? '' : 'Near '}DN ${dn} (${nps}″), ${formatResidual(difference)} mm`;
}

export function dimensionsOf({ shape, sigma }: FittedShape, up: Vector3): Record<string, string> {
  const fromUp = (direction: Vector3): number =>
    Math.acos(Math.min(1, Math.abs(dot(direction, up)))) / DEGREE;
  const lean = (name: string, axis: Vector3, spreadOfAxis: Sigma): Record<string, string> => {
    const angle = fromUp(axis);
    return angle < 45
      ? { [`${name} from plumb`]: withSigma(angle, spreadOfAxis, '°') }
      : { [`${name} from level`]: withSigma(90 - angle, spreadOfAxis, '°') };
  };
  const facing = (normal: Vector3): Record<string, string> => {
    const angle = fromUp(normal);
    return {
      [angle < 45 ? 'From level' : 'From plumb']: withSigma(Math.min(angle, 90 - angle), sigma.normal, '°'),
    };
  };
  const centred = (center: Vector3): Record<string, string> => ({
    Centre: place(center),
    'Position σ': spread(sigma.center),
  });
  switch (shape.kind) {
    case 'plane':
      return {
        Extent: extentWords(sidesOf(shape)),
        ...facing(shape.normal),
        Middle: place(shape.point),
        'Position σ': spread(sigma.point),
      };
    case 'circle':
      return {
        Diameter: diameter(shape.radius, sigma.radius),
        ...facing(shape.normal),
        ...centred(shape.center),
      };
    case 'sphere':
      return { Diameter: diameter(shape.radius, sigma.radius), ...centred(shape.center) };
    case 'cylinder':
      return {
        Diameter: diameter(shape.radius, sigma.radius),
        Length: formatLength(distance(shape.start, shape.end)),
        ...lean('Axis', normalize(subtract(shape.end, shape.start)), sigma.axis),
        From: place(shape.start),
        To: place(shape.end),
        'Position σ': spread(sigma.start && sigma.end && Math.max(sigma.start, sigma.end)),
      };
    case 'cone':
      return {
        Diameters: [shape.startRadius, shape.endRadius]
          .map((radius) => formatLength(2 * radius))
          .join(' to '),
        Length: formatLength(distance(shape.start, shape.end)),
        'Half angle': withSigma(shape.halfAngle, sigma.halfAngle, '°'),
        ...lean('Axis', shape.axis, sigma.axis),
        Apex: sigma.apex ? place(shape.apex) : 'Undetermined',
        ...(sigma.apex && { 'Position σ': spread(sigma.apex) }),
      };
    case 'torus':
      return {
        Diameter: diameter(shape.minorRadius, sigma.minorRadius),
        'Bend radius': millimetres(shape.majorRadius, sigma.majorRadius),
        'Bend angle': `${formatFixed(shape.arc, 0)}°`,
        ...centred(shape.center),
      };
  }
}
