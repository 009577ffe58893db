import { describe, expect, it } from 'vitest';
import { holdsAll, scanInMetres, totalCount } from '../cloud/scan.ts';
import { LIGHT_POINTS, sliceOf, WORKING_POINTS } from '../cloud/scan-sample.ts';
import { chunkCount, chunkSpan, chunksTouching, probesOf } from '../cloud/whole-scan.ts';
import { indices } from '../math/selection.ts';
import { blobSource, joinBytes, openBlob } from './byte-source.ts';
import { EXPORT_FORMATS } from './export-formats.ts';
import { glimpse } from './glimpse.ts';
import { readScans } from './read-scans.ts';
import { readChunks, readPointsOf } from './scan-chunks.ts';
import { dataPacket, e57File, pointsXml, rootXml } from './testing/e57-files.ts';
import { randomScan, sourceOf, written } from './testing/files.ts';
import { digestOf, readWithRoom } from './testing/held-scans.ts';
import { lazFile } from './testing/las-files.ts';
import { bytesOf } from './testing/packed.ts';
import { compressedPcd, lzfLiterals } from './testing/pcd-files.ts';

const COUNT = 70_000;
const pair = [randomScan(1, { count: 35_000 }), randomScan(2, { count: COUNT })];
const floats = pair[1].scan.positions;
const lines = (count: number) =>
  indices(count)
    .map((index) => `${index % 97}.5 ${index % 89} ${index}.25\n`)
    .join('');
const pcdHead = (data: string) =>
  `FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH ${COUNT}\nHEIGHT 1\nDATA ${data}\n`;
const plyHead = (format: string, count: number) =>
  `ply\nformat ${format} 1.0\nelement vertex ${count}\nproperty float x\nproperty float y\nproperty float z\nend_header\n`;

/** Fields of 13 bits, whose streams run through the packets at different speeds. */
function raggedE57() {
  const bytes = new Uint8Array(floats.buffer);
  const length = Math.ceil((13 * COUNT) / 8);
  const packets = indices(Math.ceil(length / 3001)).map((packet) =>
    dataPacket(
      [3001, 4003, 9001].map((size, field) =>
        bytes.subarray(field * length, (field + 1) * length).subarray(packet * size, (packet + 1) * size),
      ),
    ),
  );
  const fields = [...'XYZ'].map((axis) => `<cartesian${axis} type="Integer" minimum="1" maximum="8192"/>`);
  return e57File(rootXml(pointsXml(COUNT, fields.join(''))), packets);
}

const FILES: Record<string, () => Promise<Uint8Array> | Uint8Array | string> = {
  ...Object.fromEntries(
    EXPORT_FORMATS.map(({ id }) => [`a.${id}`, () => written({ scans: pair, format: id })]),
  ),
  'ragged.e57': raggedE57,
  'a.laz': () => lazFile({ format: 0, recordBytes: 20 }, [20_000, 500, 20_000]),
  'a.pts': () => `33000\n${lines(33_000)}${COUNT}\n# a remark\n${lines(COUNT)}3\n${lines(3)}`,
  'utf-16.csv': () => Buffer.from(`\ufeffx y z\r\n${lines(COUNT).replaceAll('\n', '\r\n')}`, 'utf16le'),
  'zeros.xyz': () => `${lines(20_000)}${'0 0 0\n'.repeat(50_000)}${lines(20_000)}`,
  'ascii.ply': () => plyHead('ascii', COUNT) + lines(COUNT),
  'binary.pcd': () => bytesOf(pcdHead('binary'), new Uint8Array(floats.buffer)),
  'compressed.pcd': () =>
    compressedPcd(
      pcdHead('binary_compressed'),
      lzfLiterals(new Uint8Array(floats.buffer)),
      floats.byteLength,
    ),
};

it.each(Object.keys(FILES))('gives back any chunk of %s as it was first read', async (name) => {
  const content = await FILES[name]();
  const [wholes, lights] = [await readWithRoom(content, name), await readWithRoom(content, name, 0)];
  expect(lights.map(totalCount)).toEqual(wholes.map(({ count }) => count));
  expect(lights.every(holdsAll)).toBe(false);
  for (const [index, light] of lights.entries()) {
    const whole = wholes[index];
    expect(light.count).toBeLessThan(1.05 * LIGHT_POINTS);
    expect(probesOf(light)).toEqual(probesOf(whole));
    expect(digestOf(await readPointsOf(light, openBlob))).toEqual(digestOf(whole));
    const last = chunkCount(light) - 1;
    for (const wanted of last < 2 ? [[last]] : [[1], [0, last]]) {
      const found = [];
      for await (const chunk of readChunks(light, openBlob, wanted)) found.push(digestOf(chunk));
      expect(found).toEqual(wanted.map((chunk) => digestOf(sliceOf(whole, ...chunkSpan(light, chunk)))));
    }
  }
});

describe('a scan that has left its points in the file', async () => {
  const file = await written({ scans: pair, format: 'e57' });
  const [wholes, lights] = [await readWithRoom(file, 'a.e57'), await readWithRoom(file, 'a.e57', 0)];

  it('is held while there is room', async () => {
    expect((await readWithRoom(file, 'a.e57', 100_000)).map(holdsAll)).toEqual([true, false]);
  });

  it('keeps its unit, also in another thread', async () => {
    const metric = structuredClone(scanInMetres(lights[1], 'ft'));
    expect(digestOf(await readPointsOf(metric, openBlob))).toEqual(digestOf(scanInMetres(wholes[1], 'ft')));
  });

  it.each(EXPORT_FORMATS)('is written as $label like one in memory, whole and thinned', async ({ id }) => {
    for (const spacing of [undefined, 1]) {
      const write = (scans) =>
        written({ scans: [{ scan: scans[0], pose: pair[0].pose }], format: id, spacing });
      expect(Buffer.compare(await write(lights), await write(wholes))).toBe(0);
    }
  });

  it('falls back on its next file, and names the last if none can be read', async () => {
    const [original] = lights[1].whole.files;
    const cut = { ...original, file: new Blob([file.subarray(0, file.length / 2)]) };
    const withFiles = (...files) =>
      readPointsOf({ ...lights[1], whole: { ...lights[1].whole, files } }, openBlob);
    expect(digestOf(await withFiles(cut, original))).toEqual(digestOf(wholes[1]));
    await expect(withFiles(cut)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(/^a.e57: /),
    });
  });
});

it('finds the chunks of a region by their boxes', async () => {
  const [scan] = await readWithRoom(lines(COUNT), 'a.xyz', 0);
  const atHeight = (height: number) =>
    chunksTouching(
      scan,
      (min, max) => min[2] <= height - scan.origin[2] && height - scan.origin[2] <= max[2],
    );
  expect([5.25, 32_768.25, 69_999.25, 70_001].map(atHeight)).toEqual([[0], [1], [2], []]);
});

it('holds of a large scan the working sample that a second reading gives, and shows some of it early', async () => {
  const count = 1.5 * WORKING_POINTS;
  const positions = new Float32Array(3 * count);
  for (let index = 0; index < positions.length; index++)
    positions[index] = 1 + (index % 7919) / 64 + index / 2 ** 20;
  const file = new Blob([joinBytes([bytesOf(plyHead('binary_little_endian', count))]), positions]);
  const previews = [];
  const source = blobSource(file, 'a.ply');
  const { scans } = await readScans(source, { room: WORKING_POINTS }, undefined, (_, sample) =>
    previews.push(sample),
  );
  const [scan] = scans;
  expect(totalCount(scan)).toBe(count);
  expect(scan.count / WORKING_POINTS).toBeCloseTo(1, 2);
  const again = await readPointsOf(sliceOf(scan, 0, 0), openBlob, { most: WORKING_POINTS });
  expect(digestOf(again)).toEqual(digestOf(scan));
  expect(probesOf(scan).at(-1)).toEqual(
    [0, 1, 2].map((axis) => Math.fround(positions.at(axis - 3) - scan.origin[axis])),
  );
  // The values rise by 17 from the file's first point to its last, and repeat otherwise.
  const [glimpsed, complete] = previews.map(({ positions }) =>
    positions.reduce((most, value) => Math.max(most, value)),
  );
  expect(previews.length).toBe(2);
  expect(Math.abs(glimpsed + previews[0].origin[0] - complete - previews[1].origin[0])).toBeLessThan(2);
});

it('glimpses whole records all through an E57 file, and nothing of text', async () => {
  const glimpseOf = (file, format) => {
    const source = { ...sourceOf(file, 'a'), size: 1e9 };
    return glimpse(format, { source, options: {}, stem: 'a' });
  };
  const file = await written({ scans: [pair[1]], format: 'e57' });
  const [{ positions, colors, count }] = await glimpseOf(file, 'e57');
  const pointAt = new Map(indices(COUNT).map((point) => [floats[3 * point] + floats[3 * point + 2], point]));
  const points = indices(count).map((point) => pointAt.get(positions[3 * point] + positions[3 * point + 2]));
  expect(points).not.toContain(undefined);
  expect([points[0], points.at(-1)]).toEqual([0, COUNT - 1]);
  expect(colors[3 * count - 1]).toBe(pair[1].scan.colors[3 * COUNT - 1]);
  expect(await glimpseOf(plyHead('ascii', 9) + lines(9000), 'ply')).toEqual([]);
});
