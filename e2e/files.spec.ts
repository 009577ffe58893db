import { expect, type Page } from '@playwright/test';
import { blobSource } from '../src/formats/byte-source.ts';
import { openZip } from '../src/formats/zip.ts';
import { office } from '../src/simulation/sites/office.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';
import { plyBytes, scansIn, storedPoint, writeTestFile } from './support/scan-files.ts';
import { test } from './support/workbench.ts';

const [{ scan }] = simulateSurvey(office(), { stations: [0], step: 2 });

/** The system's dialog is out of a test's reach, so a file of the page's own stands in for the picked one. */
async function standInForPicker(page: Page) {
  await page.addInitScript(() => {
    window.showSaveFilePicker = async ({ suggestedName }) =>
      (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
  });
  await page.reload();
}

test('unclear columns are assigned once for files that look alike', async ({ workbench, page }) => {
  const table = 'a b c d\n5 1.5 2.5 3.5\n5 1.6 2.6 3.6\n';
  await workbench.drop(writeTestFile('one.txt', table), writeTestFile('two.txt', table));
  const dialog = page.getByRole('dialog', { name: 'Assign the columns' });
  await expect(dialog).toContainText('column 1 could be point numbers or x');
  await expect(dialog.getByRole('row').last().getByRole('cell')).toHaveText(['5', '1.6', '2.6', '3.6']);
  await expect(workbench.button('Read the file')).toBeFocused();
  await dialog.getByLabel('Column 4').selectOption('skip');
  await expect(dialog).toContainText('x, y and z each need a column');
  await expect(workbench.button('Read the file')).toBeDisabled();
  await dialog.getByLabel('Column 4').selectOption('z');
  await dialog.getByLabel('Column 2').selectOption('y');
  await expect(dialog.getByLabel('Column 3')).toHaveValue('x');
  await workbench.expectAccessible();
  await workbench.button('Read the file').click();
  await expect(workbench.rows('Scans')).toHaveText([/one/, /two/]);
  await workbench.idle();
  await workbench.goTo('Export');
  const [read] = await scansIn(await workbench.exported('PLY'));
  expect(storedPoint(read, 0).map((value) => value.toFixed(4))).toEqual(['2.5000', '1.5000', '3.5000']);
});

test('a damaged file is explained above the empty screen, and hides none of it', async ({
  workbench,
  page,
}) => {
  await workbench.drop(writeTestFile('cut.ply', plyBytes(scan).subarray(0, 5000)));
  await expect(page.getByRole('alert')).toContainText(/cut\.ply: .*cut short.*copy or export it again/);
  const { y, height } = await page.getByRole('alert').boundingBox();
  expect(y + height).toBeLessThanOrEqual((await page.getByRole('main').boundingBox()).y);
});

test('a closed format and degrees are explained', async ({ workbench, page }) => {
  const rows = Array.from(
    { length: 50 },
    (_, row) => `8.${540000 + row} 47.${370000 + 7 * row} ${400.5 + row}`,
  );
  await workbench.drop(writeTestFile('hall.rcp', 'PK'), writeTestFile('gps.xyz', rows.join('\n')));
  await expect(page.getByRole('alert')).toContainText('export the scans as E57 from Autodesk ReCap');
  await expect(page.getByRole('region', { name: 'Messages' })).toContainText('degrees of longitude');
});

test('scans go out in every format, thinned, one each, and into a picked file', async ({
  workbench,
  page,
}) => {
  await standInForPicker(page);
  await workbench.drop(writeTestFile('hall.ply', plyBytes(scan)));
  await workbench.rows('Scans').getByRole('button').first().click();
  await workbench.panel.getByLabel('Name').fill('=../a,b');
  await page.keyboard.press('Enter');
  await workbench.goTo('Export');

  await workbench.button('Export E57').click();
  await expect(page.getByText(/^Wrote .* to hall-registered.e57/)).toBeVisible();
  const picked = await page.evaluate(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('hall-registered.e57');
    return (await (await handle.getFile()).bytes()).toBase64();
  });
  expect(await scansIn(Buffer.from(picked, 'base64'))).toMatchObject([
    { name: '=../a,b', count: scan.count },
  ]);
  for (const format of ['LAS', 'PTX', 'XYZ']) {
    expect((await scansIn(await workbench.exported(format)))[0].count).toBe(scan.count);
  }
  expect((await workbench.download('All as CSV')).toString()).toContain(`\r\n"'=../a,b",1.000000000000,0.0`);
  expect((await workbench.download('All as text')).toString()).toMatch(/^# =..\/a,b\n1.0+ 0.0+ /);

  await workbench.panel.getByLabel('Files').selectOption('One each, zipped');
  await workbench.panel.getByLabel('Thin to').fill('500');
  const entries = await openZip(blobSource(new Blob([await workbench.exported('PLY')]), 'all.zip'));
  expect([...entries.keys()]).toEqual(['=.._a,b.ply']);
  const chunks: Uint8Array[] = [];
  await entries.get('=.._a,b.ply').read((bytes) => chunks.push(bytes));
  const [thinned] = await scansIn(Buffer.concat(chunks));
  expect(thinned.count).toBeGreaterThan(100);
  expect(thinned.count).toBeLessThan(scan.count / 4);
});

test('a cancelled export leaves no file', async ({ workbench, page }) => {
  await standInForPicker(page);
  await workbench.drop(writeTestFile('hall.ply', plyBytes(scan)));
  await expect(workbench.saveStatus).toHaveText('Saved');
  await workbench.goTo('Export');
  // A ZIP needs code that has not been loaded yet, and holding that back keeps the export waiting.
  await page.context().route('**/write-bundle*', () => {});
  await workbench.panel.getByLabel('Files').selectOption('One each, zipped');
  await workbench.button('Export E57').click();
  const names = () =>
    page.evaluate(async () => Array.fromAsync((await navigator.storage.getDirectory()).keys()));
  await expect.poll(names).toContain('hall-registered.e57.zip');
  await workbench.panel.getByRole('button', { name: 'Cancel: Writing hall-registered.e57.zip' }).click();
  await expect.poll(names).not.toContain('hall-registered.e57.zip');
  await expect(workbench.button('Export E57')).toBeEnabled();
  await expect(page.getByRole('alert')).toHaveCount(0);
});
