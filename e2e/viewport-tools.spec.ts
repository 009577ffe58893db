import { expect } from '@playwright/test';
import { pixelGap } from '../src/ui/viewport/camera/camera.ts';
import { makeDisplayCloud } from '../src/ui/viewport/cloud/make-display-cloud.ts';
import { roomPoints, scanOf, sheet } from '../src/ui/viewport/testing/fixtures.ts';
import { coloredPixels, sharedCover } from './support/pixels.ts';
import { plyBytes, writeTestFile } from './support/scan-files.ts';
import { test, type Workbench } from './support/workbench.ts';

// An empty room of 8 by 5 by 3 m about the origin.
const room = scanOf(roomPoints(0.05));

/** The rectangle that the points take up on the screen, its size in metres, and whether any lie inside it. */
async function outline(workbench: Workbench, stride = 4) {
  const pixels = await coloredPixels(workbench, { stride, leastBrightness: 0 });
  const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) =>
    [Math.min, Math.max].map((end) =>
      pixels.reduce((most, pixel) => end(most, pixel[axis]), pixels[0][axis]),
    ),
  );
  const bar = workbench.page.getByTestId('scale-bar');
  const [length, unit] = (await bar.innerText()).split(' ');
  const metres = (Number(length) * (unit === 'cm' ? 0.01 : 1)) / (await bar.boundingBox()).width;
  const size = [right - left, bottom - top].map((side) => expect.closeTo(side * metres, 0.6));
  const isHollow = pixels.every(({ x, y }) => Math.min(x - left, right - x, y - top, bottom - y) < 6);
  return { left, right, top, bottom, size, isHollow };
}

test('a clipping box and a slice show a part of the room, which can be measured', async ({
  workbench,
  page,
}) => {
  await workbench.drop(writeTestFile('room.ply', plyBytes(room)));
  await expect(page.getByRole('region', { name: 'Legend' })).toContainText('room');
  await workbench.idle();

  await test.step('the faces of the box follow the mouse and the keys', async () => {
    await workbench.button('Plan').click();
    await workbench.button('Clipping box').click();
    const whole = await outline(workbench);
    expect([8, 5]).toEqual(whole.size);

    const middle = (whole.left + whole.right) / 2;
    await page.getByRole('slider', { name: 'Right of the box' }).hover();
    await page.mouse.down();
    await page.mouse.move(middle, whole.top, { steps: 3 });
    await page.mouse.up();
    const half = await outline(workbench);
    expect([4, 5]).toEqual(half.size);
    expect(half.left).toBe(whole.left);

    const back = page.getByRole('slider', { name: 'Back of the box' });
    for (let press = 0; press < 4; press++) await back.press('ArrowDown');
    const face = Number(await back.getAttribute('aria-valuenow'));
    expect(face).toBeLessThan(2);
    expect([4, 2.5 + face]).toEqual((await outline(workbench)).size);

    await workbench.button('Reset box').click();
    expect([8, 5]).toEqual((await outline(workbench)).size);
  });

  await workbench.button('3D').click();
  await workbench.button('Slice').click();
  await expect(workbench.button('Plan')).toHaveAttribute('aria-pressed', 'true');
  const plan = await outline(workbench, 1);
  expect([8, 5]).toEqual(plan.size);
  expect(plan.isHollow).toBe(true);

  await test.step('moved into the floor it fills, and below it says that it is empty', async () => {
    const position = page.getByLabel('Position', { exact: true });
    await position.fill('-1.5');
    await position.press('Enter');
    expect((await outline(workbench)).isHollow).toBe(false);
    await page.getByRole('application').press(',');
    await expect(page.getByText('No points in this slice')).toBeVisible();
  });

  await page.getByLabel('Direction of the slice').selectOption('Vertical, front');
  await expect(workbench.button('Front')).toHaveAttribute('aria-pressed', 'true');
  const { left, right, top, bottom, size, isHollow } = await outline(workbench, 1);
  expect([8, 3]).toEqual(size);
  expect(isHollow).toBe(true);

  await page.getByRole('application').press('d');
  const reading = page.getByRole('group', { name: 'Measurement' }).getByRole('status');
  // The far wall is behind this pixel, but not in the slice.
  await page.mouse.click((left + right) / 2 + 60, (top + bottom) / 2);
  await expect(reading).toHaveText('Click the first point');
  await page.mouse.click(left + (right - left) / 4, bottom);
  await page.mouse.click(right - (right - left) / 4, top);
  await expect(reading).toContainText('Vertical 3.000 m');
  const [distance, horizontal] = (await reading.innerText()).match(/[\d.]+/g).map(Number);
  expect(Math.abs(horizontal - 4)).toBeLessThan(0.1);
  expect(distance).toBeCloseTo(Math.hypot(horizontal, 3), 2);
  await workbench.expectAccessible();

  await page.keyboard.press('Escape');
  await expect(reading).toHaveText('Click the first point');
  await page.keyboard.press('Escape');
  await expect(reading).toBeHidden();
});

/** Counts the buffers that each WebGL context holds, in `liveBuffers` on its canvas. */
function countBuffers() {
  const { prototype } = WebGL2RenderingContext;
  for (const [name, step] of [
    ['createBuffer', 1],
    ['deleteBuffer', -1],
  ] as const) {
    const original = prototype[name];
    prototype[name] = function (...buffer) {
      this.canvas.liveBuffers = (this.canvas.liveBuffers ?? 0) + step;
      return original.apply(this, buffer);
    };
  }
}

test('zooming in streams points that the overview lacks, and removing the scan frees them', async ({
  workbench,
  page,
}) => {
  // A grey floor, and among its points two magenta ones 10 mm apart.
  const marks = [
    [-0.005, 0, 0],
    [0.005, 0, 0],
  ] as const;
  const floor = scanOf([...sheet(3.6, 3.6, 0.005, (x, y) => [x, y, 0]), ...marks]);
  const colors = new Uint8Array(3 * floor.count).fill(150);
  colors.set([255, 0, 255, 255, 0, 255], colors.length - 6);
  expect(makeDisplayCloud({ ...floor, colors }, { planes: 1 }).colors.includes(255)).toBe(false);

  await page.evaluate(countBuffers);
  await workbench.drop(writeTestFile('floor.ply', plyBytes({ ...floor, colors })));
  await expect(page.getByRole('region', { name: 'Legend' })).toContainText('floor');
  await workbench.idle();
  await page.getByLabel('Colour by').selectOption('RGB');
  await workbench.button('Plan').click();
  await workbench.drawn();
  const surface = page.getByRole('application');
  await surface.focus();
  for (let press = 0; press < 16; press++) await page.keyboard.press('+');
  const magenta = await coloredPixels(workbench, { stride: 2, leastBrightness: 0 });
  expect(magenta.length).toBeGreaterThan(10);

  await test.step('they can be measured', async () => {
    await surface.press('d');
    for (const { x, y } of [magenta[0], magenta.find((pixel) => pixelGap(pixel, magenta[0]) > 30)]) {
      await page.mouse.click(x, y + 3);
    }
    await expect(page.getByRole('group', { name: 'Measurement' }).getByRole('status')).toContainText(
      /Distance (10\.0+ mm|0\.010+ m)/,
    );
    await surface.press('d');
  });

  const canvas = page.getByTestId('points').locator('canvas');
  await test.step('they come back after the graphics context is lost', async () => {
    const lost = await canvas.elementHandle();
    await lost.evaluate((element: HTMLCanvasElement) =>
      element.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
    );
    await expect(page.getByText('The graphics were interrupted.')).toBeVisible();
    await expect.poll(() => lost.evaluate((element) => element.isConnected)).toBe(false);
    const pixels = () => coloredPixels(workbench, { stride: 2, leastBrightness: 0 });
    await expect.poll(async () => sharedCover(magenta, await pixels())).toBe(1);
  });

  await test.step('only the buffers of the other scan and of the screen outlast it', async () => {
    const liveBuffers = () => canvas.evaluate((element) => element.liveBuffers);
    await workbench.drop(writeTestFile('tiny.ply', plyBytes(scanOf(roomPoints(1)))));
    await expect(workbench.rows('Scans')).toHaveCount(2);
    await workbench.rows('Scans').first().getByRole('button').first().click();
    expect(await liveBuffers()).toBeGreaterThan(6);
    await workbench.button('Remove scan').click();
    await expect(workbench.rows('Scans')).toHaveCount(1);
    await workbench.idle();
    await surface.press('f');
    await workbench.drawn();
    // Positions and surfaces, and the triangle that covers the screen.
    expect(await liveBuffers()).toBe(3);
  });
});
