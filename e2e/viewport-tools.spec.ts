import { expect } from '@playwright/test';
import { roomPoints, scanOf } from '../src/ui/viewport/testing/fixtures.ts';
import { coloredPixels } from './support/pixels.ts';
import { plyBytes, writeTestFile } from './support/scan-files.ts';
import { test, type Workbench } from './support/workbench.ts';

// An empty room of 8 by 5 by 3 m about the origin.
const room = scanOf(roomPoints(0.05));

test.beforeEach(async ({ workbench, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await workbench.drop(writeTestFile('room.ply', plyBytes(room)));
  await expect(page.getByRole('region', { name: 'Legend' })).toContainText('room');
  await workbench.idle();
});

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

test('a slice shows the walls alone, square on, and can be measured', async ({ workbench, page }) => {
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

test('the faces of the clipping box follow the mouse and the keys', async ({ workbench, page }) => {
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
  await workbench.expectAccessible();

  await workbench.button('Reset box').click();
  expect([8, 5]).toEqual((await outline(workbench)).size);
});
