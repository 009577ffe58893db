import { expect } from '@playwright/test';
import { trueTransform } from '../src/simulation/survey.ts';
import { a, b } from './support/office.ts';
import { coloredPixels, isBlue, isOrange } from './support/pixels.ts';
import { poseError, writeTestFile } from './support/scan-files.ts';
import { test } from './support/workbench.ts';

const truth = trueTransform(b, a);

/** A lumpy ball, a metre across, with no plane and no edge. */
function boulderText() {
  const count = 20_000;
  const point = (index: number) => {
    const z = (2 * index + 1) / count - 1;
    const [ring, angle] = [Math.sqrt(1 - z * z), index * Math.PI * (3 - Math.sqrt(5))];
    const [x, y] = [ring * Math.cos(angle), ring * Math.sin(angle)];
    const radius = 0.5 + 0.04 * Math.sin(7 * x + 1) * Math.sin(6 * y) + 0.03 * Math.sin(9 * z);
    return [x, y, z].map((part) => (3 + radius * part).toFixed(4)).join(' ');
  };
  return Array.from({ length: count }, (_, index) => point(index)).join('\n');
}

test('a link is nudged, inspected and settled by keyboard alone', async ({ workbench, page }) => {
  const { keyboard } = page;
  await page.setViewportSize({ width: 1024, height: 700 });
  await workbench.openRegistered([a, b]);
  await keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Quarter turn');
  await workbench.expectAccessible();
  await keyboard.press('Escape');
  await keyboard.press('Alt+4');
  await expect(page.getByRole('tab', { name: 'Nudge' })).toBeVisible();
  await keyboard.press('m');
  const found = await workbench.pose();

  await test.step('a held key is one undo step, and Shift makes a step fine', async () => {
    for (let repeat = 0; repeat < 3; repeat++) await keyboard.down('ArrowRight');
    await keyboard.up('ArrowRight');
    await keyboard.press('Shift+ArrowLeft');
    expect(poseError(await workbench.pose(), found).millimetres).toBeCloseTo(290, 3);
    await keyboard.press('Control+z');
    await keyboard.press('Control+z');
    expect(await workbench.pose()).toEqual(found);
  });

  await test.step('conflicts are coloured where a wrong pose makes them', async () => {
    const conflicting = async () => (await coloredPixels(workbench)).filter(isOrange).length;
    await keyboard.press('c');
    await expect
      .poll(async () => (await coloredPixels(workbench)).filter(isBlue).length)
      .toBeGreaterThan(300);
    const atTruth = await conflicting();
    await keyboard.press('q');
    await expect.poll(conflicting).toBeGreaterThan(100 + 5 * atTruth);
    expect(poseError(await workbench.pose(), found).degrees).toBeCloseTo(90, 3);
  });

  await test.step('a move made during a solve is not overwritten by it', async () => {
    await keyboard.press('Shift+S');
    await keyboard.press('Shift+Q');
    await keyboard.press('ArrowUp');
    expect(poseError(await workbench.pose(), found).millimetres).toBeCloseTo(100, 3);
  });

  await keyboard.press('Shift+S');
  await expect(workbench.verdict).toHaveText('Confident');
  await keyboard.press('l');
  await expect(page.getByRole('row', { name: 'Matching lines' })).toHaveText(/lines\d+[1-9]\d*$/);
  await expect(page.getByRole('row', { name: 'Mean plane distance' })).toHaveText(/mm$/);
  await workbench.expectAccessible();
  await keyboard.press('a');
  await expect(workbench.verdict).toHaveText('Accepted');
  await workbench.expectPose(truth);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1024);
});

test('point pairs picked with the mouse place a scan', async ({ workbench, page }) => {
  await workbench.openRegistered([a, b]);
  await workbench.goTo('Review');
  await page.getByRole('tab', { name: 'Point pairs' }).click();
  await workbench.button('Together').click();
  await workbench.button('Plan').click();
  await workbench.drawn();

  // The scans lie in place, so one pixel on the floor is one spot in both.
  const { x, y, width, height } = await page.getByTestId('points').boundingBox();
  const spots = [
    [0.4, 0.4],
    [0.6, 0.42],
    [0.5, 0.6],
  ];
  for (const [index, [across, down]] of spots.entries()) {
    for (const name of ['b', 'a']) {
      await expect(workbench.panel.getByRole('status')).toHaveText(`Pick point ${index + 1} on ${name}`);
      await workbench.drawn();
      await page.mouse.click(x + across * width, y + down * height);
    }
  }
  await page.keyboard.press('m');
  await page.keyboard.press('q');
  expect(poseError(await workbench.pose(), truth).degrees).toBeGreaterThan(89);

  await page.getByRole('tab', { name: 'Point pairs' }).click();
  await workbench.button('Align point pairs').click();
  await expect(workbench.panel).toContainText('Placed by 3 point pairs');
  await workbench.expectAccessible();
  await workbench.button('Snap').click();
  await workbench.expectPose(truth);
});

test('a scan of somewhere else stays unplaced, is explained, and keeps its tools', async ({
  workbench,
  page,
}) => {
  await workbench.openRegistered([a, b]);
  await workbench.drop(writeTestFile('c.xyz', boulderText()));
  await expect(workbench.panel).toContainText('2 of 3 scans are placed for sure');
  await workbench.goTo('Export');
  await expect(workbench.panel).toContainText('Not placed, and so left out: c.');

  await workbench.goTo('Scans');
  await workbench.rows('Scans').last().getByRole('button').first().click();
  await workbench.panel.getByLabel('Place against').selectOption('b');
  await workbench.button(/Open this pair|Link these scans/).click();
  await expect(workbench.panel.getByRole('heading', { name: 'No fit was found' })).toBeVisible();
  await expect(workbench.panel).toContainText('No walls or edges at right angles were found in c');
  await workbench.button('Lines').click();
  await expect(workbench.panel).toContainText('No straight or round edges were found in c');
  await workbench.expectAccessible();

  await page.getByRole('tab', { name: 'Nudge' }).click();
  await expect(page.getByRole('tabpanel')).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await workbench.button('Accept').click();
  await expect(workbench.verdict).toHaveText('Accepted');
  await workbench.goTo('Export');
  await expect(workbench.panel).toContainText('3 scans and');
});
