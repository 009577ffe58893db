import { expect } from '@playwright/test';
import { blobSource } from '../src/formats/byte-source.ts';
import { IDENTITY } from '../src/math/pose.ts';
import { readProjectFile } from '../src/project/file/project-file.ts';
import { office } from '../src/simulation/sites/office.ts';
import { simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import { a, b } from './support/office.ts';
import { e57Bytes, plyBytes, poseError, scansIn, writeTestFile } from './support/scan-files.ts';
import { test, Workbench } from './support/workbench.ts';

const small = simulateSurvey(office(), { stations: [0, 1], step: 2 }).map(({ scan }) => plyBytes(scan));

async function renameProject({ page }: Workbench, name: string) {
  await page.getByTestId('project-menu').click();
  await page.getByLabel('Project name').fill(name);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
}

async function addOneScan(workbench: Workbench, bytes = small[0]) {
  await workbench.drop(writeTestFile('north.ply', bytes));
  await expect(workbench.rows('Scans')).toHaveText([/north/]);
}

async function savedFile(workbench: Workbench, scans: 'Inside the file' | 'Left out') {
  const dialog = workbench.page.getByRole('dialog', { name: 'Save the project as a file' });
  await dialog.getByLabel('Scans').selectOption(scans);
  await dialog.getByLabel('Save to').selectOption('Downloads');
  return workbench.download('Save');
}

const projectIn = (bytes: Uint8Array) => readProjectFile(blobSource(new Blob([bytes]), 'saved.tiepoint'));

test('an E57 is registered, survives a reload, and goes out as E57 and as a project', async ({
  workbench,
  page,
}) => {
  const named = [a, b].map(({ scan }, index) => ({ scan: { ...scan, name: 'ab'[index] }, pose: IDENTITY }));
  const site = writeTestFile('site.e57', await e57Bytes(named));
  await workbench.drop(site);
  await expect(workbench.verdict).toHaveText('Confident');
  const pose = await workbench.pose();
  expect(poseError(pose, trueTransform(b, a)).millimetres).toBeLessThan(2);
  await workbench.goTo('Review');
  await expect(workbench.saveStatus).toHaveText('Saved');
  await workbench.button('Accept').click();
  await page.reload();
  await expect(workbench.verdict).toHaveText('Accepted');
  expect(await workbench.pose()).toEqual(pose);

  await test.step('the exported E57 has the same grids, and the poses', async () => {
    await workbench.goTo('Export');
    const exported = await workbench.exported('E57');
    for (const [index, scan] of (await scansIn(exported)).entries()) {
      const { rows, columns, cells } = named[index].scan.grid;
      expect([scan.name, scan.grid.rows, scan.grid.columns]).toEqual(['ab'[index], rows, columns]);
      expect(scan.grid.cells.join()).toBe(cells.join());
      expect(poseError(scan.pose, index === 0 ? IDENTITY : pose).millimetres).toBeLessThan(0.001);
    }
    await workbench.fromMenu('New project');
    await workbench.drop(writeTestFile('registered.e57', exported));
    await workbench.button('Audit the files’ poses').click();
    await expect(workbench.panel).toContainText(/Off the files’ poses by0(\.\d+)? mm/);
    await workbench.fromMenu('Recent projects');
    await workbench.button(/^site 2 scans/).click();
    await expect(workbench.verdict).toHaveText('Accepted');
  });

  await page.keyboard.press('Control+s');
  const whole = await savedFile(workbench, 'Inside the file');
  await page.keyboard.press('Control+s');
  await workbench.expectAccessible();
  const bare = await savedFile(workbench, 'Left out');
  expect(bare.length).toBeLessThan(whole.length / 50);

  await test.step('the file with its scans opens by itself, and a cut one costs nothing', async () => {
    await workbench.fromMenu('New project');
    await workbench.drop(writeTestFile('whole.tiepoint', whole));
    await expect(workbench.verdict).toHaveText('Accepted');
    await workbench.drop(writeTestFile('cut.tiepoint', whole.subarray(0, 9000)));
    await expect(page.getByRole('alert')).toContainText('cut.tiepoint: the file is cut short');
    expect(await workbench.pose()).toEqual(pose);
  });

  await test.step('the file without them asks for them, and takes only the right ones', async () => {
    await workbench.fromMenu('New project');
    await workbench.drop(writeTestFile('bare.tiepoint', bare));
    const dialog = page.getByRole('dialog', { name: 'Find the scan files' });
    await expect(dialog.getByRole('listitem')).toHaveText([/^asite.e57/, /^bsite.e57/]);
    await workbench.drop(writeTestFile('other/site.e57', small[0]));
    await expect(dialog).toContainText('site.e57 does not hold the same points');
    await workbench.expectAccessible();
    await workbench.drop(site);
    await expect(workbench.verdict).toHaveText('Accepted');
    expect(await workbench.pose()).toEqual(pose);
  });
});

test('a second tab takes a project over only when told, and a killed tab loses nothing', async ({
  workbench,
  page,
  context,
}) => {
  const openTab = async () => {
    const tab = new Workbench(await context.newPage());
    await tab.page.goto('/');
    return tab;
  };
  await addOneScan(workbench);
  await expect(workbench.saveStatus).toHaveText('Saved');
  const second = await openTab();
  await expect(second.page.getByRole('dialog', { name: '“north” is open in another tab' })).toBeVisible();
  await second.button('Cancel').click();
  await second.button('Delete north').click();
  await second.button('Delete for good: north').click();
  await expect(second.page.getByText('Close it there first')).toBeVisible();

  await renameProject(workbench, '<i>Mill</i>');
  await expect(workbench.saveStatus).toHaveText('Saved');
  await second.button(/1 scan .* open in another tab/).click();
  await second.button('Move it here').click();
  await expect(second.page.getByTestId('project-menu')).toContainText('<i>Mill</i>');
  await expect(page.getByText('It was saved and closed here.')).toBeVisible();
  await expect(workbench.rows('Scans')).toHaveCount(0);

  await renameProject(second, 'Mill 2');
  await expect(second.saveStatus).toHaveText('Saved');
  const crashed = second.page.waitForEvent('crash');
  // The page dies before it can answer.
  (await context.newCDPSession(second.page)).send('Page.crash').catch(() => {});
  await crashed;
  const third = await openTab();
  await expect(third.page.getByTestId('project-menu')).toContainText('Mill 2');
  await expect(third.rows('Scans')).toHaveText([/north/]);

  await third.fromMenu('New project');
  await third.button('Delete Mill 2').click();
  await third.expectAccessible();
  await third.button('Delete for good: Mill 2').click();
  await expect(third.page.getByRole('list', { name: 'Recent projects' })).toBeHidden();
});

test('with the storage full, edits are kept, a file can be saved, and the scans are asked for', async ({
  workbench,
  page,
  context,
  baseURL,
}) => {
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: baseURL, quotaSize: 100_000 });
  await addOneScan(workbench);
  await expect(page.getByRole('region', { name: 'Messages' })).toContainText('storage is full');
  await renameProject(workbench, 'Tight');
  await expect(workbench.saveStatus).toHaveText('Not saved');
  await workbench.fromMenu('New project');
  await workbench.button('Save as a file').click();
  const { project, missing } = await projectIn(await savedFile(workbench, 'Inside the file'));
  expect([project.name, project.scans.length, missing]).toEqual(['Tight', 1, []]);

  await workbench.button(/^Tight 1 scan/).click();
  await expect(page.getByRole('dialog', { name: 'Find the scan files' })).toBeVisible();
  await addOneScan(workbench);
  await expect(workbench.saveStatus).toHaveText('Not saved');
  await session.send('Storage.overrideQuotaForOrigin', { origin: baseURL });
  await workbench.fromMenu('Try again');
  await expect(workbench.saveStatus).toHaveText('Saved');
  await page.reload();
  await expect(workbench.rows('Scans')).toHaveText([/north/]);
});

test('without private storage there is a warning, and a file to save', async ({ workbench, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(StorageManager.prototype, 'getDirectory'));
  await page.reload();
  await addOneScan(workbench);
  await expect(page.getByRole('region', { name: 'Messages' })).toContainText('no storage for projects');
  await workbench.fromMenu('Save as a file');
  expect((await projectIn(await savedFile(workbench, 'Inside the file'))).scans.size).toBe(1);
  await expect(workbench.saveStatus).toHaveText('Saved as a file');
});
