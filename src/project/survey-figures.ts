// The figures by which links and stations are judged, for the Review step, the report and the command line.
import { transformPoint } from '../math/pose.ts';
import { rotate } from '../math/rotation.ts';
import { sum } from '../math/statistics.ts';
import { eigenvalues } from '../math/symmetric-eigen.ts';
import { DEGREE, type Vector3 } from '../math/vector.ts';
import { Groups } from '../registration/network/forest.ts';
import type { LinkOutcome, LinkRole, Misclosure } from '../registration/network/survey.ts';
import { shareWithin } from '../registration/surface-matching/match-details.ts';
import { type WeakDirection, weakDirection } from '../registration/weak-direction.ts';
import { formatLength } from './format.ts';
import { type Project, type ProjectLink, type ScanRecord, scansOf } from './project.ts';
import { type ScanStanding, standingOf } from './standing.ts';
import { describeMotion, planAxesOf } from './survey-figures-axes.ts';

/** From best to worst, and then those that take no part. */
export const QUALITIES = ['within', 'unchecked', 'over', 'doubtful', 'wrong', 'unused'] as const;
export type Quality = (typeof QUALITIES)[number];

export const QUALITY_NAMES: Readonly<Record<Quality, string>> = {
  within: 'Within tolerance',
  unchecked: 'Unchecked',
  over: 'Over tolerance',
  doubtful: 'In doubt',
  wrong: 'Wrong',
  unused: 'Not used',
};

export const ROLE_WORDS: Readonly<Record<LinkRole, { readonly name: string; readonly meaning: string }>> = {
  sure: { name: 'Used', meaning: 'It takes part in the adjustment, and no loop speaks against it.' },
  confirmed: {
    name: 'Confirmed by loop',
    meaning: 'It is ambiguous by itself, but a loop settles its pose.',
  },
  corrected: {
    name: 'Corrected by loop',
    meaning: 'A loop showed its best pose to be wrong, and another of its poses to be right.',
  },
  wrong: { name: 'Left out', meaning: 'The loops through it do not close, so it is left out.' },
  suspect: {
    name: 'Suspect',
    meaning: 'It lies in a loop that does not close, and nothing tells which link is at fault.',
  },
  guess: { name: 'Best guess', meaning: 'It is ambiguous, but there is no better way to place its scan.' },
  unused: { name: 'Not used', meaning: 'No pose depends on it.' },
};

/** Standard deviations that hold 95% of errors along a line. */
const COVERAGE = 1.96;

/** `direction` and `centre` are in the frame of the target scan's group. */
export interface WeakestMotion extends WeakDirection {
  readonly words: string;
  /** Much weaker than the link's other motions. */
  readonly notable: boolean;
}

export interface LinkFigures {
  readonly link: ProjectLink;
  /** "source to target". */
  readonly name: string;
  readonly role: LinkRole;
  readonly overlap: number | null;
  /** These three are null unless the pose in use was refined. */
  readonly rms: number | null;
  readonly shareWithin: number | null;
  readonly weakest: WeakestMotion | null;
  /** Null where no loop checks the link. */
  readonly misclosure: Misclosure | null;
  readonly quality: Quality;
  /** The reason for the quality, as a sentence. */
  readonly why: string;
}

export interface StationFigures extends ScanStanding {
  readonly scan: ScanRecord;
  /** In the frame of its group. */
  readonly position: Vector3;
  /** The error of the position is below this with 95% probability; null for a guess, or if unknown. */
  readonly uncertainty: number | null;
  /** Whether loops check every link on the way from the reference. */
  readonly checked: boolean;
}

/** In the order of the project's links. */
export const linkFiguresOf = oncePerProject((project): readonly LinkFigures[] =>
  [...standingOf(project).outcomes].map(([link, outcome]) => measureLink(project, link, outcome)),
);

export const stationFiguresOf = oncePerProject(measureStations);

function oncePerProject<Result>(derive: (project: Project) => Result): (project: Project) => Result {
  const results = new WeakMap<Project, Result>();
  return (project) => {
    const result = results.get(project) ?? derive(project);
    results.set(project, result);
    return result;
  };
}

function measureStations(project: Project): readonly StationFigures[] {
  const { scans, network } = standingOf(project);
  const looped = new Groups();
  for (const outcome of network.links)
    if (outcome.candidate !== null && loopCheckOf(outcome)) looped.join(outcome.link);
  return project.scans.flatMap((scan) => {
    const standing = scans.get(scan.id);
    if (!standing) return [];
    const { poseInGroup, sigma, verdict } = standing;
    return {
      ...standing,
      scan,
      position: scan.station ? transformPoint(poseInGroup, scan.station) : poseInGroup.translation,
      uncertainty: sigma && verdict === 'confident' ? errorRadius(sigma.covariance) : null,
      checked: looped.leaderOf(scan.id) === looped.leaderOf(project.scans[0].id),
    };
  });
}

/**
 * The radius that holds 95% of errors in space. Their squared length is taken as a chi-square of the same mean
 * and variance (Satterthwaite), whose quantile is Wilson and Hilferty's. That falls short for errors along one line.
 */
export function errorRadius(covariance: readonly number[][]): number {
  const mean = sum(covariance.map((row, index) => row[index]));
  if (mean === 0) return 0;
  const spread = (2 * sum(covariance.flat().map((entry) => entry ** 2))) / (9 * mean ** 2);
  const [[xx, xy, xz], [, yy, yz], [, , zz]] = covariance;
  const alongLongest = COVERAGE * Math.sqrt(Math.max(...eigenvalues([xx, xy, xz, yy, yz, zz])));
  return Math.max(alongLongest, Math.sqrt(mean * (1 - spread + 1.645 * Math.sqrt(spread)) ** 3));
}

/** Links that were adjusted together with common objects close their loops by construction. */
function loopCheckOf({ link, candidate, misclosure }: LinkOutcome): Misclosure | null {
  return link.objects?.joint && candidate !== null ? null : misclosure;
}

function measureLink(project: Project, link: ProjectLink, outcome: LinkOutcome): LinkFigures {
  const { role, candidate } = outcome;
  const { tolerance } = project.settings;
  const precision = candidate ? null : link.precision;
  const histogram = precision?.details?.histogram;
  const weak = precision && weakDirection(precision);
  const [source, target] = scansOf(project, link);
  const figures = {
    link,
    name: `${source.name} to ${target.name}`,
    role,
    overlap: link.candidates[candidate ?? 0]?.overlap ?? null,
    rms: precision?.rms ?? null,
    shareWithin: histogram ? shareWithin(histogram, tolerance) : null,
    weakest: weak && inGroupFrame(project, target.id, weak),
    misclosure: loopCheckOf(outcome),
  };
  return { ...figures, ...grade(figures, tolerance) };
}

function inGroupFrame(project: Project, scanId: number, weak: WeakDirection): WeakestMotion | null {
  const placement = standingOf(project).scans.get(scanId);
  if (!placement) return null;
  const { poseInGroup, group } = placement;
  const moved = {
    ...weak,
    direction: rotate(poseInGroup.rotation, weak.direction),
    centre: transformPoint(poseInGroup, weak.centre),
  };
  const words = describeMotion(moved, planAxesOf(project, group));
  return { ...moved, words };
}

function grade(
  { link, role, rms, weakest, misclosure }: Omit<LinkFigures, 'quality' | 'why'>,
  tolerance: number,
): Pick<LinkFigures, 'quality' | 'why'> {
  if (role === 'wrong' || role === 'unused') return { quality: role, why: ROLE_WORDS[role].meaning };
  if (role === 'suspect' || role === 'guess') return { quality: 'doubtful', why: ROLE_WORDS[role].meaning };
  if (rms === null || !link.precision?.covariance)
    return { quality: 'doubtful', why: 'The precision of its pose was not measured, so refine it.' };
  const spread = link.precision.details?.spread ?? 0;
  const measures: [string, number][] = [
    ['its RMS is', rms],
    ['its weakest direction is uncertain by', COVERAGE * (weakest?.sigma ?? 0)],
    ['its loop misses by', misclosure?.metres ?? 0],
    ['the turn in its loop moves the overlap by', (misclosure?.degrees ?? 0) * DEGREE * spread],
  ];
  const excesses = measures
    .filter(([, metres]) => metres > tolerance)
    .map(([words, metres]) => `${words} ${formatLength(metres)}`);
  const allowed = formatLength(tolerance);
  if (excesses.length > 0)
    return { quality: 'over', why: `${allowed} is allowed, but ${excesses.join(', and ')}.` };
  if (link.objects?.joint)
    return {
      quality: 'unchecked',
      why: `It fits within ${allowed}, but the joint adjustment with objects closed its loops, so they check nothing.`,
    };
  return misclosure
    ? { quality: 'within', why: `Its RMS, its precision and its loop are within ${allowed}.` }
    : { quality: 'unchecked', why: `It fits within ${allowed}, but no loop checks it.` };
}
