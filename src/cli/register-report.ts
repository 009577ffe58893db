// What `register` prints for people.

import { matrixText } from '../formats/matrix-text.ts';
import { length, type Vector3 } from '../math/vector.ts';
import { formatMillimetres, formatResidual, formatShare } from '../project/format.ts';
import type { Project } from '../project/project.ts';
import { explainLink, standingOf } from '../project/standing.ts';
import { asSurveyLink } from '../project/survey.ts';
import { type LinkFigures, linkFiguresOf, ROLE_WORDS, stationFiguresOf } from '../project/survey-figures.ts';
import { CONTROL_ROLE_NAMES, controlFiguresOf, targetFiguresOf } from '../project/survey-figures-control.ts';
import { summaryOf } from '../project/survey-figures-summary.ts';
import { printTable, printWarning } from './terminal.ts';

export function printSurvey(project: Project): void {
  printScans(project);
  printLinks(project);
  printTargets(project);
  printControl(project);
  const { headline, findings } = summaryOf(project);
  printBlock(
    [headline],
    findings.map(({ text }) => [`- ${text}`]),
  );
  const onlyPose = project.scans.length === 2 && standingOf(project).scans.get(project.scans[1].id)?.pose;
  if (onlyPose && project.control.length === 0) process.stdout.write(`\n${matrixText(onlyPose)}`);
}

function printBlock(header: readonly string[], rows: readonly (readonly string[])[]): void {
  process.stdout.write('\n');
  printTable(header, rows);
}

function residualCells(residual: Vector3 | null): string[] {
  // Other programs may read the table, so its minus is the plain one.
  const signed = (metres: number): string => formatResidual(metres).replace('−', '-');
  return residual ? [...residual.map(signed), formatMillimetres(length(residual), 1)] : ['', '', '', ''];
}

function printScans(project: Project): void {
  const axes = standingOf(project).network.onControl ? ['East', 'North', 'Height'] : ['x', 'y', 'z'];
  const stations = stationFiguresOf(project);
  const hasCompany = (group: number): boolean => stations.filter((other) => other.group === group).length > 1;
  printTable(
    ['Scan', 'Verdict', ...axes, 'Sigma mm'],
    stations.map(({ scan, status, pose, position, sigma, group }) => [
      scan.name,
      group > 0 && hasCompany(group) ? `${status} (group ${group})` : status,
      ...position.map((part) => (pose ? part.toFixed(4) : '')),
      formatMillimetres(sigma && length(sigma.position)),
    ]),
  );
}

function printLinks(project: Project): void {
  const all = linkFiguresOf(project);
  // Pairs that merely do not overlap would bury the rest.
  const links = all.filter(
    ({ link, role }) => role !== 'unused' || standingOf(project).doubtful.includes(link),
  );
  const isScaled = project.settings.matching.priors.scale !== 0;
  const scaleOf = ({ link }: LinkFigures): string => link.precision?.details?.scale.toFixed(6) ?? '';
  const isByLoops = ({ role }: LinkFigures): boolean => !['sure', 'guess', 'unused'].includes(role);
  printBlock(
    [
      'Link',
      'Verdict',
      'Overlap',
      'RMS mm',
      'Lines',
      'Planes mm',
      'Loop mm',
      ...(isScaled ? ['Scale'] : []),
      'Reason',
    ],
    links.map((figures) => {
      const { link, name, role, overlap, rms, misclosure } = figures;
      return [
        name,
        isByLoops(figures) ? role : asSurveyLink(link).verdict,
        formatShare(overlap ?? 0),
        formatMillimetres(rms),
        String(link.fit?.after.matchingLines ?? ''),
        formatMillimetres(link.fit?.after.planeDistance),
        formatMillimetres(misclosure?.metres),
        ...(isScaled ? [scaleOf(figures)] : []),
        isByLoops(figures) ? ROLE_WORDS[role].meaning : explainLink(link),
      ];
    }),
  );
  for (const { name, link } of links)
    for (const warning of link.targets?.warnings ?? []) printWarning(`${name}: ${warning}`);
}

function residualTitles(project: Project): string[] {
  const axes = standingOf(project).network.onControl ? ['dE', 'dN', 'dH'] : ['dx', 'dy', 'dz'];
  return [...axes, '3D'].map((axis) => `${axis} mm`);
}

function printTargets(project: Project): void {
  const rows = targetFiguresOf(project).flatMap((target) =>
    target.sightings.map(({ name, residual, used }) => [
      target.name,
      name,
      ...residualCells(residual),
      used ? '' : 'left out',
    ]),
  );
  if (rows.length > 0) printBlock(['Target', 'Sighting', ...residualTitles(project), ''], rows);
}

function printControl(project: Project): void {
  if (!standingOf(project).network.onControl) return;
  printBlock(
    ['Point', 'Role', ...residualTitles(project)],
    controlFiguresOf(project).map(({ point, role, residual }) => [
      point.name,
      CONTROL_ROLE_NAMES[role].toLowerCase(),
      ...residualCells(residual),
    ]),
  );
}
