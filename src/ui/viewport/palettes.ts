import type { Vector3 } from '../../math/vector.ts';

/** After Okabe and Ito, lightened for a dark ground. The first two differ most under every colour blindness. */
export const CATEGORY_COLORS = [
  '#62b8f5',
  '#ffb454',
  '#35c9a0',
  '#e08cc0',
  '#f0e45a',
  '#8a8cf5',
  '#f0704a',
  '#b8e6e0',
  '#a8b868',
  '#c9a58c',
] as const;

/** Viridis without its darkest tenth, which would vanish into the ground. Lightness rises all the way. */
export const HEIGHT_RAMP = ['#46408c', '#33689c', '#25909a', '#2cb37f', '#86d549', '#fde725'] as const;

export const INTENSITY_RAMP = ['#2c3036', '#ffffff'] as const;

/** For points about which the colour mode has nothing to say. */
export const NEUTRAL_COLOR = '#6b727d';

/** In the order of the classes' numbers. */
export const CONFLICT_CLASSES = [
  { label: 'Cannot be checked', color: NEUTRAL_COLOR },
  { label: 'Agrees', color: '#5ab4f0' },
  { label: 'Conflict: in empty space', color: '#ff7a2e' },
] as const;

export const BACKGROUND_COLOR = '#0d0f12';

export function scanColor(index: number): string {
  return CATEGORY_COLORS[index % CATEGORY_COLORS.length];
}

/** Red, green and blue of #rrggbb, from 0 to 1. */
export function channels(color: string): Vector3 {
  const value = Number.parseInt(color.slice(1), 16);
  return [(value >> 16) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255];
}
