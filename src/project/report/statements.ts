// What the report says in words: the user's decisions, the settings, the method, and the lines to sign on.
import { describeDiameter } from '../../features/targets/target-settings.ts';
import { DEGREE } from '../../math/vector.ts';
import { PARAMETERS, type Parameter } from '../../registration/surface-matching/matching-settings.ts';
import { formatLength, formatList, plural } from '../format.ts';
import { isPlacedByHand } from '../link-edits.ts';
import { DEFAULT_SETTINGS, type Project, type ProjectLink } from '../project.ts';
import { linkFiguresOf } from '../survey-figures.ts';
import type { SurveySummary } from '../survey-figures-summary.ts';
import { facts, html, type Markup, section } from './markup.ts';

const DECISIONS: Record<ProjectLink['decision'], string> = {
  automatic: '',
  adjusted: 'adjusted by hand and not accepted',
  accepted: 'accepted',
  rejected: 'rejected',
};

function decisionsOn(link: ProjectLink): string[] {
  const { decision, verdict, locked, pickedPairs, subpatches = 'all' } = link;
  const isOverruled = decision === 'accepted' && verdict !== 'confident';
  return [
    DECISIONS[decision] + (isOverruled ? `, where the software’s verdict was ${verdict}` : ''),
    isPlacedByHand(link) && 'placed by hand, without surface matching',
    pickedPairs.length > 0 && `${plural(pickedPairs.length, 'point pair')} picked`,
    subpatches === 'automatic' && 'matched on automatic patches',
    typeof subpatches !== 'string' && `matched only within ${plural(subpatches.length, 'drawn region')}`,
    locked && 'locked',
  ].flatMap((words) => words || []);
}

export function decisionSection(project: Project): Markup {
  const { scans, control } = project;
  const named = (points: Project['control']): string[] =>
    points.length > 0
      ? [
          formatList(
            points.map(({ name }) => name),
            points.length,
          ),
        ]
      : [];
  const entries: [string, string[]][] = [
    ...linkFiguresOf(project).map(({ name, link }): [string, string[]] => [
      `Link ${name}`,
      decisionsOn(link),
    ]),
    ...scans.map(({ name, excluded }): [string, string[]] => [
      `Scan ${name}`,
      excluded.length > 0 ? [`${plural(excluded.length, 'region')} kept out of surface matching`] : [],
    ]),
    ['Control points picked in the scans', named(control.filter(({ picked }) => picked))],
    ['Held back as check points', named(control.filter(({ isCheck }) => isCheck))],
  ];
  const items = entries.map(
    ([subject, words]) => words.length > 0 && html`<li><b>${subject}:</b> ${words.join('; ')}.</li>`,
  );
  return section(
    'Manual decisions',
    items.some(Boolean)
      ? html`<ul>${items}</ul>`
      : html`<p>None. Every link is as the software found it.</p>`,
  );
}

function priorText(parameter: Parameter, sigma: number): string {
  if (parameter === 'scale') return `scale ±${Number((1e6 * sigma).toPrecision(3))} ppm`;
  const isShift = ['x', 'y', 'z'].includes(parameter);
  return `${parameter} ±${isShift ? formatLength(sigma) : `${Number((sigma / DEGREE).toPrecision(3))}°`}`;
}

export function settingsSection({ settings, scans, links }: Project): Markup {
  const { method, refine, matching, targets, segmentation, tolerance } = settings;
  const { priors } = matching;
  const fixed = PARAMETERS.filter((parameter) => priors[parameter] === 0);
  const weighted = PARAMETERS.flatMap((parameter) =>
    priors[parameter] ? priorText(parameter, priors[parameter]) : [],
  );
  const parameters = [
    fixed.length > 0 && `${formatList(fixed, 7)} fixed`,
    ...weighted,
    fixed.length + weighted.length < PARAMETERS.length &&
      (fixed.length + weighted.length > 0 ? 'the rest free' : 'all free'),
    priors.scale !== 0 && 'scale is estimated, and not applied to the points',
  ].filter(Boolean);
  const isUsual = JSON.stringify(segmentation) === JSON.stringify(DEFAULT_SETTINGS.segmentation);
  const listed = (values: object): string =>
    Object.entries(values)
      .filter(([, value]) => value !== undefined && value !== null)
      .map(([name, value]) => `${name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)} ${value}`)
      .join(', ');
  const { radius, ...overrides } = targets ?? { radius: null };
  return section(
    'Settings',
    facts({
      Tolerance: formatLength(tolerance),
      'Reference scan': scans.at(0)?.name,
      Search:
        method === 'auto'
          ? 'automatic'
          : method === 'current'
            ? 'from the poses in the files'
            : `the method “${method}”`,
      'Surface matching': refine
        ? `${matching.element} surface elements${matching.patches ? ', on automatic patches' : ''}`
        : 'off',
      Parameters: refine && parameters.join('; '),
      Levelling: matching.keepLevel ? 'the scanners’ own is kept' : 'tilts are estimated',
      'Sphere targets':
        radius === null
          ? 'not sought'
          : radius === 'common'
            ? 'common sizes'
            : `${describeDiameter(radius)} across`,
      'Common objects':
        links.some(({ objects }) => objects?.joint) &&
        'adjusted together with the scans, after which loops close by construction and check nothing',
      'Target settings': listed(overrides),
      Segmentation: !isUsual && listed(segmentation),
    }),
  );
}

export function closingSections({ headline }: SurveySummary): Markup {
  const method = section(
    'Method and limits',
    html`<p>Overlapping scans are aligned in pairs by least squares matching of their surfaces (Akca and Gruen). Loops of
links then test each pair. One adjustment of all links, targets and control points gives the poses, and leaves out what
disagrees grossly with the rest.</p>
<p>A link is within tolerance if a loop checks it, and its RMS, its loop misclosure and 1.96 standard deviations of its
weakest direction are all no larger than the tolerance. The RMS includes the scanner’s noise. A station is within
tolerance if its 95% bound is, and loops check every link between it and the reference. Control and check points are
judged by their 3D residuals. Points far from their station are less certain than it, by its angular standard deviations.</p>
<p>Standard deviations are estimates. They allow for correlation between neighbouring points, and grow where loops close
worse than expected. They do not cover errors of the scanner’s calibration that all scans share, or an error common to
all control points. Without control, the survey’s position, heading and level are those of the reference scan. Control
is fitted by a rigid motion: no grid scale factor or curvature of the earth is applied.</p>`,
  );
  const lines = ['Surveyed by', 'Checked by'].map((role) =>
    [role, 'Organisation', 'Date', 'Signature'].map((caption) => html`<span>${caption}</span>`),
  );
  const signature = section(
    'Signatures',
    html`<p>Result of this registration: <b>${headline}.</b> The findings on the first page are part of it.</p><div class="signature">${lines}</div>`,
  );
  return html`<div class="together">${method}${signature}</div>`;
}
