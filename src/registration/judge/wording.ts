import { type Pose, transformPoint } from '../../math/pose.ts';
import { angleBetweenRotations } from '../../math/rotation.ts';
import { DEGREE, distance, dot } from '../../math/vector.ts';
import type { ScanPair } from '../frames.ts';
import type { Hold } from './hold.ts';

export function percent(share: number): string {
  if (share > 0 && share < 0.005) return 'under 1%';
  return `${Math.round(100 * share)}%`;
}

/** How one pose differs from another, as the subject of a sentence: "a half turn", "a shift of 4.0 m". */
export function describeDifference({ source }: ScanPair, from: Pose, to: Pose): string {
  const degrees = angleBetweenRotations(from.rotation, to.rotation) / DEGREE;
  if (degrees > 175) return 'a half turn';
  if (Math.abs(degrees - 90) < 5) return 'a quarter turn';
  if (degrees > 3) return `a turn of ${Math.round(degrees)}°`;
  const metres = distance(transformPoint(from, source.centre), transformPoint(to, source.centre));
  return `a shift of ${metres < 1 ? `${Math.round(1000 * metres)} mm` : `${metres.toFixed(1)} m`}`;
}

/** The motion that is held least, to follow "free to". */
export function describeFreedom({ target }: ScanPair, { kind, direction }: Hold): string {
  const vertical = Math.abs(dot(direction, target.up)) > Math.SQRT1_2;
  if (kind === 'turn') return vertical ? 'turn about the vertical' : 'roll about a level axis';
  return vertical ? 'slide up and down' : 'slide along the shared surfaces';
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
