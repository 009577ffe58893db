import { describe, expect, it } from 'vitest';
import { expectClose, pointsOf, read, readOne } from '../testing/files.ts';

const QUARTER_TURN = '10 20 30\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 20 30 1\n';
const SCAN = `2\n3\n${QUARTER_TURN}1 0 0 0.1\n0 0 0 0.5\n2 0 0 0.2\n3 0 0.5 0.3\n0 0 0 0.5\n0 0 0 0.5\n`;

describe('PTX', () => {
  it('reads columns first, a matrix for row vectors, and missing returns', async () => {
    const scan = await readOne(SCAN);
    expectClose(pointsOf(scan, scan.pose), [10, 21, 30, 10, 22, 30, 10, 23, 30.5]);
    expect(scan).toMatchObject({
      viewpoint: [0, 0, 0],
      grid: { rows: 3, columns: 2, cells: Uint32Array.of(0, 4, 1) },
    });
    expectClose(scan.intensities, [0.1, 0.2, 0.3]);
  });

  it('numbers several scans, and reports one without returns', async () => {
    const { scans, warnings } = await read(`${SCAN}1\n1\n${QUARTER_TURN}0 0 0 0.5\n\n${SCAN}`, 'site.ptx');
    expect(scans.map(({ name }) => name)).toEqual(['site-1', 'site-3']);
    expect(warnings).toEqual(['site.ptx: left out scan "site-2", which has no points']);
  });

  it('reads decimal commas', async () => {
    expect(await readOne(SCAN.replaceAll('.', ','))).toEqual(await readOne(SCAN));
  });

  it('applies a matrix that is no rotation to the points, and says so', async () => {
    const { scans, warnings } = await read(SCAN.replace('0 0 1 0', '0 0 2 0'));
    expectClose(pointsOf(scans[0], scans[0].pose)[2], [10, 23, 31]);
    expect(warnings[0]).toMatch(/not a pure rotation/);
  });

  it.each([
    [SCAN.slice(0, -10), /declares 6 points but holds 5/],
    [SCAN.replace('2\n3', '90000\n90000'), /more than its size can hold/],
    [`${SCAN}4 4 4 0.5\n`, /line 17 should give a scan's number of columns/],
    [SCAN.slice(0, 25), /cut short/],
  ])('refuses bad file %#', async (text, cause) => {
    await expect(read(text, 'bad.ptx')).rejects.toThrow(cause);
  });
});
