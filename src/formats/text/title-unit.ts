import type { Unit } from '../../cloud/units.ts';

const UNIT_SUFFIX =
  /\s*[[(]\s*([^\])]*?)\s*[\])]$|[_/ ](?:in )?(m|cm|mm|ft|us.?ft|ft.?us|feet|met(?:er|re)s)$/i;
const UNIT_NAMES: readonly [Unit, RegExp][] = [
  ['m', /^(m|met(er|re)s?)$/i],
  ['cm', /^(cm|centimet(er|re)s?)$/i],
  ['mm', /^(mm|millimet(er|re)s?)$/i],
  ['us-ft', /^(us.?(survey.?)?f(ee|oo)?t|ft.?us|sft)$/i],
  ['ft', /^(i|int(ernational|l)?\W*)?f(ee|oo)?t$/i],
];

export function unitNamed(word: string): Unit | undefined {
  return UNIT_NAMES.find(([, pattern]) => pattern.test(word))?.[0];
}

/** A column's title, such as "Easting (ft)" or "z_mm", as its name and its unit. */
export function splitUnit(title: string): { name: string; unit: Unit | undefined } {
  const [, bracketed, appended] = UNIT_SUFFIX.exec(title) ?? [];
  return { name: title.replace(UNIT_SUFFIX, ''), unit: unitNamed(bracketed ?? appended ?? '') };
}
