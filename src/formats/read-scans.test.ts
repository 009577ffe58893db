import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isInputError } from '../cloud/input-error.ts';
import { Random } from '../math/random.ts';
import { EXPORT_FORMATS } from './export-formats.ts';
import { readScans } from './read-scans.ts';
import { withoutPages, withPages } from './testing/e57-files.ts';
import { expectClose, pointsOf, randomScan, read, readOne, sourceOf, written } from './testing/files.ts';
import { lazFile } from './testing/las-files.ts';
import { bytesOf } from './testing/packed.ts';
import { pcdFile } from './testing/pcd-files.ts';
import { unitWarning } from './unit-warning.ts';

const text = (points: number[][]) =>
  points.map((point) => `${point.map((value) => value.toFixed(7)).join(' ')}\n`).join('');

function cloud(count: number, middle: number[], sides: number[]) {
  const random = new Random(5);
  return Array.from({ length: count }, () =>
    middle.map((value, axis) => value + sides[axis] * (random.next() - 0.5)),
  );
}

describe('telling the format', () => {
  it.each(EXPORT_FORMATS)('knows $id under a wrong name', async ({ id }) => {
    expect((await readOne(await written({ scans: [randomScan(1)], format: id }), 'wrong.pcd')).count).toBe(
      50,
    );
  });

  it.each([
    ['site.rcp', 'PK\x03\x04', /^site.rcp: .*export the scans as E57 from Autodesk ReCap/],
    ['site.FLS', '\0\0', /E57 from FARO/],
    ['site.zfs', '\0\0', /E57 from Z\+F/],
    ['site.lgs', '\0\0', /E57 from Leica/],
    ['site.e57', 'PK\x03\x04', /compressed archive/],
    ['site.e57', '\0'.repeat(2000), /does not start as E57 files do/],
    ['site.las', '<!DOCTYPE html><p>1 2 3', /web page/],
    ['site.obj', 'v 1 2 3\nf 1 2 3', /does not read OBJ/],
    ['site.xyz', '', /empty/],
  ])('explains %s', async (name, content, cause) => {
    await expect(read(content, name)).rejects.toThrow(cause);
  });
});

describe('precision', () => {
  const survey = cloud(70_000, [512_345, 6_712_345, 300], [400, 400, 30]);

  it.each([
    ['a first point at zero', [[0, 0, 0]]],
    ['a far outlier', [[-9e9, 9e9, 0]]],
    ['a long run of strays', cloud(20_000, [5, 5, 5], [1, 1, 1])],
  ])('keeps a national grid to a twentieth of a millimetre despite %s', async (_, strays) => {
    const scan = await readOne(text([...strays, ...survey]));
    expectClose(pointsOf(scan).slice(strays.length), survey, 5e-5);
    expect(scan.positions.buffer).toBeInstanceOf(SharedArrayBuffer);
  });

  it('leaves out repeated zeros with their attributes, and says so', async () => {
    const { scans, warnings } = await read(`${'0 0 0 0\n'.repeat(300)}1.5 2 3 0.25\n0 0 0 0\n4.5 5 6 1\n`);
    expectClose(pointsOf(scans[0]), [1.5, 2, 3, 4.5, 5, 6]);
    expectClose(scans[0].intensities, [0.25, 1]);
    expect(warnings).toEqual(['test.dat: left out 301 points at 0, 0, 0 as missing returns']);
  });

  it('warns of grid coordinates that the file rounded to single precision', async () => {
    const { warnings } = await read(
      pcdFile(
        'binary',
        survey.slice(0, 200).map((point) => [...point, 0]),
      ),
    );
    expect(warnings).toEqual([expect.stringMatching(/single precision/)]);
  });
});

describe('units', () => {
  it('warns of degrees, but not of a pole', async () => {
    expect((await read(text(cloud(99, [8.5, 47.3, 400], [0.002, 0.002, 20])))).warnings[0]).toMatch(
      /degrees/,
    );
    expect((await read(text(cloud(99, [8.5, 47.3, 4], [0.2, 0.2, 8])))).warnings).toEqual([]);
  });

  it('doubts a unit that gives an unlikely size', async () => {
    const scanOf = (middle: number, side: number) =>
      readOne(text(cloud(1000, [middle, middle, 0], [side, side, side / 4])));
    expect(unitWarning(await scanOf(0, 12_000), 'm')).toMatch(/may be cm or mm/);
    expect(unitWarning(await scanOf(0, 5), 'mm')).toMatch(/may be m$/);
    expect(unitWarning(await scanOf(0, 12_000), 'mm')).toBeUndefined();
    expect(unitWarning(await scanOf(0, 100), 'm')).toBeUndefined();
    expect(unitWarning(await scanOf(600_000, 2000), 'm')).toBeUndefined();
  });
});

it.each(EXPORT_FORMATS)('streams $id in pieces, with rising progress', async ({ id }) => {
  const source = sourceOf(await written({ scans: [randomScan(1, { count: 150_000 })], format: id }), 'a');
  const [lengths, fractions]: number[][] = [[], []];
  const spy = (offset: number, length: number) => {
    lengths.push(length);
    return source.read(offset, length);
  };
  await readScans({ ...source, read: spy }, {}, (fraction) => fractions.push(fraction));
  expect(Math.max(...lengths)).toBeLessThan(source.size / 2);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(new Set(fractions).size).toBeGreaterThan(3);
});

async function sampleFiles(): Promise<[string, Uint8Array][]> {
  const scans = [randomScan(1, { count: 12 }), randomScan(2, { count: 5, grid: false })];
  const rows = cloud(8, [0, 0, 0, 99], [9, 9, 9, 0]);
  const plyStart =
    'ply\nformat ascii 1.0\nobj_info num_cols 2\nobj_info num_rows 2\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\nelement range_grid 4\nproperty list uchar int i\nend_header\n';
  const binaryGrid = bytesOf(
    plyStart.replace('ascii', 'binary_big_endian'),
    new Uint8Array(24).fill(64),
    Uint8Array.of(1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1),
  );
  return [
    ...(await Promise.all(
      EXPORT_FORMATS.map(
        async ({ id }) => [`a.${id}`, await written({ scans, format: id })] as [string, Uint8Array],
      ),
    )),
    ...['ascii', 'binary', 'binary_compressed'].map((kind): [string, Uint8Array] => [
      `${kind}.pcd`,
      pcdFile(kind, rows),
    ]),
    ['plain.laz', lazFile({ format: 0, recordBytes: 20 }, [30, 5, 40])],
    ['layered.laz', lazFile({ format: 7, recordBytes: 36, layers: 10 }, [1, 1], 1)],
    ['resealed.e57', withoutPages(await written({ scans, format: 'e57' }))],
    ['text-grid.ply', bytesOf(plyStart, '1 2 3\n4 5 6\n1 0\n0\n0\n1 1\n')],
    ['binary-grid.ply', binaryGrid],
    ['a.pts', bytesOf(`8\n${text(rows)}8\n${text(rows)}`)],
    ['a.csv', bytesOf('"id";"x";"y";"z";row;column\n1;1,5;2,5;3,5;0;1\n2;4,5;5,5;6,5;1;0\n')],
  ];
}

const files = await sampleFiles();

describe('corrupted bytes', () => {
  const byte = fc.oneof(fc.integer({ min: 0, max: 255 }), fc.constantFrom(0, 255, ...bytesOf('09-e \n')));
  const edits = fc.array(fc.tuple(fc.oneof(fc.nat(400), fc.nat()), byte), { maxLength: 4 });

  it.each(files)('give sound scans or a clear refusal for %s', async (name, file) => {
    const property = fc.asyncProperty(
      edits,
      fc.option(fc.nat(file.length), { freq: 2 }),
      fc.boolean(),
      async (changes, end, cut) => {
        const bytes = file.slice(0, cut ? (end ?? undefined) : undefined);
        for (const [offset, value] of changes) bytes[offset % file.length] = value;
        // With fresh checksums the damage gets past the pages, to the XML and the packets.
        const result = await read(name === 'resealed.e57' ? withPages(bytes) : bytes, name).catch((error) => {
          if (!isInputError(error)) throw error;
          expect(error.message).toMatch(new RegExp(`^${name}: .{10,300}$`));
        });
        for (const { count, positions, origin, pose, grid, intensities } of result?.scans ?? []) {
          expect(positions.length).toBe(3 * count);
          expect(
            [...positions, ...origin, ...pose.rotation.flat(), ...pose.translation].every(Number.isFinite),
          ).toBe(true);
          expect(grid?.cells.every((cell) => cell < grid.rows * grid.columns) ?? true).toBe(true);
          expect(intensities?.every((value) => value >= 0 && value <= 1.000001) ?? true).toBe(true);
        }
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 150 });
  });
});
