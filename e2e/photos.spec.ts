import { expect } from '@playwright/test';
import { compose, invert } from '../src/math/pose.ts';
import { lookAt, plainLens, projectPoint } from '../src/shapes/photos/camera.ts';
import { cameraFileText } from '../src/shapes/photos/camera-file.ts';
import { photograph, pngOf } from '../src/simulation/photograph.ts';
import { buildWorld, simulateSurvey } from '../src/simulation/survey.ts';
import { RED } from '../src/simulation/world/material.ts';
import { cylinder, solid } from '../src/simulation/world/solid.ts';
import { plyBytes, writeTestFile } from './support/scan-files.ts';
import { test } from './support/workbench.ts';

// An upright pipe, 1.2 m long, of which the scanner sees neither end.
const RADIUS = 0.15;
const solids = [solid(RED, cylinder([0, 0, 0.8], [0, 0, 2], RADIUS))];
const [{ scan, worldFromScan }] = simulateSurvey(
  { name: 'Pipe', solids, stations: [{ position: [-2, 0, 1.4], heading: 0 }] },
  { step: 0.2, sweep: 20, lowestElevation: -15, highestElevation: 15 },
);
const camera = { ...plainLens({ width: 640, height: 480 }, 600), pose: lookAt([-2, 0.2, 1.4], [0, 0, 1.4]) };
const png = pngOf(photograph(buildWorld(solids), camera, { noise: 2 }));
const cameras = cameraFileText([
  { name: 'pipe.png', camera: { ...camera, pose: compose(invert(worldFromScan), camera.pose) } },
  { name: 'small.png', camera: { ...camera, width: 700 } },
]);

test('a photo gives the length that the scan misses', async ({ workbench, page }) => {
  const photo = page.getByTestId('photo');
  const prompt = page.getByTestId('photo-prompt');
  const lengthSigma = page.getByTestId('sigma-length');
  const clickAt = async ([x, y]) => {
    const box = await photo.boundingBox();
    await page.mouse.click(box.x + (x * box.width) / camera.width, box.y + (y * box.height) / camera.height);
  };

  await workbench.drop(writeTestFile('pipe.ply', plyBytes(scan)));
  await expect(workbench.rows('Scans')).toHaveCount(1);
  await workbench.goTo('Model');

  await test.step('a photo whose camera does not fit it is kept, and takes point pairs', async () => {
    const files = { 'small.png': png, 'pipe.png': png, 'cameras.json': Buffer.from(cameras) };
    await workbench.drop(...Object.entries(files).map(([name, bytes]) => writeTestFile(name, bytes)));
    await expect(
      page.getByText(/small.png: it has 640 × 480 pixels, but its camera is for 700/),
    ).toBeVisible();
    await expect(prompt).toHaveText(/no camera/);
    await workbench.button('Dismiss').click();
    await clickAt([320, 240]);
    await workbench.drawn();
    await page.getByRole('application').press('Enter');
    await expect(page.getByRole('region', { name: 'Point pairs' })).toHaveText(/Pair 1.*Pick 4 more/);
    await workbench.expectAccessible();
    await workbench.button('Remove small.png').click();
    await expect(photo).toBeHidden();
  });

  await test.step('from points alone, the length is undetermined', async () => {
    await page.getByLabel('Kind of part').selectOption({ label: 'Pipe' });
    await workbench.button('Lasso a part').click();
    await workbench.drawn();
    const { x, y, width, height } = await page.getByTestId('points').boundingBox();
    await page.mouse.move(x + 0.25 * width, y + height / 2);
    await page.mouse.down();
    for (const [right, down] of [
      [0.25, 0.02],
      [0.75, 0.02],
      [0.75, 0.98],
      [0.25, 0.98],
    ])
      await page.mouse.move(x + right * width, y + down * height, { steps: 3 });
    await page.mouse.up();
    await expect(lengthSigma).toHaveText('undetermined');
  });

  await test.step('clicks near its ends snap to them, and the fit finds the length', async () => {
    await workbench.button('pipe.png').click();
    await expect(prompt).toHaveText(/Click along the edges/);
    await clickAt([60, 60]);
    await expect(prompt).toHaveText(/no edge there/);
    const rims = [0.8, 2].flatMap((z) =>
      [2.4, 3, 3.6].map((turn) =>
        projectPoint(camera, [RADIUS * Math.cos(turn), RADIUS * Math.sin(turn), z]),
      ),
    );
    for (const [x, y] of rims) await clickAt([x, y + 3]);
    await expect(prompt).toHaveText(/^6 marks/);
    await clickAt(rims[0]);
    await expect(prompt).toHaveText(/^5 marks/);
    await page.keyboard.press('ControlOrMeta+z');
    await workbench.button('Both').click();
    await expect(lengthSigma).toHaveText(/±/);
    await expect(prompt).toHaveText(/^6 marks: 6 on a contour/);
    await workbench.expectAccessible();
  });

  await test.step('a fit that leaves marks off the contours is warned of', async () => {
    const warning = workbench.panel.getByText('1 of 7 marks lies on no contour');
    await workbench.button('Snap').click();
    await clickAt(projectPoint(camera, [-RADIUS, 0, 1.4]));
    await expect(prompt).toHaveText(/^7 marks: 6 on a contour.*1 off/);
    await expect(warning).toBeVisible();
    await page.keyboard.press('ControlOrMeta+z');
    await expect(prompt).toHaveText(/^6 marks/);
    await expect(workbench.panel).not.toContainText('on no contour');
  });

  await test.step('all of it survives a reload, and the length is exported', async () => {
    await expect(workbench.saveStatus).toHaveText('Saved');
    await page.reload();
    await expect(workbench.rows('Scans')).toHaveCount(1);
    await workbench.goTo('Model');
    await workbench.button(/^pipe.png\s*6 marks$/).click();
    await expect(photo).toHaveJSProperty('naturalWidth', 640);
    await workbench.goTo('Export');
    await page.getByLabel('Export as').selectOption('CSV schedule');
    await workbench.panel.getByLabel('Save to').selectOption('Downloads');
    const schedule = (await workbench.download('Export model')).toString();
    const [titles, cells] = schedule.split('\r\n').map((row) => row.split(','));
    const [length, sigma] = ['Length (mm)', 'Length sigma (mm)'].map((title) =>
      Number(cells[titles.indexOf(title)]),
    );
    expect(sigma).toBeLessThan(3);
    expect(Math.abs(length - 1200)).toBeLessThan(3 * sigma);
  });
});
