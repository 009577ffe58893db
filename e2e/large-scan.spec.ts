import { renameSync } from 'node:fs';
import { expect } from '@playwright/test';
import { WORKING_POINTS } from '../src/cloud/scan-sample.ts';
import { scansIn, writeTestFile } from './support/scan-files.ts';
import { test } from './support/workbench.ts';

const COUNT = WORKING_POINTS + 200_000;

/** A floor with ripples, of more points than memory holds of one scan. */
function largeScan() {
  const positions = new Float32Array(3 * COUNT);
  for (let point = 0; point < COUNT; point++) {
    positions[3 * point] = (point % 2000) / 200 - 5;
    positions[3 * point + 1] = Math.floor(point / 2000) / 200 - 5;
    positions[3 * point + 2] = (point % 7) / 1000 - 1.5;
  }
  const header = `FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH ${COUNT}\nHEIGHT 1\nDATA binary\n`;
  return { positions, bytes: Buffer.concat([Buffer.from(header), Buffer.from(positions.buffer)]) };
}

test('a scan too large to hold goes out with every point, after its file has gone, a reload and an undo', async ({
  workbench,
  page,
}) => {
  const { positions, bytes } = largeScan();
  const path = writeTestFile('floor.pcd', bytes);
  await workbench.drop(path);
  await expect(workbench.rows('Scans')).toHaveText([/floor.*4\.2/]);
  await expect(workbench.saveStatus).toHaveText('Saved');
  renameSync(path, `${path}.moved`);

  const expectWholeExport = async () => {
    await workbench.goTo('Export');
    const [{ count, origin, positions: exported }] = await scansIn(await workbench.exported('E57'));
    expect([count, origin]).toEqual([COUNT, [0, 0, 0]]);
    expect(Buffer.compare(Buffer.from(exported.buffer), Buffer.from(positions.buffer))).toBe(0);
  };
  await expectWholeExport();

  await page.reload();
  await workbench.rows('Scans').click();
  await workbench.goTo('Scans');
  await workbench.button('Remove scan').click();
  await expect(workbench.rows('Scans')).toHaveCount(0);
  await page.keyboard.press('Control+z');
  await expectWholeExport();
});
