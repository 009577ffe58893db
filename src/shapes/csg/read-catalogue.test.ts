import { expect, it } from 'vitest';
import { blobSource } from '../../formats/byte-source.ts';
import { CATALOGUE } from './catalogue.ts';
import { parseFormula } from './formula.ts';
import { readCatalogue, readCatalogueFile } from './read-catalogue.ts';
import { VESSEL } from './testing/user-kind.ts';

const read = (...kinds) => readCatalogue(JSON.stringify({ kinds }), 'mine.json');
const ball = (radius) => ({ type: 'sphere', center: [0, 0, 0], radius });
const nested = (depth) => (depth === 0 ? ball(1) : { type: 'union', children: [ball(1), nested(depth - 1)] });

it('the built-in catalogue is a valid catalogue file', () => {
  expect(readCatalogue(JSON.stringify({ kinds: CATALOGUE }), 'built-in', [])).toEqual(CATALOGUE);
  expect(read(VESSEL)).toEqual([VESSEL]);
});

it('formulas follow the usual precedence, with angles in degrees', () => {
  const evaluate = (formula) => parseFormula(formula, ['a', 'b'])({ a: 8, b: 30 });
  expect(
    ['a - 2 - 1', 'a / 2 / 2', '1 + a * -2', '(1 + a) * .5e1', 'sqrt(a * sin(b))'].map(evaluate),
  ).toEqual([5, 2, -15, 45, 2].map((value) => expect.closeTo(value, 12)));
});

it.each([
  [
    { solid: ball('radios') },
    /mine.json: vessel: the formula "radios" names "radios", which is none of the dimensions/,
  ],
  [{ solid: ball('process.exit(1)') }, /names "process"/],
  [{ solid: ball('constructor') }, /names "constructor"/],
  [{ solid: ball('(radius') }, /lacks a "\)"/],
  [{ solid: ball('radius ^ 2') }, /unexpected "\^"/],
  [{ solid: ball('('.repeat(400)) }, /300 characters/],
  [{ solid: ball('radius / 0') }, /not a number/],
  [{ solid: ball('-radius') }, /the sphere that is solid 1 needs a positive radius/],
  [{ solid: ball(undefined) }, /kinds\[0\].solid.radius: expected a number or a formula/],
  [{ solid: { type: 'wedge' } }, /kinds\[0\].solid.type: expected a solid whose type is box/],
  [
    { solid: { type: 'intersection', children: [ball(1), { ...ball(1), center: [5, 0, 0] }] } },
    /the solid is empty/,
  ],
  [{ solid: nested(7) }, /6 operations deep/],
  [{ rules: ['radius < height'] }, /two formulas joined by/],
  [{ rules: ['radius >= height'] }, /does not hold: .*radius >= height/],
  [{ dimensions: [...VESSEL.dimensions, VESSEL.dimensions[0]] }, /two dimensions are called "radius"/],
  [{ colour: 'red' }, /colour/],
  [{ id: 'tee' }, /the id "tee" is taken/],
])('a faulty entry is named: %#', (change, message) => {
  expect(() => read({ ...VESSEL, ...change })).toThrow(message);
});

it('a file that is no catalogue is named', () => {
  expect(() => readCatalogue('{', 'mine.json')).toThrow(/mine.json: it is not JSON/);
  expect(() => readCatalogue('[]', 'mine.json')).toThrow(/expected \{ "kinds"/);
});

it('refuses a file of over 1 MB', async () => {
  const file = blobSource(new Blob([' '.repeat(2 ** 20 + 1)]), 'big.json');
  await expect(readCatalogueFile(file)).rejects.toThrow(/^big.json: .*1 MB/);
});
