// Colours for a length at each point. The ramps run along blue and yellow, which every common colour
// blindness leaves apart, and jump in lightness at the limit.
import { addScaled, subtract } from '../../math/vector.ts';
import { channels } from './palettes.ts';

export interface ValueScale {
  /** Heads the legend, such as "Distance to the model". */
  readonly title: string;
  /** In metres, above zero. Values beyond it take a colour of their own. */
  readonly limit: number;
  /** From minus the limit through white to the limit; otherwise from zero, by the value's size. */
  readonly signed: boolean;
}

export const SIGNED_RAMP = ['#4aa5f0', '#a3cdee', '#e9e9e4', '#f5d08f', '#f7ab38'] as const;
export const UNSIGNED_RAMP = ['#2d5ca6', '#3f8ed6', '#74bfe8', '#bfe2e6', '#faf3c4'] as const;
export const BELOW_LIMIT_COLOR = '#6a3df5';
export const ABOVE_LIMIT_COLOR = '#f0322b';
export const NO_VALUE_COLOR = '#555b65';

/** The colour, as #rrggbb, in which the viewport draws a value in metres. */
export function valueColor(value: number, { limit, signed }: Pick<ValueScale, 'limit' | 'signed'>): string {
  if (Number.isNaN(value)) return NO_VALUE_COLOR;
  if (Math.abs(value) > limit) return signed && value < 0 ? BELOW_LIMIT_COLOR : ABOVE_LIMIT_COLOR;
  const ramp = signed ? SIGNED_RAMP : UNSIGNED_RAMP;
  const share = value === 0 ? 0 : value / limit;
  const along = (signed ? (1 + share) / 2 : Math.abs(share)) * (ramp.length - 1);
  const [from, to] = [Math.floor(along), Math.ceil(along)].map((stop) => channels(ramp[stop]));
  const bytes = addScaled(from, subtract(to, from), along % 1).map((channel) => Math.round(255 * channel));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
