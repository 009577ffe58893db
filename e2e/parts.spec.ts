import { expect } from '@playwright/test';
import { scanYard } from '../src/features/detection/testing/yard.ts';
import { shift } from '../src/math/pose.ts';
import { typicalPart } from '../src/shapes/csg/build.ts';
import { kindOf } from '../src/shapes/csg/catalogue.ts';
import { VESSEL } from '../src/shapes/csg/testing/user-kind.ts';
import { ground } from '../src/simulation/props/building.ts';
import { surfacesOfFitting, volumeOf } from '../src/simulation/props/piping.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';
import { CONCRETE, STEEL } from '../src/simulation/world/material.ts';
import { solids } from '../src/simulation/world/solid.ts';
import { drawLasso, findDrawn } from './support/models.ts';
import { plyBytes, writeTestFile } from './support/scan-files.ts';
import { test } from './support/workbench.ts';

const CYLINDER_HUE = 163;
const tee = { ...typicalPart(kindOf('flanged-tee')), pose: shift([0, 0, 0.165]) };

function scanTee() {
  const site = {
    name: 'Yard',
    solids: [ground(CONCRETE), ...solids(STEEL, surfacesOfFitting(tee).map(volumeOf))],
    stations: [{ position: [1.6, 1.4, 1.6], heading: Math.atan2(-1.4, -1.6) }],
  };
  return simulateSurvey(site, { step: 0.2, sweep: 40, lowestElevation: -48, highestElevation: -22 })[0].scan;
}

test('a fitting is lassoed, edited, moved, refitted and exported', async ({ workbench, page }) => {
  const { panel } = workbench;
  const title = panel.getByRole('heading', { level: 2 });
  const outcome = page.getByTestId('model-outcome');
  const radius = panel.getByRole('textbox', { name: 'Pipe radius' });
  const expectRadius = async () =>
    expect(Number(await radius.inputValue())).toBeCloseTo(1000 * tee.dimensions.pipeRadius, 0);

  await workbench.drop(writeTestFile('tee.ply', plyBytes(scanTee())));
  await expect(workbench.rows('Scans')).toHaveCount(1);
  await workbench.goTo('Model');
  await workbench.button('Detect shapes').click();
  await expect(outcome).toHaveText(/Found/);
  const pipes = await findDrawn(workbench, CYLINDER_HUE);
  await workbench.button('Lasso a part').click();
  await drawLasso(workbench, pipes, 1.6);
  await expect(title).toHaveText(/^Flanged tee/);
  await expect(outcome).toHaveText(/Suggested.*It replaces/);
  await expectRadius();
  await expect(page.getByTestId('sigma-pipeRadius')).toHaveText(/± 0\.\d/);
  await expect(panel.getByRole('list', { name: 'Tree of solids' })).toContainText('Flange (branch)');
  await expect(page.getByTestId('model-within')).toHaveText(/^(9\d|100)/);
  await workbench.expectAccessible();

  await test.step('a typed value is locked, and one that cannot hold is refused', async () => {
    await radius.fill('101');
    await radius.press('Enter');
    await expect(page.getByTestId('sigma-pipeRadius')).toHaveText('locked');
    await workbench.button('Add constraint').click();
    await page.getByRole('dialog').getByLabel('Value').fill('90');
    await workbench.expectAccessible();
    await workbench.button('Apply and refit').click();
    await expect(outcome).toHaveText(/cannot all hold.*locked at 101 mm.*is 90 mm.*previous fit stays/);
    await expect(radius).toHaveValue('101');
    await workbench.button('Lock pipe radius').click();
    await expect(page.getByTestId('sigma-pipeRadius')).toHaveText(/±/);
    await expectRadius();
  });

  await test.step('a handle moves it off its points, and a refit brings it back', async () => {
    await workbench.button('Move').click();
    await workbench.button('Move along Y').hover();
    const { x, y } = await workbench.button('Move along Y').boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + 22, y + 22, { steps: 2 });
    await page.mouse.up();
    await expect(page.getByTestId('sigma-pipeRadius')).toHaveText('not fitted');
    await workbench.button('Refit').click();
    await expect(page.getByTestId('fitted to')).toHaveText('Points');
    await expectRadius();
  });

  await workbench.goTo('Export');
  await panel.getByLabel('Save to').selectOption('Downloads');
  expect((await workbench.download('Export model')).toString()).toMatch(/IFCPIPEFITTING\(.*Flanged tee/);
  await panel.getByLabel('Export as').selectOption('csv');
  expect((await workbench.download('Export model')).toString()).toContain('Flanged tee');
});

test('pipes are joined into a run, which is kept with a catalogue', async ({ workbench, page }) => {
  const { panel } = workbench;
  const rows = page.getByRole('grid', { name: 'Shapes' }).getByRole('row');
  const constraints = panel.getByRole('list', { name: 'Constraints' }).getByRole('listitem');
  const loadCatalogue = (kind) =>
    page.getByTestId('catalogue-picker').setInputFiles({
      name: 'mine.json',
      mimeType: 'application/json',
      buffer: Buffer.from(JSON.stringify({ kinds: [kind] })),
    });

  await workbench.drop(writeTestFile('yard.ply', plyBytes(scanYard()[0].scan)));
  await expect(workbench.rows('Scans')).toHaveCount(1);
  await workbench.goTo('Model');
  await workbench.button('Detect shapes').click();
  await expect(rows.filter({ hasText: 'Elbow' })).toHaveCount(1);
  await workbench.button('Join pipe runs').click();
  await expect(page.getByTestId('model-outcome')).toHaveText(/Joined 3 shapes into 1 pipe run/);
  await expect(workbench.button('4 shapes and 3 parts')).toBeVisible();
  await loadCatalogue({ ...VESSEL, rules: ['girth <= radius'] });
  await expect(page.getByText(/mine\.json: vessel: .*girth/).first()).toBeVisible();
  await loadCatalogue(VESSEL);
  await expect(panel.getByLabel('Kind of part')).toHaveValue('vessel');

  await expect(workbench.saveStatus).toHaveText('Saved');
  await page.reload();
  await workbench.goTo('Model');
  await expect(panel.getByLabel('Kind of part')).toContainText(VESSEL.name);
  await rows.filter({ hasText: 'Elbow' }).click();
  await expect(constraints).toHaveText([/connects to/, /connects to/]);
  await workbench
    .button(/^Remove: /)
    .first()
    .click();
  await expect(constraints).toHaveCount(1);
  await workbench.button('Add constraint').click();
  await page.getByRole('dialog').getByLabel('Type').selectOption('rotation');
  await workbench.button('Apply and refit').click();
  await expect(constraints).toHaveText([/connects to/, /The angle between/]);
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  await expect(constraints).toHaveText([/connects to/, /connects to/]);
});
