// The report's tables of stations, links, control points and targets.

import { poseToRows } from '../../math/pose.ts';
import { formatCount, formatFixed, formatMillimetres, formatShare } from '../format.ts';
import { type Project, scansOf } from '../project.ts';
import { standingOf } from '../standing.ts';
import {
  type LinkFigures,
  linkFiguresOf,
  QUALITY_NAMES,
  ROLE_WORDS,
  type StationFigures,
  stationFiguresOf,
} from '../survey-figures.ts';
import {
  CONTROL_ROLE_NAMES,
  type ControlFigures,
  controlFiguresOf,
  targetFiguresOf,
} from '../survey-figures-control.ts';
import { axisLetters, graded, lengthCell, positionColumns, residualColumns } from './cells.ts';
import { type Content, html, type Markup, preface, section, type TableColumn, table } from './markup.ts';

const SECONDS_PER_DEGREE = 3600;

export function stationSection(project: Project): Markup {
  const { tolerance } = project.settings;
  const { onControl } = standingOf(project).network;
  const isDatum = ({ status }: StationFigures): boolean => status === 'reference' && !onControl;
  const sigmaOf = (station: StationFigures): StationFigures['sigma'] =>
    isDatum(station) || station.uncertainty === null ? null : station.sigma;
  const stateOf = (station: StationFigures): Markup => {
    const { verdict, uncertainty, checked } = station;
    if (isDatum(station)) return graded('unused', 'Reference');
    if (verdict === 'unplaced') return graded('wrong', 'Not placed');
    if (verdict === 'ambiguous') return graded('doubtful', 'Ambiguous');
    if (uncertainty === null) return graded('doubtful', 'Not measured');
    if (uncertainty > tolerance) return graded('over', 'Over');
    return checked ? graded('within', 'Within') : graded('unchecked', 'Unchecked');
  };
  const letters = axisLetters(project);
  const shifts = letters.map(
    (letter, axis): TableColumn<StationFigures> => ({
      title: `σ${letter}`,
      unit: 'mm',
      cell: (station) => lengthCell(sigmaOf(station)?.position[axis]),
    }),
  );
  const turns = ['ω', 'φ', 'κ'].map(
    (letter, axis): TableColumn<StationFigures> => ({
      title: `σ${letter}`,
      unit: 'arcsec',
      cell(station): Content {
        const sigma = sigmaOf(station);
        return sigma && formatFixed(SECONDS_PER_DEGREE * sigma.rotation[axis], 1);
      },
    }),
  );
  return section(
    'Stations',
    preface(
      `Where each scanner stood, with standard deviations relative to ${onControl ? 'the control' : 'the reference'}. ω, φ and κ are turns about ${letters.join(', ')}; 20\u00a0arcseconds move a point 10\u00a0m away by 1\u00a0mm. The last figure bounds the position’s error with 95% probability.`,
    ),
    table(stationFiguresOf(project), [
      { title: 'Scan', kind: 'name', cell: ({ scan }) => scan.name },
      ...positionColumns<StationFigures>(project, ({ pose, position }) => pose && position),
      ...shifts,
      ...turns,
      {
        title: '95%',
        unit: 'mm',
        cell: (station) => lengthCell(sigmaOf(station) && station.uncertainty, tolerance),
      },
      { title: 'State', kind: 'words', cell: stateOf },
    ]),
  );
}

export function linkSection(project: Project): Content {
  const { tolerance } = project.settings;
  const all = linkFiguresOf(project);
  const links = all.filter(({ quality }) => quality !== 'unused');
  const unused = all.length - links.length;
  const remarks = links.flatMap(({ name, quality, role, why, link, rms, misclosure }) => {
    const isPlain = quality === 'over' && Math.max(rms ?? 0, misclosure?.metres ?? 0) > tolerance;
    const texts = [
      ...(quality === 'within' || quality === 'unchecked' || isPlain ? [] : [why]),
      ...(role === 'confirmed' || role === 'corrected' ? [ROLE_WORDS[role].meaning] : []),
      ...(role === 'guess' && link.decision === 'automatic' ? [link.reason] : []),
    ];
    return texts.length > 0 ? html`<li><b>${name}.</b> ${texts.join(' ')}</li>` : [];
  });
  const nameOf = ({ link }: LinkFigures): Markup => {
    const [source, target] = scansOf(project, link);
    return html`<span class="whole">${source.name}</span> to <span class="whole">${target.name}</span>`;
  };
  const share = (value: number | null): Content => (value === null ? null : formatShare(value));
  const columns: TableColumn<LinkFigures>[] = [
    { title: 'Link', kind: 'name', cell: nameOf },
    { title: 'Overlap', cell: ({ overlap }) => share(overlap || null) },
    { title: 'RMS', unit: 'mm', cell: ({ rms }) => lengthCell(rms, tolerance) },
    { title: 'Within', unit: 'tolerance', cell: ({ shareWithin }) => share(shareWithin) },
    { title: 'Weakest direction', kind: 'words', cell: ({ weakest }) => weakest?.words },
    { title: 'σ', unit: 'mm', cell: ({ weakest }) => lengthCell(weakest?.sigma) },
    {
      title: 'Loop',
      unit: 'mm',
      cell: ({ misclosure }) => lengthCell(misclosure?.metres, tolerance) ?? 'no loop',
    },
    {
      title: 'Loop',
      unit: 'arcsec',
      cell: ({ misclosure }) => misclosure && formatFixed(SECONDS_PER_DEGREE * misclosure.degrees, 0),
    },
    {
      title: 'State',
      kind: 'words',
      cell: ({ quality }) => graded(quality, QUALITY_NAMES[quality].replace(' tolerance', '')),
    },
  ];
  return section(
    'Links',
    preface([
      links.length > 0
        ? 'A link is the registration of two scans. Its loop figures say how far the rest of the network disagrees with it, at the middle of the overlap. σ is that of its weakest direction. '
        : 'No two scans are joined. ',
      unused > 0 && `Pairs that were tried and take no part: ${formatCount(unused)}.`,
    ]),
    links.length > 0 && table(links, columns),
    remarks.length > 0 && html`<ul class="remarks">${remarks}</ul>`,
  );
}

export function controlSection(project: Project): Content {
  const points = controlFiguresOf(project);
  if (points.length === 0) return null;
  const { onControl, controlNotes } = standingOf(project).network;
  if (!onControl)
    return section(
      'Control',
      html`<p>The ${points.length} points of the control were not used. ${controlNotes.join(' ')}</p>`,
    );
  const roleOf = ({ role, isOver }: ControlFigures): Markup =>
    graded(
      role === 'missing' ? 'unused' : role === 'blunder' ? 'wrong' : isOver ? 'over' : 'within',
      CONTROL_ROLE_NAMES[role],
    );
  const seenAs = ({ sightings }: ControlFigures): Content =>
    sightings.length === 0 ? null : sightings[0].targetId === null ? 'picked' : `target ×${sightings.length}`;
  return section(
    'Control',
    preface(
      'Given coordinates, and the scans’ position less the given one. Check points and points left out have no say in the poses. A target is followed by the number of scans that saw it.',
    ),
    table(points, [
      { title: 'Point', kind: 'name', cell: ({ point }) => point.name },
      ...positionColumns<ControlFigures>(project, ({ position }) => position),
      { title: 'σ', unit: 'mm', cell: ({ point }) => formatMillimetres(point.sigma, 1) },
      ...residualColumns(project),
      { title: 'Seen as', kind: 'words', cell: seenAs },
      { title: 'Role', kind: 'words', cell: roleOf },
    ]),
  );
}

export function targetSection(project: Project): Content {
  const rows = targetFiguresOf(project).flatMap(({ name, sightings }) =>
    sightings.map((sighting) => ({ ...sighting, target: name })),
  );
  if (rows.length === 0) return null;
  return section(
    'Targets',
    preface(
      'Sphere targets that several scans saw: where each scan puts the centre, less its adjusted position.',
    ),
    table(rows, [
      { title: 'Target', kind: 'name', cell: ({ target }) => target },
      { title: 'Sighting', kind: 'name', cell: ({ name }) => name },
      ...residualColumns<(typeof rows)[number]>(project),
      { title: 'Role', kind: 'words', cell: ({ used }) => (used ? 'Used' : graded('wrong', 'Left out')) },
    ]),
  );
}

export function matrixSection(project: Project): Content {
  const cards = stationFiguresOf(project).flatMap(({ scan, pose, verdict }) => {
    if (!pose) return [];
    const cellsOf = (row: number[]): Markup[] =>
      row.map((entry, column) => html`<td>${formatFixed(entry, column === 3 ? 4 : 10)}</td>`);
    const rows = poseToRows(pose)
      .slice(0, 3)
      .map((row) => html`<tr>${cellsOf(row)}</tr>`);
    const source = `${scan.fileName ?? 'simulated'}, ${formatCount(scan.pointCount)} points${scan.unit === 'm' ? '' : ` in ${scan.unit}`}`;
    return html`<figure><figcaption><b>${scan.name}${verdict === 'ambiguous' && ' (ambiguous)'}</b> · ${source}</figcaption><table class="matrix">${rows}</table></figure>`;
  });
  return section(
    'Poses',
    preface(
      'The first three rows of each 4×4 matrix. It takes the scan’s stored coordinates, in metres, into the coordinates of this report.',
    ),
    html`<div class="cards wide">${cards}</div>`,
  );
}
