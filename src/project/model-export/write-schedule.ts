// One row for each piece, and two columns for each dimension that any of them has.
import { textBytes } from '../../formats/byte-source.ts';
import { csvText } from '../../formats/matrix-text.ts';
import { indices } from '../../math/selection.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { ModelFile } from './model-formats.ts';
import { decimal } from './numbers.ts';
import type { Figure, Piece } from './piece.ts';

type Column = readonly [title: string, cell: (piece: Piece) => string];

function placeColumns(name: string, placeOf: (piece: Piece) => Vector3 | undefined): Column[] {
  return [...'xyz'].map((letter, axis) => [
    `${name} ${letter} (m)`,
    (piece) => {
      const place = placeOf(piece);
      return place ? decimal(place[axis], 4) : '';
    },
  ]);
}

function titleOf({ label, isAngle }: Figure, addition = ''): string {
  return `${label}${addition} (${isAngle ? 'deg' : 'mm'})`;
}

function figureColumns(sample: Figure): Column[] {
  const text = (value: number): string => decimal(sample.isAngle ? value : 1000 * value, 3);
  const column = (addition: string, field: 'value' | 'sigma'): Column => [
    titleOf(sample, addition),
    ({ figures }) => {
      const value = figures.find((figure) => titleOf(figure) === titleOf(sample))?.[field];
      if (value === null) return 'undetermined';
      return value === undefined ? '' : text(value);
    },
  ];
  return [column('', 'value'), column(' sigma', 'sigma')];
}

export function writeSchedule(pieces: readonly Piece[]): ModelFile {
  const figures = new Map(
    pieces.flatMap((piece) => piece.figures).map((figure) => [titleOf(figure), figure]),
  );
  const mostEnds = pieces.reduce((most, { ends }) => Math.max(most, ends.length), 0);
  const columns: Column[] = [
    ['Name', ({ name }) => csvText(name)],
    ['Kind', ({ kind }) => csvText(kind)],
    ['Status', ({ status }) => csvText(status ?? '')],
    ['DN', ({ nominalSize }) => `${nominalSize ?? ''}`],
    ['Points', ({ points }) => `${points}`],
    ['RMS (mm)', ({ points, rms }) => (points > 0 ? decimal(1000 * rms, 2) : '')],
    ...placeColumns('Origin', ({ pose }) => pose.translation),
    ...indices(mostEnds).flatMap((end) => placeColumns(`End ${end + 1}`, ({ ends }) => ends[end])),
    ...[...figures.values()].flatMap(figureColumns),
  ];
  const rows = [
    columns.map(([title]) => csvText(title)),
    ...pieces.map((piece) => columns.map(([, cell]) => cell(piece))),
  ];
  // The byte-order mark is for Excel.
  return {
    chunks: [textBytes(`\ufeff${rows.map((cells) => `${cells.join(',')}\r\n`).join('')}`)],
    warnings: [],
  };
}
