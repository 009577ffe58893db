import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IDENTITY, poseToRows } from '../math/pose.ts';
import { EXPORT_FORMATS } from './export-formats.ts';
import { uniqueFileNames } from './file-names.ts';
import { matricesCsv, matricesText, matrixText } from './matrix-text.ts';
import { expectClose, pointsOf, randomScan, read, readOne, written } from './testing/files.ts';

const recipes = fc.record({
  seed: fc.nat(1e6),
  counts: fc.array(fc.oneof(fc.integer({ min: 4, max: 200 }), fc.constantFrom(1536, 1537)), {
    minLength: 1,
    maxLength: 3,
  }),
  origin: fc.constantFrom<[number, number, number]>([0, 0, 0], [1024, -64, 16]),
  grid: fc.boolean(),
  intensity: fc.boolean(),
  color: fc.boolean(),
});

describe.each(EXPORT_FORMATS)('$label', ({ id: format, keepsScans }) => {
  it('reads back with the same points, attributes, grids and poses', async () => {
    const property = fc.asyncProperty(recipes, async ({ seed, counts, ...recipe }) => {
      const placed = counts.map((count, index) => randomScan(seed + index, { ...recipe, count }));
      const { scans, warnings } = await read(await written({ scans: placed, format }));
      expect(warnings).toEqual([]);
      expectClose(
        scans.flatMap((scan) => pointsOf(scan, scan.pose)),
        placed.flatMap(({ scan, pose }) => pointsOf(scan, pose)),
        2e-4,
      );
      for (const attribute of ['intensities', 'colors'] as const) {
        const expected = placed.flatMap(({ scan }) => [...(scan[attribute] ?? [])]);
        expectClose(
          scans.flatMap((scan) => [...(scan[attribute] ?? [])]),
          expected,
          1e-5,
        );
      }
      expect(scans.length).toBe(keepsScans ? placed.length : 1);
      for (const [index, { scan, pose }] of keepsScans ? placed.entries() : []) {
        expectClose(poseToRows(scans[index].pose), poseToRows(pose), 1e-9);
        expectClose(pointsOf(scans[index]), pointsOf(scan), 1e-5);
        expect(scans[index].grid).toEqual(scan.grid);
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 25 });
  });

  it('thins to one measured point in each cube', async () => {
    const placed = [1, 2].map((seed) => ({ ...randomScan(seed, { count: 3000 }), pose: IDENTITY }));
    const seen = new Set<string>();
    const expected = placed.flatMap(({ scan }, index) =>
      pointsOf(scan).filter((point) => {
        const key = `${keepsScans ? index : ''} ${point.map((value) => Math.floor(value / 3))}`;
        return !seen.has(key) && seen.add(key);
      }),
    );
    const { scans } = await read(await written({ scans: placed, format, spacing: 3 }));
    expectClose(
      scans.flatMap((scan) => pointsOf(scan)),
      expected,
      2e-5,
    );
  });

  it('loses neither a point at zero nor a second return in a cell', async () => {
    const { scan } = randomScan(1);
    scan.positions.fill(0, 0, 3);
    scan.grid?.cells.fill(0, 0, 2);
    const back = await readOne(await written({ scans: [{ scan, pose: IDENTITY }], format }));
    expectClose(pointsOf(back), pointsOf(scan), 2e-5);
  });
});

it('shows a scan without colour as grey in a coloured cloud', async () => {
  const scans = [randomScan(1), randomScan(2, { color: false })];
  const { colors } = await readOne(await written({ scans, format: 'ply' }));
  expectClose(
    colors?.subarray(150, 153),
    new Array(3).fill(255 * (scans[1].scan.intensities?.[0] ?? 0)),
    0.5,
  );
});

describe('matrices', () => {
  const { pose } = randomScan(1);

  it('are four rows with the translation last', () => {
    expectClose(
      matrixText(pose)
        .trim()
        .split('\n')
        .map((line) => line.split(' ').map(Number)),
      poseToRows(pose),
      1e-12,
    );
  });

  it('keep a name on its comment line', () => {
    expect(matricesText([{ name: 'a\n1 2 3 4', pose }])).toBe(`# a 1 2 3 4\n${matrixText(pose)}`);
  });

  it('keep a name as text in its CSV cell', () => {
    const [titles, row] = matricesCsv([{ name: '=SUM(1,"2")', pose }]).split('\r\n');
    expect(titles.split(',')).toHaveLength(17);
    expect(row).toBe(`"'=SUM(1,""2"")",${matrixText(pose).trim().replace(/\s/g, ',')}`);
  });
});

it('makes safe and distinct file names', () => {
  expect(uniqueFileNames(['../up', 'A', 'a', 'a-2', 'CON', '..', 'x\0y:z', 'é'.repeat(300)], 'ply')).toEqual([
    '_up.ply',
    'A.ply',
    'a-2.ply',
    'a-2-2.ply',
    '_CON.ply',
    'scan.ply',
    'x_y_z.ply',
    `${'é'.repeat(50)}.ply`,
  ]);
});
