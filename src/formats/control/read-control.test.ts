import { expect, test } from 'vitest';
import { expectClose, sourceOf } from '../testing/files.ts';
import { readControl } from './read-control.ts';

const read = (content, unit?) => readControl(sourceOf(content, 'control.csv'), unit);
const FIRST = [512304.118, 5403871.902, 312.407];
const lines = (...rows) => rows.join('\r\n');
const PLAIN = lines('CP 1,512304.118,5403871.902,312.407', 'CP 2,512311.64,5403866.375,311.823');

test.each([
  ['no titles', PLAIN],
  ['blanks', PLAIN.replaceAll(',', '   ')],
  ['blanks and titles', lines('Point ID  Easting (m)  Northing (m)  Elev.', PLAIN.replaceAll(',', '  '))],
  [
    'decimal commas',
    `\ufeffPunkt;Rechtswert;Hochwert;Höhe\n${PLAIN.replaceAll(',', ';').replaceAll('.', ',')}`,
  ],
  ['UTF-16', Buffer.from(`\ufeffID\tX\tY\tZ\n${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
  [
    'a title and comments',
    lines('Job 12, pump house', '', '# name,E,N,H', '// by total station', PLAIN, ',,,'),
  ],
  ['descriptions', PLAIN.replace('407', '407,"nail, 2 m from door"').replace('823', '823,bolt')],
  [
    'another order',
    lines('Code,N,E,Z,Name', '7,5403871.902,512304.118,312.407,"CP 1"', '8,2.5,3.5,4.5,CP 2'),
  ],
  ['the name last', lines('512304.118,5403871.902,312.407,CP 1', '2.5,3.5,4.5,CP 2')],
  ['a code before the numbers', PLAIN.replace('CP 1,', 'CP 1,31,').replace('CP 2,', 'CP 2,31,')],
])('reads %s', async (_, content) => {
  const { points, warnings } = await read(content);
  expect(points.map(({ name }) => name)).toEqual(['CP 1', 'CP 2']);
  expect(points[0]).toMatchObject({ sigma: null, isCheck: null });
  expectClose(points[0].position, FIRST, 1e-8);
  expect(warnings).toEqual([]);
});

test.each([
  ['007,100,200,10,0.003,check\n8,110,200,10,0.003,control'],
  ['name,e,n,h,sigma (mm),type\n007,100,200,10,3,Check point\n8,110,200,10,3,GCP'],
  ['No.;x;y;z;sx;sy;sz;check\n007;100;200;10;0.001;0.001;0.003;yes\n8;110;200;10;;;;'],
])('reads numbers as names, sigmas and check points from %j', async (content) => {
  const [first, second] = (await read(content)).points;
  expect(first).toEqual({ name: '007', position: [100, 200, 10], sigma: 0.003, isCheck: true });
  expect(second.isCheck).toBe(false);
});

test.each([
  ['P,E (ft),N (ft),H (ft)\n1,1000,2000,10', 'm', 304.8],
  ['# Units: US survey feet\n1,3937,2000,10', 'm', 1200],
  ['1,3937,2000,10', 'us-ft', 1200],
])('converts %j to metres', async (content, unit, east) => {
  expect((await read(content, unit)).points[0].position[0]).toBeCloseTo(east, 9);
});

test('every row that is left out is named', async () => {
  const { points, warnings } = await read(
    lines(
      'name,e,n,h',
      'A,1.5,2.5,3.5',
      'B,1.5,2.5,',
      'C,1.5,2.O,3.5',
      '#D,4.5,5.5,6.5',
      'A,1.5,2.5,3.5',
      'E,1,4.5,5.5,6.5',
      'F,7.5,8.5,9.5',
    ),
  );
  expect(points.map(({ name }) => name)).toEqual(['A', 'F']);
  expect(warnings.join('\n')).toMatch(
    /line 3 .*height.*\n.*line 4 .*north.*\n.*line 5 .*comment.*\n.*lines 2 and 6.*\n.*line 7 .*more numbers/,
  );
});

test('a spreadsheet’s total and a legacy code page are pointed out', async () => {
  const { points, warnings } = await read(Buffer.from('Süd,1.5,2.5,3.5\nTotal,1.5,2.5,3.5', 'latin1'));
  expect(points.map(({ name }) => name)).toEqual(['Süd']);
  expect(warnings.join()).toMatch(/line 1 is not UTF-8.*line 2 is left out/);
});

test.each([
  ['', /no rows with three numbers/],
  ['name,e,n\nA,1.5,2.5', /no rows with three numbers/],
  ['A,1,2,3\nA,1,2,4', /lines 1 and 2 both give "A"/],
  ['name,lat,lon,h\nA,48.1,11.5,520.1', /latitude and longitude/],
  ['A,512304,118,5403871,902,312,407', /both its separator and its decimal mark/],
  ['name,e,n,h,sigma\nA,1,2,3,2', /line 2 .*sigma \(mm\)/],
  ['1 2 3\n'.repeat(6000), /too many/],
])('refuses file %#, with the cause', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(new RegExp(`^control.csv: .*${cause.source}`));
});
