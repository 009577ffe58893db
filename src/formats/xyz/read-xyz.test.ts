import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, pointsOf, read, readOne } from '../testing/files.ts';
import { bytesOf } from '../testing/packed.ts';
import { AmbiguousColumns, parseColumns } from './column-roles.ts';

const POINTS = [
  [512_345.678, 6_700_001.25, -3.5],
  [512_346.1, 6_700_002.125, 4.25],
  [512_340.005, 6_700_000.5, 12.75],
];
const table = (row: (point: number[], index: number) => string, end = '\n') =>
  POINTS.map(row).join(end) + end;
const CLEAN = table((point) => point.join(' '));
const comma = (value: number) => `${value}`.replace('.', ',');
const utf16 = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le'));

describe('text as people save it', () => {
  it.each<[string, string | Uint8Array]>([
    ['tabs', CLEAN.replaceAll(' ', '\t')],
    ['a grid size on the first line', `3 x 1\n${CLEAN}`],
    ['tabs that line up', table((point, index) => point.join('\t'.repeat(index + 1)))],
    ['commas with blanks', CLEAN.replaceAll(' ', ' , ')],
    ['blanks and commas mixed', table((point) => `${point.join(' ')},255,0,0`)],
    ['semicolons and decimal commas', table((point) => `${point.map(comma).join(';')};`)],
    ['blanks and decimal commas', table((point) => point.map(comma).join(' '))],
    ['quoted decimal commas', table((point) => point.map((value) => `"${comma(value)}"`).join(','))],
    ['grouped thousands', table((point) => point.map((value) => value.toLocaleString('de-DE')).join(';'))],
    [
      'quoted grouped thousands',
      table((point) => point.map((value) => `"${value.toLocaleString('en-US')}"`).join(',')),
    ],
    ['exponents', table((point) => point.map((value) => value.toExponential(18)).join(' '))],
    ['bracketed triples', table((point) => `{${point.join(', ')}}`)],
    ['a typographic minus', CLEAN.replace('-', '\u2212')],
    ['lone carriage returns and no last one', CLEAN.replaceAll('\n', '\r').trim()],
    ['blank rows and an end-of-file mark', `\n${CLEAN.replaceAll('\n', '\r\n \r\n')}\x1a`],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['big-endian UTF-16 without a mark', new Uint8Array(Buffer.from(CLEAN, 'utf16le').swap16())],
    ['titles, comments and a count', `Survey of 3 May 2019\n# 1 2 3\n3\n${CLEAN}// end\n`],
    [
      'a reordered, quoted header',
      `"Z","Name","Y","X"\n${table(([x, y, z]) => `${z},"wall, north",${y},${x}`)}`,
    ],
    ['northing before easting', `P,N,E,Z,D\n${table(([x, y, z], index) => `${index},${y},${x},${z},kerb`)}`],
    [
      'a header in a code page',
      bytesOf(
        'Nr;Hochwert;Rechtswert;H',
        Uint8Array.of(0xf6),
        `he\n${table(([x, y, z]) => `7;${y};${x};${z}`)}`,
      ),
    ],
    [
      'a header with a blank in a name',
      `Point ID X Y Z\n${table((point, index) => `${index} ${point.join(' ')}`)}`,
    ],
    ['point numbers', table((point, index) => `${100 + 7 * index} ${point.join(' ')}`)],
    ['point numbers with decimals', table((point, index) => `${index}.000 ${point.join(' ')}`)],
    ['point names', table((point, index) => `CP ${index}\t${point.join('\t')}`)],
    ['row and column numbers', table((point, index) => `0 ${index} ${point.join(' ')} 9 9 9`)],
    ['two files joined', `x y z\n${CLEAN.replace('\n', '\nx y z\n')}`],
  ])('reads %s', async (_, content) => {
    expectClose(pointsOf(await readOne(content)), POINTS, 1e-5);
  });

  it('reads any table back, whatever its separator, decimal mark and line end', async () => {
    const value = fc
      .integer({ min: 1, max: 99_999 })
      .chain((size) => fc.constantFrom(size / 1000, -size / 1000));
    const points = fc.array(fc.tuple(value, value, value), { minLength: 1, maxLength: 20 });
    const style = fc.constantFrom(' .', '\t.', ',.', ';.', '|.', ' ,', '\t,', ';,');
    const property = fc.asyncProperty(
      points,
      style,
      fc.constantFrom('\n', '\r\n', '\r'),
      async (rows, [separator, mark], end) => {
        const text = rows
          .map((row) => row.map((each) => each.toFixed(3).replace('.', mark)).join(separator))
          .join(end);
        expectClose(pointsOf(await readOne(text)), rows, 2e-5);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it('keeps lines whole and counts them across the chunks in which it reads', async () => {
    const text = Array.from(
      { length: 90_000 },
      (_, index) => `${index % 97}.5 1.25 -${index % 7}.5\r\n`,
    ).join('');
    for (const encode of [bytesOf, utf16]) {
      expect((await readOne(encode(text))).count).toBe(90_000);
      await expect(read(encode(`${text}1.5 oops 2\r\n`))).rejects.toThrow(/line 90001 /);
    }
  });

  it.each([
    ['0.5 10 12 11\n', '1 90 91 92', [0.5, 1], [10, 12, 11, 90, 91, 92]],
    ['10 12 11 255\n', '90 91 92 51', [1, 0.2], [10, 12, 11, 90, 91, 92]],
    ['0 0.6 0.8 10 12 11\n', '1 0 0 90 91 92', [], [10, 12, 11, 90, 91, 92]],
    ['-2048\n', '1024', [0, 0.75], []],
  ])('tells intensity, colour and normals apart in %j', async (first, second, intensities, colors) => {
    const scan = await readOne(`1.5 2 3 ${first}4.5 5 6 ${second}\n`);
    expectClose(scan.intensities, intensities);
    expectClose(scan.colors, colors);
  });

  it('takes the unit from the header', async () => {
    expect((await readOne('X [mm] Y [mm] Z [mm]\n1 2 3\n')).unit).toBe('mm');
  });

  it('starts a scan at each count line of a PTS file', async () => {
    const { scans } = await read('1\n1 2 3\n2\n4 5 6\n7 8 9\n', 'site.pts');
    expect(scans.map(({ name, count }) => [name, count])).toEqual([
      ['site-1', 1],
      ['site-2', 2],
    ]);
  });
});

describe('rows that are not points', () => {
  it.each([
    ['1,2,3\n4,,6\nNaN,1,2\n7,8,9\n', /left out 2 rows without coordinates, first on line 2/],
    ['#N/A,2,3\n1,2,3\n7,8,9\n', /left out 1 row without coordinates, first on line 1/],
    ['1 2 3\n7 8 9\nEnd of list\n', /skipped 1 row of text among the points, first on line 3: "End of list"/],
    ['Station 10.0 20.0 1.5\nx y z\n1 2 3\n7 8 9\n', /took 1 line above the points as a title/],
  ])('are reported in %j', async (text, warning) => {
    const { scans, warnings } = await read(text);
    expectClose(pointsOf(scans[0]), [1, 2, 3, 7, 8, 9]);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    [`${CLEAN}512345.1 67000`, /line 4 is cut short/],
    [`about ${CLEAN}`.replaceAll(/(?<=\d) /g, ','), /line 1 has a coordinate that is not a number/],
    [`(1.5) (2.5) (3.5)\n${CLEAN}`, /line 1 has a coordinate that is not a number/],
    [`5\n${CLEAN}`, /declares 5 points but holds 3/],
    ['x,y,z\n1,5,2,25,3,75\n', /both its separator and its decimal mark/],
    ['1,5;2,5;3,5\n1,5;2,5;3,5\n1.234;2,5;3,5\n', /line 3 has a coordinate that is not a number/],
    ['1 2\n3 4\n', /no rows with three numbers/],
    ['1'.repeat(5e6), /line 1 is longer than the limit/],
  ])('are refused in bad file %#', async (text, cause) => {
    await expect(read(text)).rejects.toThrow(cause);
  });
});

describe('unclear columns', () => {
  it.each([
    ['5 1.5 2.5 3.5\n5 1.6 2.6 3.6\n', /point numbers or x/],
    ['1700000000.1 1.5 2.5 3.5\n1700000000.2 1.6 2.6 3.6\n', /a time or x/],
    ['(1.5),2.5,3.5,0.5\n(1.6),2.6,3.6,0.7\n', /column 1 holds "\(1.5\)"/],
    ['1.5,,3.5,0.5\n1.6,,3.6,0.7\n', /without numbers stands between/],
    ['range,azimuth,elevation\n1.5,2.5,0.5\n', /names angles/],
    ['x,y,quality,depth\n1.5,2.5,0.5,7.5\n', /no z/],
    ['1 1 0.5 0.6 0.0 0.8\n1 2 0.7 0.0 0.6 0.8\n', /indices or x and y/],
  ])('are asked about in %j', async (text, cause) => {
    const error = await read(text).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(AmbiguousColumns);
    expect(error.message).toMatch(cause);
  });

  it('are settled by the option', async () => {
    const scan = await readOne('5 1.5 2.5 3.5\n5 1.6 2.6 3.6\n', 'a.txt', {
      columns: parseColumns('id,Y,x,z'),
    });
    expectClose(pointsOf(scan), [2.5, 1.5, 3.5, 2.6, 1.6, 3.6]);
    await expect(read(CLEAN, 'a.txt', { columns: parseColumns('_,x,y,z') })).rejects.toThrow(
      /its rows have 3/,
    );
  });

  it.each(['x,y', 'x,y,z,x', 'x,y,z,r', 'x,y,z,colour'])('cannot be %s', (list) => {
    expect(() => parseColumns(list)).toThrow();
  });
});
