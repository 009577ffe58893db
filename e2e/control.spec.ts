import { expect } from '@playwright/test';
import { compose, transformPoint } from '../src/math/pose.ts';
import { add } from '../src/math/vector.ts';
import { SITE_FROM_SURVEY } from '../src/project/testing/surveyed-projects.ts';
import { workshop } from '../src/simulation/sites/workshop.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';
import { coloredPixels } from './support/pixels.ts';
import { poseError, scansIn, writeTestFile } from './support/scan-files.ts';
import { test } from './support/workbench.ts';

const site = workshop();
/** The last point is given 20 mm too high. */
const rows = site.targets.map((target, index) =>
  [`CP${index + 1}`, ...add(transformPoint(SITE_FROM_SURVEY, target), [0, 0, index === 4 ? 0.02 : 0])].join(
    ';',
  ),
);

test('control puts a survey into site coordinates, and into its report', async ({ workbench, page }) => {
  const { panel } = workbench;
  const state = panel.getByTestId('control-state');
  const scans = simulateSurvey(site, { step: 0.35, lowestElevation: -20, highestElevation: 25 });
  await workbench.openRegistered(scans);
  await workbench.goTo('Control');
  await workbench.drop(
    writeTestFile('control.csv', ['Point;East;North;Height', ...rows, 'CP6;1;2'].join('\n')),
  );
  await expect(state).toHaveText('Not applied');
  await expect(panel).toContainText('line 7 is left out');

  await test.step('a point is picked in the scans, and the pick is undone', async () => {
    await workbench.button('Pick points').click();
    const pixels = await coloredPixels(workbench);
    const farWall = pixels[pixels.length >> 4];
    await page.mouse.click(farWall.x, farWall.y);
    await expect(panel.getByRole('status')).toContainText('Click CP2');
    await expect(page.getByRole('button', { name: 'CP1: picked', exact: true })).toBeVisible();
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+z');
    await expect(panel).toContainText('none picked');
  });

  await test.step('targets are matched, and the camera goes with the survey', async () => {
    await workbench.button('Go to Targets').click();
    await workbench.button('Find targets').click();
    await expect(panel.getByRole('table', { name: 'Targets', exact: true })).toBeVisible();
    await workbench.idle();
    await workbench.goTo('Control');
    await expect(state).toHaveText('Site coordinates');
    await expect.poll(async () => (await coloredPixels(workbench)).length).toBeGreaterThan(1000);
  });

  await test.step('a check point shows its error, and has no say', async () => {
    await panel.getByRole('button', { name: /^CP5/ }).click();
    await panel.getByRole('button', { name: 'Check', exact: true }).click();
    await expect(panel.getByRole('row', { name: /^CP5: Check/ })).toContainText(/−(1[7-9]|2[0-2])\.\d$/);
    await workbench.expectAccessible();
  });

  await workbench.goTo('Export');
  const [, exported] = await scansIn(await workbench.exported('E57'));
  expect(
    poseError(exported.pose, compose(SITE_FROM_SURVEY, scans[1].worldFromScan)).millimetres,
  ).toBeLessThan(3);
  const [report] = await Promise.all([
    page.context().waitForEvent('page'),
    workbench.button('Open report').click(),
  ]);
  await expect(report.getByRole('heading', { name: 'Over the tolerance of 5 mm' })).toBeVisible();
  expect((await workbench.download('Download report')).toString()).toContain(
    '1 check point over the tolerance: CP5',
  );
});
