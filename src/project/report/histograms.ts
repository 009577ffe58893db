import { roundLengthBelow } from '../../math/round-length.ts';
import { best } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import type { Histogram } from '../../registration/surface-matching/match-details.ts';
import { formatLength, formatShare } from '../format.ts';
import type { Project } from '../project.ts';
import { linkFiguresOf } from '../survey-figures.ts';
import { type Content, html, type Markup, preface, section } from './markup.ts';

const MOST_SHOWN = 24;
/** Of the bars' field, about its middle at the foot. */
const [HALF_WIDTH, HEIGHT] = [78, 52];

export function histogramSection(project: Project): Content {
  const { tolerance } = project.settings;
  const measured = linkFiguresOf(project).flatMap(({ link, name, quality, rms, shareWithin }) => {
    const histogram = link.precision?.details?.histogram;
    const isUsed = quality !== 'unused' && quality !== 'wrong';
    return histogram && isUsed && rms !== null && shareWithin !== null
      ? { name, histogram, rms, shareWithin }
      : [];
  });
  if (measured.length === 0) return null;
  const worst = best(measured, ({ shareWithin }) => -shareWithin, MOST_SHOWN);
  // One scale for all, which takes in the tolerance unless that would leave the bars no width.
  const counted = median(worst.map(({ histogram }) => (histogram.binWidth * histogram.counts.length) / 2));
  const reach = Math.max(counted / 2, Math.min(1.3 * tolerance, 2 * counted));
  const cards = measured
    .filter((link) => worst.includes(link))
    .map(
      ({ name, histogram, rms, shareWithin }) =>
        html`<figure><figcaption><b>${name}</b><br>RMS ${formatLength(rms)}, ${formatShare(shareWithin)} within</figcaption>${chart(histogram, reach, tolerance)}</figure>`,
    );
  return section(
    'Distances between the scans',
    preface([
      'Signed distances from each scan’s points to the other’s smooth surfaces, in millimetres. A good link shows one narrow peak at zero. ',
      tolerance < reach ? 'Dashed lines mark the tolerance. ' : 'The tolerance lies beyond the edges. ',
      measured.length > MOST_SHOWN &&
        `Of ${measured.length} links, the ${MOST_SHOWN} with the smallest share within the tolerance are shown.`,
    ]),
    html`<div class="cards">${cards}</div>`,
  );
}

function chart({ binWidth, counts }: Histogram, reach: number, tolerance: number): Markup {
  const xOf = (metres: number): number => HALF_WIDTH * Math.max(-1, Math.min(1, metres / reach));
  const edgeOf = (bin: number): number => xOf((bin - counts.length / 2) * binWidth);
  const most = Math.max(1, ...counts);
  const steps = counts.map((count, bin) => html`V${(-HEIGHT * count) / most}H${edgeOf(bin + 1)}`);
  const tick = roundLengthBelow(0.85 * reach);
  const ticks = [-tick, 0, tick].map(
    (metres) =>
      html`<path class="line" d="M${xOf(metres)} 0v3"/><text x="${xOf(metres)}" y="13" text-anchor="middle">${String(Number((1000 * metres).toPrecision(3))).replace('-', '−')}</text>`,
  );
  const limits =
    tolerance < reach &&
    html`<path class="limit" d="M${xOf(-tolerance)} 0v${-HEIGHT}M${xOf(tolerance)} 0v${-HEIGHT}"/>`;
  return html`<svg viewBox="${-HALF_WIDTH} ${-HEIGHT - 4} ${2 * HALF_WIDTH} ${HEIGHT + 19}" role="img" aria-label="Histogram of the distances">
<path class="bars" d="M${edgeOf(0)} 0${steps}V0z"/>${limits}<path class="line" d="M${-HALF_WIDTH} 0H${HALF_WIDTH}"/>${ticks}</svg>`;
}
