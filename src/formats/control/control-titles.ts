// What the titles of a list of control points say about its columns.
import { InputError } from '../../cloud/input-error.ts';
import type { Unit } from '../../cloud/units.ts';
import { quoted } from '../reading.ts';
import { splitUnit } from '../text/title-unit.ts';
import type { SampleRow } from '../xyz/table-sample.ts';

export const COORDINATES = ['east', 'north', 'height'] as const;

/** `check` and `control` hold yes or no, and `kind` a word. */
export type Role = (typeof COORDINATES)[number] | 'name' | 'sigma' | 'kind' | 'check' | 'control' | 'other';

export interface Column {
  readonly role: Role;
  readonly unit?: Unit;
}

const LONGEST_TITLE = 60;
const AXIS =
  '(e|n|h|x|y|z|u|v|hz|xy|xyz|[23]d|east(ing)?|north(ing)?|height|elev(ation)?|hori?z?(ontal)?|vert(ical)?)?';
const ofCoordinate = (names: string): RegExp =>
  new RegExp(
    `^(coord(inate)?|pos(ition)?|grid|local|site|point)?(${names})(coord(inate)?|koordinate|wert)?$`,
  );

/** Titles in lower case, without accents or signs. Of two columns with one role, the earlier pattern wins. */
const TITLES: readonly (readonly [Role, RegExp])[] = [
  ['east', ofCoordinate('east(ings?)?|e|ost|rechts|rw|este?')],
  ['north', ofCoordinate('north(ings?)?|n|nord|hoch|hw|norte')],
  ['east', ofCoordinate('x')],
  ['north', ofCoordinate('y')],
  [
    'height',
    ofCoordinate('z|h|(ortho(metric)?)?(height|ht|hgt)|el|elev(ation)?|rl|reducedlevel|hoe?he|cota'),
  ],
  ['height', ofCoordinate('u|up|level|alt(itude)?|ellips(oid(al)?)?height')],
  ['name', /^(point|pt|pnt|target|station|mark|control|gcp|cp|punkt|pkt)?(name|id|label)$/],
  [
    'name',
    /^(point|pt|pnt|target|station|mark|gcp|punkt|pkt)?(no|nr|num|number|nummer)?$|^(p|nom|nombre|punto)$/,
  ],
  [
    'sigma',
    new RegExp(
      `^${AXIS}(sigma|σ|sd|std|ste?d?dev|standarddeviation|accuracy|precision)${AXIS}$|^s[enhxyz]?$`,
    ),
  ],
  ['check', /^(is)?check(point)?$/],
  ['control', /^(is)?(control(point)?|fixed|enabled|used)$/],
  ['kind', /^(point)?(type|kind|role|use|usage|status|controlcheck|typ)$/],
];

/** The columns, if the row is one of titles. */
export function columnsOfTitles(row: SampleRow, byBlanks: boolean): Column[] | undefined {
  if (row.isData) return undefined;
  const titles = titlesOf(row, byBlanks).map((title) => splitUnit(title.slice(0, LONGEST_TITLE)));
  const words = titles.map(({ name }) =>
    name
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, ''),
  );
  const roles = words.map((): Role => 'other');
  for (const [role, pattern] of TITLES) {
    for (const [index, word] of words.entries()) {
      const isFree = roles[index] === 'other' && (role === 'sigma' || !roles.includes(role));
      if (isFree && pattern.test(word)) roles[index] = role;
    }
  }
  if (COORDINATES.every((role) => roles.includes(role)))
    return roles.map((role, index) => ({ role, unit: titles[index].unit }));
  const place = `line ${row.lineNumber} (${quoted(row.text)})`;
  if (words.some((word) => /^lat(itude)?$/.test(word)) && words.some((word) => /^(lon|lng)/.test(word)))
    throw new InputError(
      `${place} names latitude and longitude; export grid coordinates: east, north, height`,
    );
  return undefined;
}

function titlesOf({ text, cells }: SampleRow, byBlanks: boolean): string[] {
  const unmarked = (title: string): string =>
    title.replace(/^(#|\/\/|%|!)+\s*((columns|fields)\s*[:=]\s*)?/i, '');
  if (!byBlanks && cells.length >= 3) return cells.map(unmarked);
  if (/[,;\t]/.test(text))
    return unmarked(text)
      .split(/[,;\t]/)
      .map((title) => title.replaceAll('"', '').trim());
  const title =
    /"[^"]*"|((point|pt\.?|target) (id|name|no\.?|number)\b\.?|std\.? dev\.?|\S+)(\s+[[(][^\])]{0,20}[\])])?/gi;
  return (unmarked(text).match(title) ?? []).map((each) => each.replaceAll('"', ''));
}
