// How figures and grades are set in the report's tables.

import { length, type Vector3 } from '../../math/vector.ts';
import { formatFixed, formatMillimetres, formatResidual } from '../format.ts';
import type { Project } from '../project.ts';
import { standingOf } from '../standing.ts';
import type { Quality } from '../survey-figures.ts';
import { type Content, html, type Markup, type TableColumn } from './markup.ts';

/** A sign goes with each colour, as the report may be printed in grey. */
const SIGNS: Record<Quality, string> = {
  within: '●',
  unchecked: '○',
  over: '▲',
  doubtful: '?',
  wrong: '×',
  unused: '–',
};

export function graded(quality: Quality, text: string): Markup {
  return html`<span class="grade ${quality}"><i aria-hidden="true">${SIGNS[quality]}</i><span>${text}</span></span>`;
}

/** In millimetres, and marked if it passes the limit. */
export function lengthCell(
  metres: number | null | undefined,
  limit = Number.POSITIVE_INFINITY,
  decimals = 2,
): Content {
  if (typeof metres !== 'number') return null;
  const text = formatMillimetres(metres, metres < 0.1 ? decimals : 0);
  return metres > limit ? html`<b class="over">${text}</b>` : text;
}

export function axisLetters(project: Project): string[] {
  return standingOf(project).network.onControl ? ['E', 'N', 'H'] : ['x', 'y', 'z'];
}

export function positionColumns<Row>(
  project: Project,
  positionOf: (row: Row) => Vector3 | null,
): TableColumn<Row>[] {
  return axisLetters(project).map((title, axis) => ({
    title,
    unit: 'm',
    cell(row): Content {
      const position = positionOf(row);
      return position && formatFixed(position[axis], 4);
    },
  }));
}

export function residualColumns<Row extends { readonly residual: Vector3 | null }>(
  project: Project,
): TableColumn<Row>[] {
  const parts = axisLetters(project).map(
    (letter, axis): TableColumn<Row> => ({
      title: `Δ${letter}`,
      unit: 'mm',
      cell: ({ residual }) => residual && formatResidual(residual[axis]),
    }),
  );
  const whole = ({ residual }: Row): Content =>
    lengthCell(residual && length(residual), project.settings.tolerance, 1);
  return [...parts, { title: '3D', unit: 'mm', cell: whole }];
}
