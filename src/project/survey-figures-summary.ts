// The whole survey against its tolerance.
import { length } from '../math/vector.ts';
import type { ControlOutcome } from '../registration/network/survey.ts';
import { formatLength, formatList, plural } from './format.ts';
import type { Project } from './project.ts';
import { standingOf } from './standing.ts';
import {
  type LinkFigures,
  linkFiguresOf,
  type Quality,
  type StationFigures,
  stationFiguresOf,
} from './survey-figures.ts';
import { type ControlRole, controlFiguresOf, targetFiguresOf } from './survey-figures-control.ts';

/** A survey takes the worst grade of its findings. A `within` finding is worth knowing, and does no harm. */
export type Grade = Extract<Quality, 'within' | 'unchecked' | 'over' | 'doubtful'>;
const WORST_FIRST: readonly Grade[] = ['doubtful', 'over', 'unchecked', 'within'];

export interface Finding {
  readonly grade: Grade;
  /** One or two whole sentences. */
  readonly text: string;
}

export interface SurveySummary {
  readonly grade: Grade;
  readonly headline: string;
  /** Worst first. */
  readonly findings: readonly Finding[];
  /** The largest of each, among what takes part; null where there is none. */
  readonly largest: Readonly<
    Record<'uncertainty' | 'rms' | 'misclosure' | 'control' | 'check', number | null>
  >;
}

export function summaryOf(project: Project): SurveySummary {
  const { tolerance } = project.settings;
  const { network } = standingOf(project);
  const stations = stationFiguresOf(project);
  const links = linkFiguresOf(project);
  const all = [
    ...stationFindings(stations, tolerance),
    ...linkFindings(links),
    ...targetFindings(project),
    ...controlFindings(project),
  ];
  const findings = WORST_FIRST.flatMap((grade) => all.filter((finding) => finding.grade === grade));
  const grade = findings[0]?.grade ?? 'within';
  const allowed = formatLength(tolerance);
  const headlines: Record<Grade, string> = {
    within: `Within the tolerance of ${allowed}`,
    unchecked: `Fits within ${allowed}, but is not fully checked`,
    over: `Over the tolerance of ${allowed}`,
    doubtful: `Not finished: it cannot yet be held to ${allowed}`,
  };
  const used = links.filter(({ link }) => standingOf(project).outcomes.get(link)?.candidate !== null);
  const missOf = ({ residual }: ControlOutcome): number | null => residual && length(residual);
  return {
    grade,
    headline: headlines[grade],
    findings,
    largest: {
      uncertainty: largestOf(stations.map(({ uncertainty }) => uncertainty || null)),
      rms: largestOf(used.map(({ rms }) => rms)),
      misclosure: largestOf(used.map(({ misclosure }) => misclosure?.metres ?? null)),
      control: largestOf(network.control.filter((outcome) => outcome.used).map(missOf)),
      check: largestOf(network.control.filter(({ point }) => point.isCheck).map(missOf)),
    },
  };
}

function largestOf(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? Math.max(...known) : null;
}

/** Such as "2 scans not placed: a and b." Nothing if there are no names. */
function finding(grade: Grade, noun: string, state: string, names: readonly string[]): Finding[] {
  if (names.length === 0) return [];
  return [{ grade, text: `${plural(names.length, noun)} ${state}: ${formatList(names)}.` }];
}

function stationFindings(stations: readonly StationFigures[], tolerance: number): Finding[] {
  if (stations.length < 2) return [{ grade: 'doubtful', text: 'A registration needs two scans or more.' }];
  const named = (test: (station: StationFigures) => boolean): string[] =>
    stations.filter(test).map(({ scan }) => scan.name);
  const sure = (test: (station: StationFigures) => boolean): string[] =>
    named((station) => station.verdict === 'confident' && test(station));
  const groups = [...new Set(stations.map(({ group }) => group))]
    .filter((group) => group > 0)
    .map((group) => named((station) => station.group === group));
  const alone = groups.filter((names) => names.length === 1).flat();
  const ambiguous = named(({ verdict }) => verdict === 'ambiguous');
  const unmeasured = sure(({ uncertainty }) => uncertainty === null);
  const loose = sure(({ uncertainty }) => (uncertainty ?? 0) > tolerance);
  const unchecked = sure(({ checked }) => !checked);
  return [
    ...finding('doubtful', 'scan', 'not placed', alone),
    ...groups
      .filter((names) => names.length > 1)
      .flatMap((names) =>
        finding('doubtful', 'scan', 'joined to each other, but not to the reference', names),
      ),
    ...finding('doubtful', 'scan', 'placed by a guess, which may be far off', ambiguous),
    ...finding('doubtful', 'scan', 'of unknown precision', unmeasured),
    ...finding('over', 'station', 'less certain than the tolerance', loose),
    ...finding('unchecked', 'scan', 'depending on a link that no loop checks', unchecked),
  ];
}

function linkFindings(links: readonly LinkFigures[]): Finding[] {
  const named = (test: (figures: LinkFigures) => boolean): string[] =>
    links.filter(test).map(({ name }) => name);
  const suspect = named(({ role }) => role === 'suspect');
  const over = named(({ quality }) => quality === 'over');
  const unmeasured = named(
    ({ quality, role }) => quality === 'doubtful' && !['suspect', 'guess'].includes(role),
  );
  const wrong = named(({ role }) => role === 'wrong');
  const corrected = named(({ role }) => role === 'corrected');
  return [
    ...finding('doubtful', 'link', 'in a loop that does not close', suspect),
    ...finding('over', 'link', 'over the tolerance', over),
    ...finding('unchecked', 'link', 'used without a measured precision', unmeasured),
    ...finding('within', 'link', 'shown wrong by loops, and left out', wrong),
    ...finding('within', 'link', 'corrected by a loop', corrected),
  ];
}

function targetFindings(project: Project): Finding[] {
  const sightings = targetFiguresOf(project).flatMap((target) => target.sightings);
  const moved = sightings.filter(({ used }) => !used).map(({ name }) => name);
  const over = sightings.filter(
    ({ used, residual }) => used && length(residual) > project.settings.tolerance,
  );
  return [
    ...finding(
      'over',
      'target sighting',
      'over the tolerance',
      over.map(({ name }) => name),
    ),
    ...finding('within', 'target sighting', 'in disagreement with the rest, and left out', moved),
  ];
}

export function controlFindings(project: Project): Finding[] {
  const { onControl, controlNotes } = standingOf(project).network;
  const control = controlFiguresOf(project);
  if (control.length === 0) return [];
  if (!onControl)
    return [{ grade: 'doubtful', text: ['The survey is not on its control.', ...controlNotes].join(' ') }];
  const named = (wanted: ControlRole, onlyOver = false): string[] =>
    control
      .filter(({ role, isOver }) => role === wanted && (isOver || !onlyOver))
      .map(({ point }) => point.name);
  // Three points fix the survey in height and tilt exactly, whatever is wrong with them.
  const isBare = named('control').length + named('check').length < 4;
  const bare: Finding = {
    grade: 'unchecked',
    text: 'Only three points hold the survey, and none checks them.',
  };
  return [
    ...finding('over', 'control point', 'over the tolerance', named('control', true)),
    ...finding('over', 'check point', 'over the tolerance', named('check', true)),
    ...finding(
      'unchecked',
      'control point',
      'in disagreement with the scans, and left out',
      named('blunder'),
    ),
    ...(isBare ? [bare] : []),
    // A point that is far enough off is not found either, and must not pass for a good one.
    ...finding('unchecked', 'point', 'of the control not found in the scans', named('missing')),
    ...controlNotes.map((text): Finding => ({ grade: 'within', text })),
  ];
}
