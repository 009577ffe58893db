import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { viewOf } from '../byte-source.ts';
import { expectClose, pointsOf, read, readOne } from '../testing/files.ts';
import { lasHeader, lasPoint, lasRecord, lazFile } from '../testing/las-files.ts';
import { bytesOf, packed } from '../testing/packed.ts';
import { unitsOfWkt } from './crs-units.ts';

function lasFile({ format = 0, recordBytes = 20, colorAt = 0, count = 3, geoKeys = [] as number[][] }) {
  const keys = packed([
    ['Uint16', 1, 1, 0, geoKeys.length, ...geoKeys.flatMap(([key, value]) => [key, 0, 1, value])],
  ]);
  const layout = { format, recordBytes, colorAt };
  return bytesOf(
    lasHeader(layout, count, 'LASF_Projection', 34_735, keys),
    ...[0, 1, 2].map((n) => lasRecord(n, layout)),
  );
}

async function expectPoints(file: Uint8Array, count: number, colorAt?: number) {
  const { scans, warnings } = await read(file);
  const truth = Array.from({ length: count }, (_, point) => lasPoint(point));
  expectClose(
    pointsOf(scans[0]),
    truth.map(({ position }) => position),
    1e-4,
  );
  expectClose(
    scans[0].intensities,
    truth.map(({ intensity }) => intensity),
  );
  expectClose(scans[0].colors, colorAt ? truth.map(({ color }) => color) : []);
  expect(warnings).toEqual([]);
}

describe('LAS', () => {
  it.each([
    [0, 20, 0],
    [1, 33, 0],
    [2, 26, 20],
    [3, 34, 28],
    [5, 63, 28],
    [8, 38, 30],
  ])('reads format %i with records of %i bytes', async (format, recordBytes, colorAt) => {
    await expectPoints(lasFile({ format, recordBytes, colorAt }), 3, colorAt);
  });

  it.each([
    [[[3076, 9002]], 'ft'],
    [[[3076, 9001]], 'm'],
    [[[3072, 2263]], 'us-ft'],
    [[[3072, 2992]], 'ft'],
    [[[3072, 32_633]], undefined],
  ])('takes the unit from the keys %j', async (geoKeys, unit) => {
    expect((await readOne(lasFile({ geoKeys }))).unit).toBe(unit);
  });

  it('converts heights that have a unit of their own, and says so', async () => {
    const { scans, warnings } = await read(
      lasFile({
        geoKeys: [
          [3076, 9001],
          [4099, 9002],
        ],
      }),
    );
    expect(pointsOf(scans[0])[0][2]).toBeCloseTo(-2 * 0.3048, 5);
    expect(warnings).toEqual([expect.stringMatching(/heights are in ft but x and y in m/)]);
  });

  it('warns of degrees', async () => {
    expect((await read(lasFile({ geoKeys: [[1024, 2]] }))).warnings[0]).toMatch(/degrees/);
  });

  const geographic = 'GEOGCS["g (1)",DATUM["d",SPHEROID["s",6378137,298.25]],UNIT["degree",0.01745]]';
  it.each([
    [geographic, { horizontal: 'degree' }],
    [`PROJCS["p (ftUS)",${geographic},UNIT["metre",1]]`, { horizontal: 'm' }],
    [
      `COMPD_CS["c",PROJCS["p",${geographic},UNIT["foot",0.3048]],VERT_CS["v",UNIT["Foot_US",1.0]]]`,
      { horizontal: 'ft', vertical: 'us-ft' },
    ],
    [
      'PROJCRS["p",BASEGEOGCRS["g",ELLIPSOID["e",1,2,LENGTHUNIT["metre",1]],ANGLEUNIT["degree",0.017]],AXIS["x",east,LENGTHUNIT["US survey foot",0.3048006]]]',
      { horizontal: 'us-ft' },
    ],
  ])('finds the units of %s', (wkt, units) => {
    expect(unitsOfWkt(wkt)).toEqual(units);
  });

  it.each([
    [{ count: 4e9 }, /declares 4,000,000,000 points but holds 3/],
    [{ recordBytes: 0 }, /format 0 with records of 0 bytes/],
    [{ format: 11 }, /point format 11/],
  ])('refuses %j', async (change, cause) => {
    await expect(read(lasFile(change))).rejects.toThrow(cause);
  });
});

describe('LAZ', () => {
  const plain = { format: 0, recordBytes: 20 };

  it('reads chunks larger than a batch', async () => {
    await expectPoints(lazFile(plain, [50_000, 1234], 50_000), 51_234);
  });

  it('reads chunks of any sizes, as COPC has them', async () => {
    const sizes = fc.array(fc.oneof(fc.constant(3), fc.integer({ min: 3, max: 300 })), {
      minLength: 1,
      maxLength: 80,
      size: 'max',
    });
    const property = fc.asyncProperty(sizes, (each) =>
      expectPoints(
        lazFile(plain, each),
        each.reduce((sum, size) => sum + size),
      ),
    );
    await fc.assert(property, { seed: 7, numRuns: 8 });
  });

  it.each([
    { format: 3, recordBytes: 36, colorAt: 28 },
    { format: 6, recordBytes: 30, layers: 9 },
    { format: 7, recordBytes: 38, colorAt: 30, layers: 12 },
    { format: 9, recordBytes: 59, layers: 10 },
    { format: 10, recordBytes: 67, colorAt: 30, layers: 12 },
  ])('finds the fields of format $format in records of $recordBytes bytes', async (layout) => {
    await expectPoints(lazFile(layout, [1, 1, 1], 1), 3, layout.colorAt);
  });

  it('finds a chunk table whose offset was written last', async () => {
    const file = lazFile(plain, [50, 20], 50);
    const pointer = viewOf(file).getUint32(96, true);
    await expectPoints(bytesOf(file, file.slice(pointer, pointer + 8)).fill(255, pointer, pointer + 8), 70);
  });

  it('refuses a cut file, a false count and a format it cannot expand', async () => {
    const file = lazFile(plain, [500]);
    await expect(read(file.slice(0, -300))).rejects.toThrow(/cut short/);
    await expect(read(lazFile({ format: 4, recordBytes: 57 }, [1]))).rejects.toThrow(/waveforms.*laszip/);
    viewOf(file).setUint32(107, 4e9, true);
    await expect(read(file)).rejects.toThrow(/do not hold the 4,000,000,000 points/);
    const oneChunk = lazFile(plain, [500], 4e9);
    viewOf(oneChunk).setUint32(107, 4e9, true);
    await expect(read(oneChunk)).rejects.toThrow(/more than its size can hold/);
  });

  it('warns when damage scatters points', async () => {
    const { warnings } = await read(lazFile(plain, [2000]).fill(0x5a, 1000, 1010));
    expect(warnings).toContainEqual(expect.stringMatching(/may be damaged/));
  });
});
