// The registration report: one HTML file with no scripts, that asks nothing of the network.
import { version } from '../../../package.json';
import { sum } from '../../math/statistics.ts';
import { formatCount, formatLength, plural } from '../format.ts';
import type { Project } from '../project.ts';
import { standingOf } from '../standing.ts';
import { linkFiguresOf } from '../survey-figures.ts';
import { type SurveySummary, summaryOf } from '../survey-figures-summary.ts';
import { graded, lengthCell } from './cells.ts';
import { histogramSection } from './histograms.ts';
import { type Content, facts, html, type Markup } from './markup.ts';
import { planSection } from './plan-figure.ts';
import { closingSections, decisionSection, settingsSection } from './statements.ts';
import { styleSheet } from './style.ts';
import { controlSection, linkSection, matrixSection, stationSection, targetSection } from './tables.ts';

const MEASURES: Record<keyof SurveySummary['largest'], string> = {
  uncertainty: 'Station position, 95%',
  rms: 'RMS of a link',
  misclosure: 'Loop misclosure',
  control: 'Control residual',
  check: 'Check residual',
};

export function reportHtml(project: Project, date: Date): string {
  const summary = summaryOf(project);
  const name = project.name || 'Untitled survey';
  const day = date.toLocaleDateString('en-GB', { dateStyle: 'long' });
  const body = [
    html`<h1><small>Registration report</small>${name}</h1>`,
    overview(project, day),
    verdict(project, summary),
    planSection(project),
    stationSection(project),
    linkSection(project),
    controlSection(project),
    targetSection(project),
    histogramSection(project),
    matrixSection(project),
    decisionSection(project),
    settingsSection(project),
    closingSections(summary),
  ];
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Registration report: ${name}</title>
<style>${styleSheet(`Registration report, ${day}: ${name}`)}</style></head>
<body><main>${body}</main></body></html>
`.text;
}

function overview(project: Project, day: string): Markup {
  const { scans, network } = standingOf(project);
  const placed = [...scans.values()].filter(({ pose }) => pose).length;
  const used = linkFiguresOf(project).filter((_, index) => network.links[index].candidate !== null);
  const checked = used.filter(({ misclosure }) => misclosure).length;
  const holding = network.control.filter((outcome) => outcome.used).length;
  return facts({
    Written: `${day}, by Tiepoint ${version}`,
    Scans: `${placed} of ${scans.size} placed; ${plural(sum(project.scans.map(({ pointCount }) => pointCount)), 'point')}`,
    Links: `${formatCount(used.length)} used, ${checked === 0 ? 'none' : formatCount(checked)} of them checked by loops`,
    Coordinates: network.onControl
      ? `site coordinates in metres, from ${plural(holding, 'control point')}`
      : `metres, in the frame of ${project.scans.at(0)?.name ?? 'the first scan'}; not tied to control`,
  });
}

function verdict({ settings }: Project, { grade, headline, findings, largest }: SurveySummary): Markup {
  const items = findings.map(
    ({ grade: own, text }) => html`<li>${graded(own === 'within' ? 'unused' : own, text)}</li>`,
  );
  const figures = Object.entries(MEASURES).flatMap(([measure, title]): Content[] => {
    const metres = largest[measure as keyof typeof MEASURES];
    return metres === null
      ? []
      : [html`<div><dt>${title}</dt><dd>${lengthCell(metres, settings.tolerance)} mm</dd></div>`];
  });
  return html`<section class="verdict ${grade}"><h2>${headline}</h2>
${grade === 'within' && html`<p>Every scan is placed, loops check every link that it depends on, and nothing that is used exceeds the tolerance.</p>`}
${items.length > 0 && html`<ul>${items}</ul>`}</section>
${figures.length > 0 && html`<p class="preface">The largest of each figure, where ${formatLength(settings.tolerance)} is allowed:</p><dl class="largest">${figures}</dl>`}`;
}
