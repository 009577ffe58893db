import { expect, type Locator } from '@playwright/test';
import { workshop } from '../src/simulation/sites/workshop.ts';
import { simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import { plyBytes, writeTestFile } from './support/scan-files.ts';
import { test, type Workbench } from './support/workbench.ts';

function rowsOf({ panel }: Workbench, table: string): Locator {
  return panel.getByRole('table', { name: table, exact: true }).locator('tbody tr');
}

/** Each row's name, and its dx, dy, dz and length. */
async function residualsIn(rows: Locator): Promise<Record<string, string[]>> {
  const cells = await rows.evaluateAll((all) =>
    all.map((row) => [...row.children].map((cell) => cell.textContent)),
  );
  return Object.fromEntries(cells.map(([name, ...figures]) => [name, figures]));
}

async function middleOf(element: Locator): Promise<[number, number]> {
  const { x, y, width, height } = await element.boundingBox();
  return [x + width / 2, y + height / 2];
}

test('the sample is registered by its targets, which can be removed, refitted and renamed', async ({
  workbench,
  page,
}) => {
  const { panel } = workbench;
  await workbench.button(/Workshop with targets/).click();
  await expect(workbench.verdict).toHaveText('Confident');
  await expect(panel).toContainText('5 common targets place the scan');
  // With the surfaces left out, the pose rests on each of the targets.
  await workbench.button('Advanced').click();
  await panel.getByLabel('Refinement').selectOption('None');
  await workbench.idle();
  await expect(rowsOf(workbench, 'Common targets')).toHaveCount(5);
  const ofLink = await residualsIn(rowsOf(workbench, 'Common targets'));
  expect(Object.keys(ofLink)).toEqual(['T1', 'T2', 'T3', 'T4', 'T5']);
  for (const [dx, , , length] of Object.values(ofLink)) {
    expect(dx).toMatch(/^([+−]\d\.\d|0\.0)$/);
    expect(Number(length)).toBeLessThan(3);
  }

  await workbench.goTo('Targets');
  const rows = rowsOf(workbench, 'Targets');
  const pointing = page.getByTestId('pointing');
  await expect(page.getByTestId('viewport').getByRole('button', { name: /^Target T/ })).toHaveCount(5);
  await expect(rowsOf(workbench, 'Targets by scan')).toHaveText([/5514\.\d m/, /5514\.\d m/]);
  const before = await residualsIn(rows);
  const [worst] = Object.keys(before).sort((a, b) => Number(before[b][3]) - Number(before[a][3]));
  const select = () => rows.getByRole('button', { name: worst }).click();

  await test.step('removing one changes the residuals of the others, and undo brings them back', async () => {
    await select();
    await expect(page.getByTestId('close-up')).toHaveAttribute('aria-busy', 'false');
    await workbench.expectAccessible();
    await workbench.button('Remove target').click();
    await expect(rows).toHaveCount(4);
    const { [worst]: _, ...others } = before;
    const after = await residualsIn(rows);
    expect(Object.keys(after)).toEqual(Object.keys(others));
    expect(after).not.toEqual(others);
    await page.keyboard.press('Control+z');
    await expect.poll(() => residualsIn(rows)).toEqual(before);
  });

  await test.step('a click in 3D fits it again in both scans', async () => {
    await select();
    await workbench.button('Zoom to target').click();
    await page.keyboard.press('Delete');
    await workbench.button('Add a target').click();
    await workbench.drawn();
    await page.getByRole('application').press('Enter');
    await expect(pointing).toHaveText(new RegExp(`^Added ${worst} to .+ and .+`));
    expect(Number((await residualsIn(rows))[worst][3])).toBeLessThan(3);
  });

  await test.step('a click beside it in a panorama fits it in the one scan that lacks it', async () => {
    await workbench.button('Panorama').click();
    const ring = page
      .getByRole('application', { name: /^Panorama/ })
      .getByRole('button', { name: `Target ${worst}` });
    await expect(ring).toBeInViewport();
    await workbench.expectAccessible();
    const [x, y] = await middleOf(ring);
    const { width } = await ring.boundingBox();
    const scan = await page.getByRole('combobox', { name: 'Panorama of' }).locator(':checked').textContent();
    await workbench.button(`Remove from ${scan} only`).click();
    await expect(rows.filter({ hasText: 'in one scan only' })).toHaveCount(1);
    await page.mouse.click(x, y - 90);
    await expect(pointing).toContainText('No sphere 200 mm across');
    await page.mouse.click(x + width / 2, y);
    await expect(pointing).toHaveText(`Added ${worst} to ${scan}.`);
  });

  await panel.getByLabel('Name').fill('T1' === worst ? 'T2' : 'T1');
  await page.keyboard.press('Enter');
  await expect(panel.getByRole('alert')).toHaveText('Another target has this name.');
  await panel.getByLabel('Name').fill('Door');
  await page.keyboard.press('Enter');
  const edited = await residualsIn(rows);
  expect(Object.keys(edited)).toContain('Door');
  await expect(workbench.saveStatus).toHaveText('Saved');
  await page.reload();
  await workbench.goTo('Targets');
  await expect.poll(() => residualsIn(rows)).toEqual(edited);
});

test('the user gives a size, and a scan added later is searched too', async ({ workbench }) => {
  const { panel } = workbench;
  const [a, b] = simulateSurvey(workshop(), { step: 0.45 });
  await workbench.drop(writeTestFile('a.ply', plyBytes(a.scan)));
  await expect(workbench.rows('Scans')).toHaveCount(1);
  await workbench.goTo('Targets');
  await panel.getByLabel('Sphere size').selectOption('Another size');
  await panel.getByLabel('Radius').fill('0.1');
  await panel.getByLabel('Radius').press('Enter');
  await expect(panel.getByRole('alert')).toHaveText('That looks like metres. For 0.1 m, type 100.');
  await expect(workbench.button('Find targets')).toBeDisabled();

  await panel.getByLabel('Radius').fill('300');
  await panel.getByLabel('Radius').press('Enter');
  await workbench.button('Find targets').click();
  await expect(panel).toContainText('The scans show no sphere 600 mm across. Try another size');
  await workbench.expectAccessible();

  await panel.getByLabel('Sphere size').selectOption('Try common sizes');
  await workbench.button('Search again').click();
  await expect(panel.getByRole('heading', { level: 2 })).toHaveText(/^[45] targets$/);
  await expect(panel).toContainText('a sphere of 200 mm');

  await workbench.drop(writeTestFile('b.ply', plyBytes(b.scan)));
  await expect(workbench.verdict).toHaveText('Confident');
  expect(await rowsOf(workbench, 'Common targets').count()).toBeGreaterThanOrEqual(3);
  await expect(
    panel.getByRole('img', { name: /beyond the reliable range of 6\.\d m/ }).first(),
  ).toBeVisible();
  await workbench.expectPose(trueTransform(b, a));
});
