import { bytesOf, packed } from './packed.ts';

export const pcdHeader = (encoding: string, width = 2, height = 2) =>
  `# .PCD v0.7\nVERSION 0.7\nFIELDS x y z rgb\nSIZE 4 4 4 4\nTYPE F F F F\nCOUNT 1 1 1 1\nWIDTH ${width}\nHEIGHT ${height}\n` +
  `VIEWPOINT 1 2 3 0 1 0 0\nPOINTS ${width * height}\nDATA ${encoding}\n`;

/** LZF that holds the bytes as literals, in runs of up to 32. */
export function lzfLiterals(bytes: Uint8Array) {
  const output: number[] = [];
  for (let at = 0; at < bytes.length; at += 32) {
    const run = bytes.subarray(at, at + 32);
    output.push(run.length - 1, ...run);
  }
  return Uint8Array.from(output);
}

export const compressedPcd = (header: string, lzf: Uint8Array, size: number) =>
  bytesOf(header, packed([['Uint32', lzf.length, size]]), lzf);

/** Rows of x, y, z and a packed colour, as an organised cloud two points wide. */
export function pcdFile(encoding: string, rows: number[][]) {
  const header = pcdHeader(encoding, 2, rows.length / 2);
  if (encoding === 'ascii')
    return bytesOf(header.replace('F F F F', 'F F F U'), rows.map((row) => `${row.join(' ')}\n`).join(''));
  const value = (row: number[], field: number): [string, number] => [
    field < 3 ? 'Float32' : 'Uint32',
    row[field],
  ];
  const fields = [0, 1, 2, 3];
  if (encoding === 'binary')
    return bytesOf(header, packed(rows.flatMap((row) => fields.map((field) => value(row, field)))));
  const byField = packed(fields.flatMap((field) => rows.map((row) => value(row, field))));
  return compressedPcd(header, lzfLiterals(byField), byField.length);
}
