import { metresText } from '../../../math/round-length.ts';
import { addScaled, distance, dot, subtract, type Vector3 } from '../../../math/vector.ts';

export interface Measurement {
  /** Level with the lower end and straight below the higher one. */
  readonly corner: Vector3;
  readonly distance: number;
  readonly horizontal: number;
  readonly vertical: number;
}

export function measure(start: Vector3, end: Vector3, up: Vector3): Measurement {
  const rise = dot(subtract(end, start), up);
  const [lower, higher] = rise < 0 ? [end, start] : [start, end];
  const corner = addScaled(higher, up, -Math.abs(rise));
  return {
    corner,
    distance: distance(start, end),
    horizontal: distance(lower, corner),
    vertical: Math.abs(rise),
  };
}

/** To the millimetre, or to a tenth of one where the whole distance is under a decimetre. */
export function readingOf(measurement: Measurement, part: 'distance' | 'horizontal' | 'vertical'): string {
  const metres = measurement[part];
  return measurement.distance < 0.1 ? `${(1000 * metres).toFixed(1)} mm` : metresText(metres, 0.001);
}
