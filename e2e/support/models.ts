import { expect } from '@playwright/test';
import { median } from '../../src/math/statistics.ts';
import { coloredPixels } from './pixels.ts';
import type { Workbench } from './workbench.ts';

/** The middle of the shapes drawn in this hue, and how far they reach to either side. */
export async function findDrawn(workbench: Workbench, wanted: number) {
  const pixels = (await coloredPixels(workbench)).filter(({ hue }) => Math.abs(hue - wanted) < 10);
  expect(pixels.length).toBeGreaterThan(20);
  const [x, y] = [median(pixels.map(({ x }) => x)), median(pixels.map(({ y }) => y))];
  return { x, y, reach: Math.max(...pixels.map((pixel) => Math.hypot(pixel.x - x, pixel.y - y))) };
}

/** A circle of `factor` times the spot's reach. */
export async function drawLasso(
  { page }: Workbench,
  spot: { x: number; y: number; reach: number },
  factor: number,
) {
  const radius = factor * spot.reach;
  await page.mouse.move(spot.x + radius, spot.y);
  await page.mouse.down();
  for (let turn = 0.5; turn < 6.3; turn += 0.5)
    await page.mouse.move(spot.x + radius * Math.cos(turn), spot.y + radius * Math.sin(turn));
  await page.mouse.up();
}
