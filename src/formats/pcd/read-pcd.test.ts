import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IDENTITY } from '../../math/pose.ts';
import { expectClose, pointsOf, read, readOne } from '../testing/files.ts';
import { bytesOf, packed } from '../testing/packed.ts';
import { compressedPcd, lzfLiterals, pcdFile, pcdHeader } from '../testing/pcd-files.ts';

const ENCODINGS = ['ascii', 'binary', 'binary_compressed'];

describe('PCD', () => {
  it.each(ENCODINGS)('reads an organised %s cloud, whose viewpoint does not move it', async (encoding) => {
    const rows = [
      [1, 2, 3, 0xff102030],
      [NaN, NaN, NaN, 0],
      [4, 5, 6, 0x0000ff],
      [7, 8, 9, 0xff0000],
    ];
    const scan = await readOne(pcdFile(encoding, rows));
    expectClose(pointsOf(scan), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
    expectClose(scan.colors, [16, 32, 48, 0, 0, 255, 255, 0, 0]);
    expect(scan).toMatchObject({
      pose: IDENTITY,
      viewpoint: [1, 2, 3],
      grid: { cells: Uint32Array.of(0, 2, 3) },
    });
  });

  it.each(ENCODINGS)('gives back any points stored as %s', async (encoding) => {
    const coordinate = fc.float({ min: 0.5, max: 100, noNaN: true });
    const rows = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 1, maxLength: 30 });
    const property = fc.asyncProperty(rows, async (half) => {
      const points = [...half, ...half];
      expectClose(
        pointsOf(
          await readOne(
            pcdFile(
              encoding,
              points.map((point) => [...point, 0]),
            ),
          ),
        ),
        points,
        1e-5,
      );
    });
    await fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it('reads a colour that was printed as a float', async () => {
    expectClose((await readOne(`${pcdHeader('ascii', 1, 1)}1 2 3 4.2108e+06\n`)).colors, [128, 128, 224]);
  });

  it('steps over padding and fields of several values', async () => {
    const header =
      'FIELDS _ X Y histogram Z\nSIZE 1 8 8 2 4\nTYPE U F F U I\nCOUNT 3 1 1 2 1\nWIDTH 1\nDATA binary\n';
    const record = packed([
      ['Uint8', 10, 0, 0],
      ['Float64', 1.5, 2.5],
      ['Uint16', 9, 9],
      ['Int32', -4],
    ]);
    expectClose(pointsOf(await readOne(bytesOf(header, record))), [1.5, 2.5, -4]);
  });

  it('expands back references, also across the chunks in which it reads', async () => {
    const count = 100_000;
    const columns = Float32Array.from({ length: 3 * count }, (_, index) => index % 999);
    // One colour as a literal, repeated by references 4 bytes back: 1515 of 264 bytes and one of 36.
    const repeats = [...new Array(1515).fill([0xe0, 255, 3]).flat(), 0xe0, 27, 3];
    const lzf = bytesOf(
      lzfLiterals(new Uint8Array(columns.buffer)),
      Uint8Array.from([3, 3, 2, 1, 0, ...repeats]),
    );
    const scan = await readOne(compressedPcd(pcdHeader('binary_compressed', count, 1), lzf, 16 * count));
    expectClose(
      pointsOf(scan).map((point) => point[2]),
      columns.subarray(2 * count),
    );
    expectClose(scan.colors?.subarray(-3), [1, 2, 3]);
  });

  it('refuses a few bytes that claim to expand to gigabytes', async () => {
    const file = compressedPcd(pcdHeader('binary_compressed', 2e8, 1), Uint8Array.of(0, 0), 32e8);
    await expect(read(file)).rejects.toThrow(/compressed points are damaged/);
  });
});
