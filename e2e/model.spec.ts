import { expect } from '@playwright/test';
import { scanYard } from '../src/features/detection/testing/yard.ts';
import { drawLasso, findDrawn } from './support/models.ts';
import { a, b } from './support/office.ts';
import { coloredPixels } from './support/pixels.ts';
import { plyBytes, writeTestFile } from './support/scan-files.ts';
import { test } from './support/workbench.ts';

const [SPHERE_HUE, CONE_HUE] = [12, 325];

test('shapes are detected, checked, fitted by hand, undone and kept', async ({ workbench, page }) => {
  const table = page.getByRole('grid', { name: 'Shapes' });
  const rows = (text: string | RegExp = /\d/) => table.getByRole('row').filter({ hasText: text });
  const figure = async (name: string) => Number(/[\d.]+/.exec(await page.getByTestId(name).innerText())?.[0]);
  const explained = page.getByTestId('explained');

  await workbench.drop(writeTestFile('yard.ply', plyBytes(scanYard()[0].scan)));
  await expect(workbench.rows('Scans')).toHaveCount(1);
  await workbench.goTo('Model');
  await workbench.button('Detect shapes').click();
  await expect(rows()).toHaveText([/Plane/, /Cylinder/, /./, /./, /./, /./, /./]);
  await expect(explained).toHaveText(/^9\d\.\d%$/);
  const whole = await explained.innerText();
  await workbench.expectAccessible();
  const ball = await findDrawn(workbench, SPHERE_HUE);
  const roof = await findDrawn(workbench, CONE_HUE);

  await test.step('a shape is selected in the viewport and deleted, which leaves its points unexplained', async () => {
    await page.mouse.click(ball.x, ball.y);
    expect(await figure('model-size')).toBeCloseTo(700, -1);
    await page.keyboard.press('Delete');
    await expect(rows('Sphere')).toHaveCount(0);
    await expect.poll(() => figure('explained')).toBeLessThan(Number.parseFloat(whole) - 5);
    await workbench.button('Unexplained').click();
    const left = await coloredPixels(workbench);
    const near = left.filter(({ x, y }) => Math.hypot(x - ball.x, y - ball.y) < 1.3 * ball.reach);
    expect(near.length / left.length).toBeGreaterThan(0.5);
  });

  await test.step('a click fits it again', async () => {
    await workbench.button('Click a surface').click();
    await page.mouse.click(ball.x, ball.y);
    await expect(rows('Sphere')).toHaveText([/Ø (69[89]|70[01])\..*Fitted/]);
    await page.keyboard.press('Escape');
    await workbench.button('Deselect').click();
    await workbench.button('Shapes').click();
  });

  await test.step('a lasso fits the kind asked for', async () => {
    await page.keyboard.press('l');
    await page.keyboard.press('4');
    await drawLasso(workbench, roof, 1.2);
    await expect(page.getByTestId('model-prompt')).toHaveText(/Cone.*It replaces 1 shape/);
    await expect(rows('Cone')).toHaveText([/(29|30)\.\d°.*Fitted/]);
    await workbench.button('Done').click();
  });

  await test.step('the table sorts and selects by keyboard, and a shape is shown against its points', async () => {
    await workbench.button('Shape').click();
    await expect(rows()).toHaveText([/Plane/, /Cylinder/, /Cylinder/, /Cylinder/, /Elbow/, /Cone/, /Sphere/]);
    await table.press('Home');
    await table.press('ArrowDown');
    await expect(table.getByRole('row', { selected: true })).toHaveText(/Cylinder.*Ø (89[89]|90[01])\./);
    expect(await figure('model-within')).toBeGreaterThan(95);
    await expect(page.getByRole('img', { name: /Cross-section with \d{3} points/ })).toBeVisible();
    await expect(page.getByRole('region', { name: 'Legend' })).toContainText('Distance from Cylinder');
    await workbench.expectAccessible();
  });

  await test.step('a change of kind and a deletion are undone', async () => {
    const title = workbench.panel.getByRole('heading', { level: 2 });
    await page.keyboard.press('4');
    await expect(title).toHaveText(/Cone/);
    await page.keyboard.press('Delete');
    await expect(rows()).toHaveCount(6);
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    await expect(title).toHaveText(/Cylinder/);
    await page.keyboard.press('r');
    await expect(page.getByTestId('model-status')).toHaveText('Fitted');
    await page.keyboard.press('a');
    await expect(page.getByTestId('model-status')).toHaveText('Accepted');
  });

  await test.step('detecting again repeats nothing, and a reload loses nothing', async () => {
    await page.keyboard.press('g');
    await expect(workbench.panel.getByText('Found 4 shapes, besides 3')).toBeVisible();
    await workbench.panel.getByLabel('Tolerance').fill('3');
    await page.keyboard.press('Enter');
    const before = (await rows().allInnerTexts()).toSorted();
    await expect(workbench.saveStatus).toHaveText('Saved');
    await page.reload();
    await workbench.goTo('Model');
    await expect(rows()).toHaveCount(7);
    expect((await rows().allInnerTexts()).toSorted()).toEqual(before);
    await expect(workbench.panel.getByLabel('Tolerance')).toHaveValue('3');
  });
});

test('a site is adjusted with its shapes, which stay on their points', async ({ workbench, page }) => {
  const explained = page.getByTestId('explained');
  const moves = page.getByRole('table', { name: 'What the adjustment moved' });
  const share = async () => {
    await expect(explained).toHaveText(/%/);
    return Number.parseFloat(await explained.innerText());
  };
  await workbench.openRegistered([a, b]);
  await workbench.goTo('Model');
  await workbench.button('Detect shapes').click();
  const before = await share();
  expect(before).toBeGreaterThan(90);

  await workbench.button('Adjust scans and shapes together').click();
  await expect(moves.getByRole('row')).toHaveText([/Moved/, /^a0\.00/, /^b[01]\./]);
  expect(await share()).toBeGreaterThan(before - 1);
  await workbench.expectAccessible();
  await page.keyboard.press('Control+z');
  await expect(moves).toBeHidden();

  await workbench.rows('Scans').nth(1).getByRole('button').first().click();
  await workbench.button('Use as reference').click();
  await workbench.goTo('Model');
  expect(await share()).toBeCloseTo(before, 0);
});
