import { dirname } from 'node:path';
import { expect } from '@playwright/test';
import { compose, transformPoint, turnAbout } from '../src/math/pose.ts';
import { distance, scale } from '../src/math/vector.ts';
import { trueTransform } from '../src/simulation/survey.ts';
import { a, b, c } from './support/office.ts';
import { coloredPixels, isBlue, isOrange, sharedCover, WALLS } from './support/pixels.ts';
import {
  plyBytes,
  poseError,
  ptxText,
  scansIn,
  storedPoint,
  writeTestFile,
  xyzText,
} from './support/scan-files.ts';
import { test } from './support/workbench.ts';

test('two dropped scans are registered, drawn in line and exported', async ({ workbench, page, context }) => {
  await workbench.register([a, b]);
  await expect(workbench.verdict).toHaveText('Confident');
  await expect(page.getByTestId('overlap')).toHaveText(/^[3-9]\d%$/);
  await expect(page.getByTestId('rms')).toHaveText(/^\d(\.\d+)? mm$/);
  await expect(workbench.panel).toContainText(/Position \(1σ\)± [\d.]+ mm/);
  await workbench.expectAccessible();

  await test.step('in plan, the walls of the two coincide after, but not before', async () => {
    await workbench.button('Plan').click();
    await workbench.drawn();
    // Zooming takes the camera over, so that it holds still as scans are hidden.
    await page.mouse.move(600, 400);
    await page.mouse.wheel(0, 100);
    const alone = async (hidden: string) => {
      await workbench.sidebar.getByRole('button', { name: `Hide ${hidden}` }).click();
      const pixels = await coloredPixels(workbench, WALLS);
      await workbench.sidebar.getByRole('button', { name: `Show ${hidden}` }).click();
      return pixels;
    };
    const [first, after] = [await alone('b'), await alone('a')];
    await workbench.button('Before').click();
    const before = await alone('a');
    expect(first.filter(isBlue).length).toBeGreaterThan(1000);
    expect(after.filter(isOrange).length).toBeGreaterThan(1000);
    expect(after.filter(isBlue)).toEqual([]);
    expect(sharedCover(first, after)).toBeGreaterThan(0.6);
    expect(sharedCover(first, before)).toBeLessThan(0.45);
  });

  await workbench.button('Export the result').click();
  await workbench.expectPose(trueTransform(b, a));
  await workbench.expectAccessible();
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await workbench.button('Copy matrix').click();
  const matrix = (await workbench.download('Download matrix')).toString();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(matrix);

  const [merged] = await scansIn(await workbench.exported('PLY'));
  expect(merged.count).toBe(a.scan.count + b.scan.count);
  const lastPoint = transformPoint(trueTransform(b, a), storedPoint(b.scan, b.scan.count - 1));
  expect(distance(storedPoint(merged, merged.count - 1), lastPoint)).toBeLessThan(0.003);
});

test('a folder loads despite a broken file, and scans come and go', async ({ workbench, page }) => {
  const first = writeTestFile('site/station 2.ply', plyBytes(a.scan));
  writeTestFile('site/later/station 10.ply', plyBytes(b.scan).subarray(0, 5000));
  writeTestFile('site/station 10.ply', plyBytes(b.scan));
  writeTestFile('site/photo.jpg', 'not a scan');
  await workbench.drop(dirname(first));
  await expect(page.getByRole('alert')).toContainText(/station 10\.ply: .+/);
  await expect(page.getByText('left out 1 file of other kinds (photo.jpg)')).toBeVisible();
  await expect(workbench.rows('Scans')).toHaveText([/station 2/, /station 10/]);
  await expect(workbench.verdict).toHaveText('Confident');
  await expect(page.getByTestId('project-menu')).toContainText('site');

  await test.step('a scan chosen later joins the others', async () => {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      workbench.button('Add scans').click(),
    ]);
    await chooser.setFiles(writeTestFile('c.ply', plyBytes(c.scan)));
    await expect(workbench.rows('Scans')).toHaveCount(3);
    await workbench.expectPose(trueTransform(c, a), 'c');
  });

  await test.step('without the first scan the second is the reference, until that is undone', async () => {
    await workbench.rows('Scans').first().getByRole('button').first().click();
    await workbench.expectAccessible();
    await workbench.button('Remove scan').click();
    await expect(workbench.rows('Scans')).toHaveCount(2);
    await workbench.expectPose(trueTransform(b, b), 'station 10');
    await page.keyboard.press('Control+z');
    await workbench.expectPose(trueTransform(c, a), 'c');
  });
});

test('one load can be cancelled while the other goes on', async ({ workbench, page }) => {
  // Holding back the workers' code keeps both loads waiting for as long as the test needs.
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route('**/browser-worker*', (route) => released.then(() => route.continue()));
  await page.reload();
  await expect(workbench.button('Choose files')).toBeVisible();
  await workbench.drop(writeTestFile('a.ply', plyBytes(a.scan)), writeTestFile('b.ply', plyBytes(b.scan)));
  await expect(page.getByRole('progressbar')).toHaveCount(2);
  await workbench.expectAccessible();
  await workbench.button('Cancel: Reading a.ply').click();
  release();
  await expect(workbench.panel).toContainText('Add a second scan');
  await expect(workbench.rows('Scans')).toHaveText([/^b/]);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a scan in millimetres registers once its unit is set', async ({ workbench }) => {
  await workbench.drop(
    writeTestFile('a.ply', plyBytes(a.scan)),
    writeTestFile('b.xyz', xyzText(b.scan, 1000)),
  );
  await expect(workbench.rows('Scans').last().getByRole('img', { name: 'Has warnings' })).toBeVisible();
  await workbench.rows('Scans').last().getByRole('button').first().click();
  await workbench.panel.getByLabel('Unit').selectOption('Millimetres');
  await workbench.panel.getByLabel('Name').fill('<b>east</b>');
  await workbench.panel.getByLabel('Name').press('Enter');
  await expect(workbench.verdict).toHaveText('Confident');
  await expect(workbench.rows('Scans').last()).toContainText('<b>east</b>');

  const { rotation, translation } = await workbench.pose('<b>east</b>');
  const inMetres = { rotation, translation: scale(translation, 0.001) };
  expect(poseError(inMetres, trueTransform(b, a)).millimetres).toBeLessThan(2);
});

test('poses in the files are audited and refined', async ({ workbench }) => {
  const rough = compose(b.worldFromScan, turnAbout([4, 0, 0], [0, 0, 0.005]));
  await workbench.drop(
    writeTestFile('a.ptx', ptxText(a.scan, a.worldFromScan)),
    writeTestFile('b.ptx', ptxText(b.scan, rough)),
  );
  await workbench.button('Audit the files’ poses').click();
  await expect(workbench.button('Advanced · Poses in the files')).toBeVisible();
  await expect(workbench.panel).toContainText(/Off the files’ poses by\d+ mm, 0\.2[89]°/);
  await workbench.expectPose(b.worldFromScan);
});

test('a sample site opens in one click, and its registration can be cancelled', async ({
  workbench,
  page,
}) => {
  await workbench.expectAccessible();
  await expect(page.getByText('Your scans stay on this computer')).toBeVisible();
  await workbench.button(/^Office/).click();
  await workbench.panel.getByRole('button', { name: 'Cancel: Registering' }).click();
  await expect(workbench.panel).toContainText('Not registered yet');
  await workbench.panel.getByRole('button', { name: 'Register' }).click();
  await expect(workbench.verdict).toHaveText('Confident', { timeout: 240_000 });
  await expect(workbench.rows('Scans')).toHaveCount(3);

  const hueCount = async () =>
    new Set((await coloredPixels(workbench)).map(({ hue }) => Math.round(hue / 15))).size;
  const byScan = await hueCount();
  await page.getByLabel('Colour by').selectOption('segments');
  await expect.poll(hueCount).toBeGreaterThan(byScan + 2);
  await workbench.button('Advanced').click();
  await workbench.expectAccessible();
});
