import {
  formatCount,
  formatFixed,
  formatLength,
  formatMillimetres,
  formatRoughCount,
  formatShare,
} from '../../project/format.ts';
import { MODEL_STATUSES, type ModelStatus } from '../../project/project.ts';
import type { ModelItem } from './model-item.ts';
import { FAMILIES } from './model-of.ts';

export const STATUS_NAMES: Record<ModelStatus, string> = {
  detected: 'Detected',
  fitted: 'Fitted',
  accepted: 'Accepted',
};

export interface Column {
  readonly title: string;
  /** What the column sorts by. Models without a value come last in either direction. */
  value(item: ModelItem): number | null;
  text(item: ModelItem): string;
  /** Whether a first click puts the largest first. */
  readonly descending?: boolean;
}

/** Short enough for a column or a figure, also for a floor of millions. */
export function pointsText(points: number): string {
  return points < 100_000 ? formatCount(points) : formatRoughCount(points);
}

/** Metres keep their zeros, so that the column lines up. */
function lengthText(metres: number | null): string {
  if (metres === null) return '';
  return metres < 1 ? formatLength(metres) : `${formatFixed(metres, 2)} m`;
}

function pipeText({ pipe }: ModelItem): string {
  if (!pipe) return '';
  return pipe.matches ? `DN ${pipe.dn}` : `≈ DN ${pipe.dn}`;
}

export const COLUMNS = {
  kind: { title: 'Shape', value: ({ family }) => FAMILIES.indexOf(family), text: ({ name }) => name },
  size: { title: 'Size', value: ({ size }) => size.value, text: ({ size }) => size.text, descending: true },
  length: {
    title: 'Length',
    value: ({ length }) => length,
    text: ({ length }) => lengthText(length),
    descending: true,
  },
  pipe: { title: 'Pipe size', value: ({ pipe }) => pipe?.dn ?? null, text: pipeText },
  points: {
    title: 'Points',
    value: ({ points }) => points,
    text: ({ points }) => pointsText(points),
    descending: true,
  },
  rms: {
    title: 'RMS mm',
    value: ({ rms }) => rms,
    text: ({ rms, points }) => (points > 0 ? formatMillimetres(rms) : ''),
    descending: true,
  },
  coverage: {
    title: 'Coverage',
    value: ({ coverage }) => coverage,
    text: ({ coverage }) => (coverage === null ? '' : formatShare(coverage)),
  },
  status: {
    title: 'Status',
    value: ({ status }) => MODEL_STATUSES.indexOf(status),
    text: ({ status }) => STATUS_NAMES[status],
  },
} satisfies Record<string, Column>;

export type ColumnName = keyof typeof COLUMNS;

export interface Order {
  readonly column: ColumnName;
  readonly descending: boolean;
}

export function sortItems(items: readonly ModelItem[], { column, descending }: Order): ModelItem[] {
  const { value } = COLUMNS[column];
  return items.toSorted((a, b) => {
    const [first, second] = [value(a), value(b)];
    if (first === second) return a.id - b.id;
    if (first === null || second === null) return first === null ? 1 : -1;
    return descending ? second - first : first - second;
  });
}
