import type { LinkFigures, Quality } from '../../project/survey-figures.ts';

export type ColumnName = 'link' | 'quality' | 'overlap' | 'rms' | 'within' | 'weakest' | 'misclosure';

interface Column {
  /** Null for the column that the tolerance heads. */
  readonly title: string | null;
  readonly meaning: string;
  /** Which way the figures run when the worst are on top. */
  readonly worstFirst: 'ascending' | 'descending';
  /** Null sorts last, either way. */
  keyOf(figures: LinkFigures): number | string | null;
}

const BEST_FIRST: readonly Quality[] = ['within', 'unchecked', 'over', 'doubtful', 'wrong'];

export const COLUMNS: Readonly<Record<ColumnName, Column>> = {
  link: {
    title: 'Link',
    meaning: 'The scan that moves, and the one it is fitted to',
    worstFirst: 'ascending',
    keyOf: ({ name }) => name,
  },
  quality: {
    title: 'Quality',
    meaning: 'The link against the tolerance and the loops',
    worstFirst: 'descending',
    keyOf: ({ quality }) => (quality === 'unused' ? null : BEST_FIRST.indexOf(quality)),
  },
  overlap: {
    title: 'Overlap',
    meaning: 'The share of the smaller scan’s surface that lies on the other scan',
    worstFirst: 'ascending',
    keyOf: ({ overlap }) => overlap,
  },
  rms: {
    title: 'RMS',
    meaning: 'The root mean square distance between the two surfaces',
    worstFirst: 'descending',
    keyOf: ({ rms }) => rms,
  },
  within: {
    title: null,
    meaning: 'The share of the distances between the surfaces that are within the tolerance',
    worstFirst: 'ascending',
    keyOf: ({ shareWithin }) => shareWithin,
  },
  weakest: {
    title: 'Weakest direction',
    meaning: 'The motion that the surfaces hold least, with its standard deviation',
    worstFirst: 'descending',
    keyOf: ({ weakest }) => weakest?.sigma ?? null,
  },
  misclosure: {
    title: 'Misclosure',
    meaning: 'How far the other links put the two scans from where this one does',
    worstFirst: 'descending',
    // A link that nothing checks could be off by any amount.
    keyOf: (figures) => figures.misclosure?.metres ?? (isUnchecked(figures) ? Number.MAX_VALUE : null),
  },
};

/** True of a link that places a scan with no loop to check it. */
export function isUnchecked({ role, misclosure }: LinkFigures): boolean {
  return role !== 'unused' && !misclosure;
}

export function directionOf(column: ColumnName, reversed: boolean): Column['worstFirst'] {
  return (COLUMNS[column].worstFirst === 'ascending') === reversed ? 'descending' : 'ascending';
}

const byName = new Intl.Collator('en', { numeric: true });

export function sortLinks(
  links: readonly LinkFigures[],
  column: ColumnName,
  reversed: boolean,
): LinkFigures[] {
  const sign = directionOf(column, reversed) === 'ascending' ? 1 : -1;
  return links.toSorted((first, second) => {
    const [a, b] = [first, second].map(COLUMNS[column].keyOf);
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === 'string' ? byName.compare(a, String(b)) : a - Number(b));
  });
}
