import { decode } from 'fast-png';
import { DEGREE } from '../../src/math/vector.ts';
import type { Workbench } from './workbench.ts';

/** A pixel of the screen in the viewport, with its hue in degrees. */
export interface ColoredPixel {
  readonly x: number;
  readonly y: number;
  readonly hue: number;
}

export const isBlue = ({ hue }: ColoredPixel) => hue > 190 && hue < 220;
export const isOrange = ({ hue }: ColoredPixel) => hue > 15 && hue < 45;

/** In plan, walls are seen edge on, as thin lines that are brighter than the floor. */
export const WALLS = { stride: 1, leastBrightness: 200 };

/** The pixels that the points' canvas has drawn in a clear colour, from a screenshot; by default one in sixteen. */
export async function coloredPixels(
  workbench: Workbench,
  { stride, leastBrightness } = { stride: 4, leastBrightness: 0 },
): Promise<ColoredPixel[]> {
  await workbench.drawn();
  const canvas = workbench.page.getByTestId('points');
  const box = await canvas.boundingBox();
  const style =
    'main * { visibility: hidden } [data-testid="points"], [data-testid="points"] * { visibility: visible }';
  const { data, width, height, channels } = decode(await canvas.screenshot({ style }));
  const pixels = [];
  for (let y = 0; y < height; y += stride) {
    for (let x = 0; x < width; x += stride) {
      const start = channels * (y * width + x);
      const [red, green, blue] = [data[start], data[start + 1], data[start + 2]];
      const brightness = Math.max(red, green, blue);
      if (brightness < leastBrightness || brightness - Math.min(red, green, blue) < 40) continue;
      const angle = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
      pixels.push({ x: box.x + x, y: box.y + y, hue: (angle / DEGREE + 360) % 360 });
    }
  }
  return pixels;
}

/** The share of the first picture's pixels that have one of the second's on or next to them. */
export function sharedCover(first: readonly ColoredPixel[], second: readonly ColoredPixel[]): number {
  const steps = [-1, 0, 1];
  const near = new Set(
    second.flatMap(({ x, y }) => steps.flatMap((right) => steps.map((down) => `${x + right} ${y + down}`))),
  );
  return first.filter(({ x, y }) => near.has(`${x} ${y}`)).length / first.length;
}
