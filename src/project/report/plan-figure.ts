import { formatCount } from '../format.ts';
import type { Project } from '../project.ts';
import { type PlanPoint, type PlanStation, type SitePlan, sitePlanOf } from '../site-plan.ts';
import type { Label } from '../site-plan-layout.ts';
import { QUALITIES, QUALITY_NAMES } from '../survey-figures.ts';
import { type Content, html, type Markup, section } from './markup.ts';

const WIDTH = 672;
/** The plan of a few stations shares the first page with the summary; a large one takes a page. */
const HEIGHTS = { few: 380, many: 740 };
const FEW_STATIONS = 12;
const FONT_SIZE = 10;
/** Below the plan, for the scale bar and the axes. */
const STRIP = 34;

const SYMBOLS = {
  Station: html`<circle class="solid" r="4"/>`,
  Reference: html`<path class="solid" d="M-4.5-4.5h9v9h-9z"/>`,
  'Station in doubt or not placed': html`<circle class="open" r="3.5"/>`,
  'Control point': html`<path class="solid" d="M0-6.5L6 4H-6z"/>`,
  'Check or left-out point': html`<path class="open" d="M0-5L4.5 3h-9z"/>`,
  Target: html`<path class="line" d="M-3 0h6M0-3v6"/>`,
};
type SymbolName = keyof typeof SYMBOLS;

function stationSymbol({ figures }: PlanStation): SymbolName {
  if (figures.status === 'reference') return 'Reference';
  return figures.verdict === 'confident' ? 'Station' : 'Station in doubt or not placed';
}

function pointSymbol({ control }: PlanPoint): SymbolName {
  return control ? (control.used ? 'Control point' : 'Check or left-out point') : 'Target';
}

export function planSection(project: Project): Content {
  const height = project.scans.length > FEW_STATIONS ? HEIGHTS.many : HEIGHTS.few;
  const plan = sitePlanOf(project, { width: WIDTH, height }, FONT_SIZE);
  if (!plan) return null;
  const { stations, points, groups, magnification } = plan;
  const links = plan.links.filter(({ figures }) => figures.quality !== 'unused');
  const symbols = [
    ...points.map((point) => ({ ...point, name: pointSymbol(point) })),
    ...stations.map((station) => ({ ...station, name: stationSymbol(station) })),
  ];
  const labelOf = (label: Label | null): Content =>
    label && html`<text x="${label.x}" y="${label.y}">${label.text}</text>`;
  const drawing = [
    groups
      .slice(1)
      .map(
        (box) =>
          html`<rect class="apart" x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}"/>`,
      ),
    links.map(
      ({ figures, from, to }) =>
        html`<path class="link ${figures.quality}" d="M${from.x} ${from.y}L${to.x} ${to.y}"/>`,
    ),
    stations.map(
      ({ x, y, ellipse }) =>
        ellipse &&
        html`<ellipse class="ellipse" rx="${ellipse.major}" ry="${ellipse.minor}" transform="translate(${x} ${y}) rotate(${ellipse.angle})"/>`,
    ),
    symbols.map(({ x, y, name }) => html`<g transform="translate(${x} ${y})">${SYMBOLS[name]}</g>`),
    symbols.map(({ label }) => labelOf(label)),
    bearings(plan),
  ];
  const keys = [
    ...Object.entries(SYMBOLS)
      .filter(([name]) => symbols.some((symbol) => symbol.name === name))
      .map(([name, symbol]) => key(symbol, 14, name)),
    ...QUALITIES.filter((quality) => links.some(({ figures }) => figures.quality === quality)).map(
      (quality) =>
        key(
          html`<path class="link ${quality}" d="M-14 0h28"/>`,
          28,
          `Link ${QUALITY_NAMES[quality].toLowerCase()}`,
        ),
    ),
  ];
  const remarks = [
    magnification &&
      `Ellipses hold each station’s true position with 95% probability, and are enlarged ${formatCount(magnification)} times. `,
    groups.length > 1 &&
      'Scans in grey boxes are not joined to the reference: where a box stands means nothing. ',
    plan.namePrefix && `The scans’ names all begin with “${plan.namePrefix}”. `,
    stations.some(({ label }) => !label) && 'Names are left out where they would overlap.',
  ];
  return section(
    'Site plan',
    html`<figure><svg class="plan" viewBox="0 0 ${WIDTH} ${plan.height + STRIP}" role="img" aria-label="Plan of the stations and their links">${drawing}</svg>
<figcaption><div class="legend">${keys}</div>${remarks}</figcaption></figure>`,
  );
}

function key(symbol: Markup, width: number, name: string): Markup {
  return html`<span><svg width="${width}" height="14" viewBox="${-width / 2} -7 ${width} 14" aria-hidden="true">${symbol}</svg>${name}</span>`;
}

function bearings({ height, scaleBar, axisNames }: SitePlan): Markup {
  return html`<g transform="translate(12 ${height + STRIP - 10})"><path class="line" d="M0-5v5h${scaleBar.length}v-5"/>
<text x="${scaleBar.length + 6}">${scaleBar.text}</text></g>
<g transform="translate(${WIDTH - 62} ${height + STRIP - 10})"><path class="line" d="M0-20V0h20M-3-15l3-5 3 5M15-3l5 3-5 3"/>
<text x="24" y="3">${axisNames[0]}</text><text x="6" y="-14">${axisNames[1]}</text></g>`;
}
