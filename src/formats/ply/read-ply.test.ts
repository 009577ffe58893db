import { describe, expect, it } from 'vitest';
import { expectClose, pointsOf, read, readOne } from '../testing/files.ts';
import { bytesOf, packed } from '../testing/packed.ts';

const header = (format: string, ...lines: string[]) =>
  `ply\nformat ${format} 1.0\n${lines.join('\n')}\nend_header\n`;
const vertices = (count: number) =>
  `element vertex ${count}\nproperty float x\nproperty float y\nproperty float z`;

describe('PLY', () => {
  it.each([true, false])('reads mixed types after another element (little endian: %s)', async (little) => {
    const start = header(
      `binary_${little ? 'little' : 'big'}_endian`,
      'element face 1\nproperty list uchar int vertex_indices',
      'element vertex 2\nproperty short z\nproperty float64 y\nproperty uint x\nproperty ushort scalar_Intensity',
    );
    const vertex = (z: number, intensity: number) =>
      packed(
        [
          ['Int16', z],
          ['Float64', 6_700_000.123],
          ['Uint32', 10],
          ['Uint16', intensity],
        ],
        little,
      );
    const scan = await readOne(
      bytesOf(
        start,
        packed(
          [
            ['Uint8', 2],
            ['Int32', 0, 1],
          ],
          little,
        ),
        vertex(-3, 65_535),
        vertex(4, 0),
      ),
    );
    expectClose(pointsOf(scan), [10, 6_700_000.123, -3, 10, 6_700_000.123, 4]);
    expectClose(scan.intensities, [1, 0]);
  });

  it('reads binary data that starts with a line feed, after either line end', async () => {
    const start = header('binary_little_endian', vertices(1).replaceAll('float', 'uchar'));
    for (const text of [start, start.replaceAll('\n', '\r\n')]) {
      expectClose(pointsOf(await readOne(bytesOf(text, Uint8Array.of(10, 13, 10)))), [10, 13, 10]);
    }
  });

  it('reads vertices that carry lists, and colours from 0 to 1', async () => {
    const properties =
      'property list uchar int views\nproperty float red\nproperty float green\nproperty float blue';
    const scan = await readOne(
      `${header('ascii', vertices(2), properties)}1 2 3 2 7 8 1 0.2 0\n4 5 6 0 0 0 1\n`,
    );
    expectClose(pointsOf(scan), [1, 2, 3, 4, 5, 6]);
    expectClose(scan.colors, [255, 51, 0, 0, 0, 255]);
  });

  it('takes the grid from a range grid', async () => {
    const grid = 'element range_grid 6\nproperty list uchar int vertex_indices';
    const start = header('ascii', 'obj_info num_cols 3\nobj_info num_rows 2', vertices(2), grid);
    const scan = await readOne(`${start}1 2 3\n4 5 6\n0\n1 1\n0\n0\n0\n1 0\n`);
    expect(scan.grid).toEqual({ rows: 2, columns: 3, cells: Uint32Array.of(5, 1) });
  });

  it("takes viewpoint and grid from PCL's camera", async () => {
    const camera = ['view_px', 'view_py', 'view_pz', 'viewportx', 'viewporty'].map(
      (name) => `property float ${name}`,
    );
    const start = header('ascii', vertices(4), 'element camera 1', ...camera);
    const scan = await readOne(`${start}1 1 1\nnan nan nan\n2 2 2\n3 3 3\n7 8 9 2 2\n`);
    expect(scan).toMatchObject({
      viewpoint: [7, 8, 9],
      grid: { rows: 2, columns: 2, cells: Uint32Array.of(0, 2, 3) },
    });
  });

  it.each([
    [`${header('ascii', vertices(3))}1 2 3\n4 5 6\n`, /declares 3 points but holds 2/],
    [`${header('ascii', vertices(2))}1 2 3\n4 five 6\n`, /line 9 should hold 3 numbers: "4 five 6"/],
    [header('ascii', vertices(1e12)), /more than its size can hold/],
    [header('binary_little_endian', vertices(1e12)), /but holds 0/],
    [header('ascii', 'element vertex 1\nproperty float x'), /no vertices with x, y and z/],
    [header('ascii', 'element vertex 1\nproperty half x'), /unknown type "half"/],
    ['ply\nformat ascii 1.0\n', /no "end_header" line/],
  ])('refuses bad file %#', async (text, cause) => {
    await expect(read(text)).rejects.toThrow(cause);
  });
});
