import { InputError } from '../../cloud/input-error.ts';
import { channelsOfFields, hasCoordinates } from '../field-names.ts';
import { quoted } from '../reading.ts';

export const COLUMN_ROLES = [
  'x',
  'y',
  'z',
  'intensity',
  'red',
  'green',
  'blue',
  'row',
  'column',
  'skip',
] as const;

export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** All that a dialog needs to let the user assign the columns. */
export interface ColumnQuestion {
  /** Names the file and what is unclear. */
  readonly message: string;
  /** The first rows, split into cells, with the header row if there is one. */
  readonly rows: readonly (readonly string[])[];
  /** Our best guess, one role for each column. */
  readonly guess: readonly ColumnRole[];
}

/** A text table that can be read once the user says what its columns hold. */
export class AmbiguousColumns extends InputError {
  constructor(
    message: string,
    readonly preview: Omit<ColumnQuestion, 'message'>,
  ) {
    super(message);
  }
}

/** Why these roles cannot be used, if they cannot. */
export function columnsProblem(roles: readonly ColumnRole[]): string | undefined {
  if (!hasCoordinates(roles)) return 'x, y and z each need a column';
  const twice = roles.find((role, index) => role !== 'skip' && roles.indexOf(role) !== index);
  if (twice) return `only one column can be ${twice}`;
  const colors = roles.filter((role) => role === 'red' || role === 'green' || role === 'blue');
  return colors.length % 3 === 0 ? undefined : 'red, green and blue go together';
}

/** Reads a list such as "skip,y,x,z,i,r,g,b". */
export function parseColumns(list: string): ColumnRole[] {
  const roles = list.split(',').map((word): ColumnRole => {
    const role = /^\s*(skip|id|_|-|)\s*$/i.test(word) ? 'skip' : channelsOfFields([word])[0];
    if (!role) throw new InputError(`${quoted(word)} is not one of ${COLUMN_ROLES.join(', ')}`);
    return role;
  });
  const problem = columnsProblem(roles);
  if (problem) throw new InputError(problem);
  return roles;
}
