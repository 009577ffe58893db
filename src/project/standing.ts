// What follows from the document: where each scan lies, and which links still need the user.
import { METRES_PER_UNIT, type Unit } from '../cloud/units.ts';
import type { Pose } from '../math/pose.ts';
import { best } from '../math/selection.ts';
import { scale } from '../math/vector.ts';
import type { Verdict } from '../registration/link.ts';
import { Groups } from '../registration/network/forest.ts';
import { solveNetwork } from '../registration/network/solve-network.ts';
import type { LinkOutcome, LinkRole, Network, Placement, Survey } from '../registration/network/survey.ts';
import type { Decision, Project, ProjectLink } from './project.ts';
import { asSurveyLink, surveyOf } from './survey.ts';

/** The user's decision where there is one, and otherwise the judge's verdict. */
export type LinkStatus = Verdict | Exclude<Decision, 'automatic'>;

/** A scan is `waiting` until some link to it has been tried. */
export type ScanStatus = Verdict | 'reference' | 'waiting';

export interface ScanStanding extends Placement {
  readonly status: ScanStatus;
}

export interface Standing {
  readonly network: Network;
  readonly scans: ReadonlyMap<number, ScanStanding>;
  /** What the network made of each of the project's links. */
  readonly outcomes: ReadonlyMap<ProjectLink, LinkOutcome>;
  /**
   * Links to settle: those that a loop speaks against, those adjusted by hand, and the best ones wherever no
   * sure link joins two groups of scans.
   */
  readonly doubtful: readonly ProjectLink[];
  /** Unsure links that nothing depends on. */
  readonly spare: readonly ProjectLink[];
}

const DOUBTFUL_ROLES: readonly LinkRole[] = ['wrong', 'suspect', 'guess'];

export function linkStatus(link: ProjectLink): LinkStatus {
  return link.decision === 'automatic' ? link.verdict : link.decision;
}

/** By itself, whatever the loops say. */
export function isSure(link: ProjectLink): boolean {
  return asSurveyLink(link).verdict === 'confident';
}

/** Once the user has decided, the judge's doubts no longer describe the link. */
export function explainLink({ decision, reason }: ProjectLink): string {
  if (decision === 'accepted') return 'You accepted this pose. Automatic runs will leave it as it is.';
  if (decision === 'rejected')
    return 'You rejected this link. It places no scan, and automatic runs will not try it again.';
  return reason;
}

const standings = new WeakMap<Project, Standing>();

export function standingOf(project: Project): Standing {
  const standing = standings.get(project) ?? deriveStanding(project);
  standings.set(project, standing);
  return standing;
}

/** A scan's pose in its own unit, so that another program can apply it to the file as it is. */
export function poseInUnit(pose: Pose, unit: Unit): Pose {
  return { ...pose, translation: scale(pose.translation, 1 / METRES_PER_UNIT[unit]) };
}

function deriveStanding(project: Project): Standing {
  const network = networkOf(project);
  const scans = new Map<number, ScanStanding>();
  const tried = new Set(project.links.flatMap(({ from, to }) => [from, to]));
  for (const [id, placement] of network.scans) {
    const status = id === project.scans[0].id ? 'reference' : tried.has(id) ? placement.verdict : 'waiting';
    scans.set(id, { ...placement, status });
  }
  const outcomes = new Map(project.links.map((link, index) => [link, network.links[index]]));
  const roleOf = (link: ProjectLink): LinkRole => outcomes.get(link)?.role ?? 'unused';

  const groups = new Groups();
  const groupOf = (id: number): number => network.scans.get(id)?.group ?? 0;
  const unused = project.links.filter((link) => roleOf(link) === 'unused');
  const bridges = best(
    unused,
    ({ decision, candidates }) => (candidates[0]?.score ?? 0) - Number(decision === 'rejected'),
  ).filter(({ from, to }) => groups.join({ from: groupOf(from), to: groupOf(to) }));
  const doubtful = project.links.filter(
    (link) => DOUBTFUL_ROLES.includes(roleOf(link)) || link.decision === 'adjusted' || bridges.includes(link),
  );
  return { network, scans, outcomes, doubtful, spare: unused.filter((link) => !doubtful.includes(link)) };
}

interface Solved {
  readonly key: string;
  readonly network: Network;
}

const solved = new WeakMap<Project['links'], Solved>();

function keyOf(survey: Survey): string {
  return JSON.stringify({ ...survey, links: null });
}

/** Has `solve`, such as a worker, adjust the project's network, so that `standingOf` then takes no time. */
export async function solveAhead(
  project: Project,
  solve: (survey: Survey) => Promise<Network>,
): Promise<void> {
  const survey = surveyOf(project);
  if (knownNetwork(project, survey)) return;
  const network = await solve(survey);
  const links = network.links.map((outcome, index) => ({ ...outcome, link: survey.links[index] }));
  solved.set(project.links, { key: keyOf(survey), network: { ...network, links } });
}

function networkOf(project: Project): Network {
  const survey = surveyOf(project);
  const network = knownNetwork(project, survey) ?? solveNetwork(survey);
  solved.set(project.links, { key: keyOf(survey), network });
  return network;
}

/** Most edits, such as a new name or a hidden scan, leave the adjustment as it was. So do scans that are added. */
function knownNetwork({ links }: Project, survey: Survey): Network | undefined {
  const known = solved.get(links);
  if (!known) return undefined;
  const { network, key } = known;
  const [earlier, added] = [
    survey.stations.slice(0, network.scans.size),
    survey.stations.slice(network.scans.size),
  ];
  if (keyOf({ ...survey, stations: earlier }) !== key) return undefined;
  if (added.length === 0) return network;
  if (earlier.length === 0) return undefined;
  const lastGroup = Math.max(...[...network.scans.values()].map(({ group }) => group));
  const [, ...apart] = solveNetwork({ stations: [earlier[0], ...added], links: [] }).scans;
  const scans = new Map(network.scans);
  for (const [id, placement] of apart) scans.set(id, { ...placement, group: lastGroup + placement.group });
  return { ...network, scans };
}
