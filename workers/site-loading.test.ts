import { expect, it } from 'vitest';
import { pointsNear } from '../src/features/targets/close-up.ts';
import { randomScan, written } from '../src/formats/testing/files.ts';
import { readWithRoom } from '../src/formats/testing/held-scans.ts';
import { shift } from '../src/math/pose.ts';
import { indices } from '../src/math/selection.ts';
import { ZERO } from '../src/math/vector.ts';
import { loadImagePoints } from './scan-points.ts';
import { searchSite } from './site-loading.ts';

const original = randomScan(1, { count: 60_000 });
const [light] = await readWithRoom(await written({ scans: [original], format: 'e57' }), 'a.e57', 0);

it('searches a sample of a large site, and then every point about what it found', async () => {
  const scans = indices(300).map((place) => ({ scan: light, pose: shift([100 * place, 0, 0]) }));
  const seen: number[][] = [];
  const search = ([first, second]) => seen.push([pointsNear(first.scan, ZERO, 8).length, second.scan.count]);
  await searchSite(scans, search, () => ({ center: ZERO, radius: 8 }));
  expect(seen).toEqual([
    [pointsNear(light, ZERO, 8).length, light.count],
    [pointsNear(original.scan, ZERO, 8).length, light.count],
  ]);
});

it('coarsens a large grid by whole rows and columns', async () => {
  const { rows, columns, cells } = original.scan.grid;
  const { grid, positions, count } = await loadImagePoints(light, 20_000);
  expect([grid.rows, grid.columns]).toEqual([Math.ceil(rows / 2), Math.ceil(columns / 2)]);
  const onEvenLines = cells.filter(
    (cell) => (cell % columns) % 2 === 0 && Math.floor(cell / columns) % 2 === 0,
  );
  expect(count).toBe(onEvenLines.length);
  const [row, column] = [Math.floor(grid.cells[99] / grid.columns), grid.cells[99] % grid.columns];
  expect(positions[3 * 99]).toBe(original.scan.positions[3 * cells.indexOf(2 * (row * columns + column))]);
});
