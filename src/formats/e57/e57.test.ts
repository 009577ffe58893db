import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { viewOf } from '../byte-source.ts';
import { readScans } from '../read-scans.ts';
import {
  bitStream,
  dataPacket,
  e57File,
  e57Parts,
  pointsXml,
  rootXml,
  withPages,
} from '../testing/e57-files.ts';
import { expectClose, pointsOf, randomScan, read, readOne, written } from '../testing/files.ts';
import { bytesOf, packed } from '../testing/packed.ts';
import { crc32c } from './crc32c.ts';
import { FieldStream } from './field-stream.ts';
import { physicalOffset } from './pages.ts';

const floats = (...names: string[]) => names.map((name) => `<${name} type="Float"/>`).join('');
const integer = (name: string, low: number, high: number) =>
  `<${name} type="Integer" minimum="${low}" maximum="${high}"/>`;
const doubles = (...values: number[]) => packed([['Float64', ...values]]);
const XYZ = floats('cartesianX', 'cartesianY', 'cartesianZ');
const TWO_POINTS = [doubles(1, 4), doubles(2, 5), doubles(3, 6)];

describe('reading E57', () => {
  it('computes the check value of CRC-32C', () => {
    expect(crc32c(viewOf(bytesOf('123456789')))).toBe(0xe3069283);
  });

  it('unpacks integers of every width, however the packets split them', () => {
    const raw = fc.array(fc.bigInt(0n, 2n ** 64n - 1n), { minLength: 1, maxLength: 40 });
    const property = fc.property(
      fc.integer({ min: 1, max: 64 }),
      raw,
      fc.integer({ min: 1, max: 9 }),
      (width, seeds, piece) => {
        const minimum = -(2n ** BigInt(width - 1));
        const expected = seeds.map((seed) => BigInt.asIntN(Math.min(width, 53), seed));
        const attributes = { type: 'Integer', minimum: `${minimum}`, maximum: `${-minimum - 1n}` };
        const stream = new FieldStream({ name: 'field', attributes, children: [], text: '' });
        const bytes = bitStream(
          expected.map((value) => value - minimum),
          width,
        );
        const found: number[] = [];
        for (let at = 0; at < bytes.length; at += piece) {
          stream.push(bytes.subarray(at, at + piece));
          const values = new Float64Array(Math.min(stream.available, expected.length - found.length));
          stream.take(values, values.length);
          found.push(...values);
        }
        expect(found).toEqual(expected.map(Number));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('reads spherical points, and leaves out those flagged invalid', async () => {
    const prototype =
      floats('sphericalRange', 'sphericalAzimuth', 'sphericalElevation') +
      integer('sphericalInvalidState', 0, 2);
    const streams = [
      doubles(2, 9, 4),
      doubles(Math.PI / 2, 0, 2 * Math.PI),
      doubles(0, 0, Math.PI / 6),
      bitStream([0, 1, 0], 2),
    ];
    const scan = await readOne(e57File(rootXml(pointsXml(3, prototype)), [dataPacket(streams)]));
    expectClose(pointsOf(scan), [0, 2, 0, 2 * Math.sqrt(3), 0, 2]);
  });

  it('passes over extensions, index packets and empty packets, and fills in constants', async () => {
    const extension = `<ext:more type="Structure">${floats('cartesianX')}<ext:label type="String"/></ext:more>`;
    const scaled = '<cartesianY type="ScaledInteger" minimum="-4" maximum="3" scale="0.5" offset="100"/>';
    const prototype = extension + floats('cartesianX') + scaled + integer('cartesianZ', 7, 7);
    const streams = [doubles(9, 9), bytesOf('text'), doubles(1, 2), bitStream([0, 7], 3), bytesOf()];
    const others = [Uint8Array.of(0, 0, 15, 0, ...new Array(12).fill(0)), Uint8Array.of(2, 0, 3, 0)];
    const scan = await readOne(e57File(rootXml(pointsXml(2, prototype)), [...others, dataPacket(streams)]));
    expectClose(pointsOf(scan), [1, 98, 7, 2, 101.5, 7]);
  });

  it('takes grid, limits and a partial pose from the XML', async () => {
    const details = `<name><![CDATA[Hall]]></name><pose><translation><x>5</x><y/><z>1e+001</z></translation></pose>
      <indexBounds><rowMinimum>1</rowMinimum><rowMaximum>3</rowMaximum><columnMinimum/><columnMaximum>4</columnMaximum></indexBounds>
      <intensityLimits><intensityMinimum/><intensityMaximum type="ScaledInteger" scale="2">100</intensityMaximum></intensityLimits>`;
    const colors = ['Red', 'Green', 'Blue'].map((name) => integer(`color${name}`, 0, 65_535)).join('');
    const prototype =
      XYZ + integer('rowIndex', 0, 255) + integer('columnIndex', 0, 255) + floats('intensity') + colors;
    const color = bitStream([65_535, 257 * 10], 16);
    const streams = [
      ...TWO_POINTS,
      Uint8Array.of(1, 3),
      Uint8Array.of(2, 0),
      doubles(50, 100),
      color,
      color,
      color,
    ];
    const scan = await readOne(e57File(rootXml(details + pointsXml(2, prototype)), [dataPacket(streams)]));
    expect(scan).toMatchObject({
      name: 'Hall',
      unit: 'm',
      grid: { rows: 3, columns: 5 },
      pose: { translation: [5, 0, 10] },
    });
    expectClose(scan.grid?.cells, [2, 10]);
    expectClose(scan.intensities, [0.25, 0.5]);
    expectClose(scan.colors, [255, 255, 255, 10, 10, 10]);
  });

  it('reads a section beyond 4 GB whose header crosses a page, touching little else', async () => {
    const page = 5_000_000;
    const gap = page * 1020 + 1000 - 48;
    const { header, rest } = e57Parts(
      rootXml(pointsXml(2, XYZ, physicalOffset(48 + gap))),
      [dataPacket(TWO_POINTS)],
      gap,
    );
    const [head, tail] = [withPages(header), withPages(new Uint8Array(1000), rest)];
    const { scans } = await readScans({
      name: 'large.e57',
      size: page * 1024 + tail.length,
      read: async (offset, length) =>
        (offset === 0 ? head : tail.slice(offset - page * 1024)).slice(0, length),
    });
    expectClose(pointsOf(scans[0]), [1, 2, 3, 4, 5, 6]);
  });

  const good = e57File(rootXml(pointsXml(2, XYZ)), [dataPacket(TWO_POINTS)]);
  const constants = ['X', 'Y', 'Z'].map((axis) => integer(`cartesian${axis}`, 1, 1)).join('');
  it.each([
    ['a wrong checksum', good.with(100, 77), /checksum of the page at byte 0/],
    ['a cut file', good.slice(0, 900), /cut short/],
    ['an impossible count', e57File(rootXml(pointsXml(1e12, XYZ))), /more than its size can hold/],
    ['endless constants', e57File(rootXml(pointsXml(1e9, constants))), /more than its size can hold/],
    ['too few records', e57File(rootXml(pointsXml(3, XYZ)), [dataPacket(TWO_POINTS)]), /does not match/],
    ['deep XML', e57File('<a>'.repeat(100_000)), /limit of 64 nested XML levels/],
    ['entities', e57File('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), /document type/],
    ['broken XML', e57File('<a><b></a>'), /XML section is damaged/],
    [
      'no coordinates',
      e57File(rootXml(pointsXml(1, floats('intensity')))),
      /neither cartesian nor spherical/,
    ],
  ])('refuses %s', async (_, file, cause) => {
    await expect(read(file, 'bad.e57')).rejects.toThrow(cause);
  });
});

describe('writing E57', () => {
  /** web-e57 is built for bundlers, so its WebAssembly is linked by hand. */
  async function independentReader() {
    const folder = dirname(createRequire(import.meta.url).resolve('web-e57'));
    const glue = await import(join(folder, 'e57_bg.js'));
    const { instance } = await WebAssembly.instantiate(readFileSync(join(folder, 'e57_bg.wasm')), {
      './e57_bg.js': glue,
    });
    glue.__wbg_set_wasm(instance.exports);
    return glue.convertE57;
  }

  it('gives an independent reader the same points and colours', async () => {
    const scans = [
      randomScan(1, { count: 4000 }),
      randomScan(2, { count: 1537, origin: [640, -128, 0], grid: false }),
    ];
    const text: string = (await independentReader())(await written({ scans, format: 'e57' }), 'XYZ');
    const rows = text
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number));
    expectClose(
      rows.map((row) => row.slice(0, 3)),
      scans.flatMap(({ scan, pose }) => pointsOf(scan, pose)),
    );
    expectClose(
      rows.map((row) => row.slice(-3)),
      scans.flatMap(({ scan }) => [...(scan.colors ?? [])]),
      1,
    );
  });

  it('keeps a hostile name as text', async () => {
    const name = '</name>]]><a b="&amp;">Süd 北';
    const file = await written({ scans: [randomScan(1, { name: `${name}\0` })], format: 'e57' });
    expect((await readOne(file)).name).toBe(name);
  });

  it('puts the scanner at zero without moving the points in the project', async () => {
    const { scan, pose } = randomScan(3);
    const back = await readOne(
      await written({ scans: [{ scan: { ...scan, viewpoint: [1, 2, 3] }, pose }], format: 'e57' }),
    );
    expectClose(pointsOf(back, back.pose), pointsOf(scan, pose), 1e-5);
    expectClose(
      pointsOf(back)[0],
      pointsOf(scan)[0].map((value, axis) => value - axis - 1),
      1e-5,
    );
  });
});
