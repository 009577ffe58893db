import { expect } from '@playwright/test';
import type { Scan } from '../src/cloud/scan.ts';
import { add, distance } from '../src/math/vector.ts';
import { symmetricRoom } from '../src/simulation/sites/symmetric-room.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';
import { type ColoredPixel, coloredPixels, isBlue, sharedCover } from './support/pixels.ts';
import { plyBytes, storedPoint, writeTestFile } from './support/scan-files.ts';
import { test, type Workbench } from './support/workbench.ts';

// A grey room with a magenta and a green spot on its floor, whose places on the screen tell where the camera is.
const SPOTS_APART = 2;
const [{ scan: room, worldFromScan }] = simulateSurvey(symmetricRoom(), { stations: [1], step: 0.8 });
const floor = -worldFromScan.translation[2];
const colors = new Uint8Array(3 * room.count).fill(150);
for (let index = 0; index < room.count; index++) {
  const isNear = (x: number) => distance(storedPoint(room, index), [x, 1, floor]) < 0.2;
  if (isNear(-SPOTS_APART / 2)) colors.set([255, 0, 255], 3 * index);
  if (isNear(SPOTS_APART / 2)) colors.set([0, 255, 0], 3 * index);
}
const spotted: Scan = { ...room, colors };

const isMagenta = ({ hue }: ColoredPixel) => Math.abs(hue - 300) < 10;
const isGreen = ({ hue }: ColoredPixel) => Math.abs(hue - 120) < 10;
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The pixels are sampled four apart, which leaves the middle of a spot uncertain by about this much. */
const PIXELS = 4;

async function open(workbench: Workbench, mode: string, scan = spotted) {
  await workbench.drop(writeTestFile('room.ply', plyBytes(scan)));
  await expect(workbench.page.getByRole('region', { name: 'Legend' })).toContainText('room');
  await workbench.idle();
  await workbench.page.getByLabel('Colour by').selectOption(mode);
}

async function spots(workbench: Workbench) {
  const pixels = await coloredPixels(workbench);
  const [magenta, green] = [isMagenta, isGreen].map((isSpot) => {
    const spot = pixels.filter(isSpot);
    expect(spot.length).toBeGreaterThan(3);
    return { x: mean(spot.map(({ x }) => x)), y: mean(spot.map(({ y }) => y)) };
  });
  return { magenta, green, apart: gap(magenta, green) };
}

async function drag(
  { page: { mouse } }: Workbench,
  from,
  right: number,
  down: number,
  button: 'left' | 'right',
) {
  await mouse.move(from.x, from.y);
  await mouse.down({ button });
  await mouse.move(from.x + right, from.y + down, { steps: 3 });
  await mouse.up({ button });
}

test('the camera answers to the mouse, to keys and to fingers', async ({ workbench, page }) => {
  await open(workbench, 'RGB');
  const start = await spots(workbench);

  await test.step('the mouse orbits, pans and zooms about the point under it', async () => {
    await drag(workbench, start.magenta, 120, 30, 'left');
    const orbited = await spots(workbench);
    expect(gap(orbited.magenta, start.magenta)).toBeLessThan(PIXELS);
    expect(gap(orbited.green, start.green)).toBeGreaterThan(30);

    await drag(workbench, orbited.green, -70, -40, 'right');
    const panned = await spots(workbench);
    expect(gap(panned.green, { x: orbited.green.x - 70, y: orbited.green.y - 40 })).toBeLessThan(PIXELS);

    await page.mouse.move(panned.green.x, panned.green.y);
    await page.mouse.wheel(0, -200);
    await expect.poll(async () => (await spots(workbench)).apart).toBeGreaterThan(1.25 * panned.apart);
    expect(gap((await spots(workbench)).green, panned.green)).toBeLessThan(PIXELS);

    await workbench.button('3D').click();
    expect(gap((await spots(workbench)).green, start.green)).toBeLessThan(PIXELS);
  });

  await test.step('a station’s label selects its scan, and does not stand in the way of a drag', async () => {
    const label = page.getByTestId('station').getByText('room');
    const { x, y } = await label.boundingBox();
    await drag(workbench, { x: x + 8, y: y + 8 }, 100, 0, 'left');
    expect(gap((await spots(workbench)).green, start.green)).toBeGreaterThan(20);
    await expect(page.getByTestId('station')).toHaveAttribute('data-selected', 'false');
    await label.click();
    await expect(page.getByTestId('station')).toHaveAttribute('data-selected', 'true');
  });

  await test.step('a plan is true to its scale bar', async () => {
    const surface = page.getByRole('application');
    await surface.press('v');
    await expect(workbench.button('Plan')).toHaveAttribute('aria-pressed', 'true');
    const plan = await spots(workbench);
    const bar = page.getByTestId('scale-bar');
    await expect(bar).toHaveText(/^\d m$/);
    const pixelsPerMetre = (await bar.boundingBox()).width / Number.parseInt(await bar.innerText(), 10);
    expect(Math.abs(plan.apart - SPOTS_APART * pixelsPerMetre)).toBeLessThan(PIXELS);

    await surface.press('ArrowRight');
    expect(gap((await spots(workbench)).green, { ...plan.green, x: plan.green.x + 30 })).toBeLessThan(PIXELS);
    await surface.press('+');
    expect(Math.abs((await spots(workbench)).apart - 1.25 * plan.apart)).toBeLessThan(PIXELS);
    await surface.press('f');
    expect(gap((await spots(workbench)).green, plan.green)).toBeLessThan(PIXELS);

    const session = await page.context().newCDPSession(page);
    const fingers = (spread: number) =>
      [-1, 1].map((side, id) => ({ id, x: plan.green.x + side * spread, y: plan.green.y }));
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(60) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(90) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    const pinched = await spots(workbench);
    expect(Math.abs(pinched.apart - 1.5 * plan.apart)).toBeLessThan(2 * PIXELS);
    expect(gap(pinched.green, plan.green)).toBeLessThan(PIXELS);
  });
});

test('colours, the cut and the ceiling change what is drawn', async ({ workbench, page }) => {
  await open(workbench, 'Scan');
  const byScan = await coloredPixels(workbench);
  expect(byScan.length).toBeGreaterThan(2000);
  expect(byScan.every(isBlue)).toBe(true);

  await test.step('intensity is grey, and segments are of many colours', async () => {
    await page.getByLabel('Colour by').selectOption('Intensity');
    expect(await coloredPixels(workbench)).toEqual([]);
    await page.getByLabel('Colour by').selectOption('Segments');
    const hues = async () =>
      new Set((await coloredPixels(workbench)).map(({ hue }) => Math.floor(hue / 30))).size;
    await expect.poll(hues).toBeGreaterThan(3);
  });

  await test.step('height runs from violet to yellow, and the cut takes off the top', async () => {
    await page.getByLabel('Colour by').selectOption('Height');
    await workbench.button('Front').click();
    const whole = await coloredPixels(workbench);
    const [top, bottom] = [whole[0].y, whole.at(-1).y];
    const hueAt = (share: number) =>
      mean(whole.filter(({ y }) => Math.abs(bottom - y - share * (bottom - top)) < 8).map(({ hue }) => hue));
    expect(hueAt(0.05)).toBeGreaterThan(215);
    expect(hueAt(0.95)).toBeLessThan(80);
    await workbench.button('Display options').click();
    await workbench.expectAccessible();
    await page.getByLabel('Height shown').fill('0.5');
    expect(Math.abs((await coloredPixels(workbench))[0].y - (top + bottom) / 2)).toBeLessThan(2 * PIXELS);
    await page.getByLabel('Height shown').fill('1');
    await page.keyboard.press('Escape');
  });

  await test.step('from above, the floor shows unless the ceiling is put back', async () => {
    await workbench.button('Plan').click();
    const yellowShare = async () => mean((await coloredPixels(workbench)).map(({ hue }) => Number(hue < 90)));
    expect(await yellowShare()).toBeLessThan(0.05);
    await workbench.button('See inside').click();
    expect(await yellowShare()).toBeGreaterThan(0.6);
  });

  await test.step('smaller points cover less, and a hidden scan nothing', async () => {
    const before = (await coloredPixels(workbench)).length;
    await workbench.button('Display options').click();
    await page.getByLabel('Point size').fill('0.25');
    expect((await coloredPixels(workbench)).length).toBeLessThan(0.6 * before);
    await page.keyboard.press('Escape');
    await page.getByLabel('Colour by').selectOption('Scan');
    await workbench.button('Draw room').click();
    expect(await coloredPixels(workbench)).toEqual([]);
  });
});

test('a scan on a national grid is drawn as steadily as one at the origin', async ({ workbench, page }) => {
  const pictures = [];
  for (const place of [[0, 0, 0] as const, [2_683_000, 5_248_000, 400] as const]) {
    if (pictures.length > 0) await page.goto('/');
    await open(workbench, 'Height', { ...spotted, origin: add(room.origin, place) });
    await workbench.button('Plan').click();
    await workbench.button('See inside').click();
    pictures.push(await coloredPixels(workbench));
  }
  // In float32 the second would collapse onto a lattice of half a metre.
  expect(sharedCover(pictures[0], pictures[1])).toBeGreaterThan(0.6);
});

test('a browser without WebGL is told so, and the scan still loads', async ({ workbench, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...options) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...options);
    };
  });
  await page.reload();
  await expect(workbench.button('Choose files')).toBeVisible();
  await workbench.drop(writeTestFile('room.ply', plyBytes(room)));
  await expect(page.getByRole('alert').filter({ hasText: 'no WebGL 2' })).toBeVisible();
  await expect(workbench.rows('Scans')).toHaveCount(1);
});
