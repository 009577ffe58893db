import type { Unit } from '../../cloud/units.ts';
import { channelsOfFields, hasCoordinates } from '../field-names.ts';
import type { Dialect } from '../text/number-row.ts';
import { splitUnit } from '../text/title-unit.ts';
import type { ColumnRole } from './column-roles.ts';
import { isComment, type SampleRow } from './table-sample.ts';

export interface Header {
  readonly row: SampleRow;
  readonly roles: ColumnRole[];
  readonly unit?: Unit;
}

const LONGEST_NAME = 40;

/** The last line that names x, y and z before the points begin. */
export function findHeader(rows: readonly SampleRow[], { separator }: Dialect): Header | undefined {
  const firstRun = rows.findIndex((row, index) => row.isData && (rows[index + 1]?.isData ?? true));
  let header: Header | undefined;
  for (const row of rows.slice(0, Math.max(firstRun, 0))) {
    if (row.values.some(Number.isFinite)) continue;
    const names = headerNames(row, separator).map((name) => name.slice(0, LONGEST_NAME));
    const channels = channelsOfFields(names.map((name) => splitUnit(name).name));
    if (!hasCoordinates(channels)) continue;
    const units = ['x', 'y', 'z'].map((axis) => splitUnit(names[channels.indexOf(axis as 'x')]).unit);
    const unit = units.every((each) => each === units[0]) ? units[0] : undefined;
    header = { row, roles: channels.map((channel) => channel ?? 'skip'), unit };
    if (!isComment(row.text)) break;
  }
  return header;
}

function headerNames(row: SampleRow, separator: Dialect['separator']): string[] {
  const text = row.text.replace(/^(#|\/\/|%|!)+\s*((columns|fields)\s*[:=]?\s+)?/i, '');
  if (!separator.startsWith(' ') && row.cells.length >= 3) return [...row.cells];
  // The header need not share the separator of the rows.
  if (/[,;\t]/.test(text)) return text.split(/[,;\t]/).map((name) => name.replaceAll('"', '').trim());
  return (text.match(/"[^"]*"|\S+(\s+[[(][^\])]{0,20}[\])])?/g) ?? []).map((name) =>
    name.replaceAll('"', ''),
  );
}
