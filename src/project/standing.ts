// What follows from the document: where each scan lies, and which links still need the user.
import { METRES_PER_UNIT, type Unit } from '../cloud/units.ts';
import { IDENTITY, type Pose } from '../math/pose.ts';
import { scale } from '../math/vector.ts';
import type { Link, Verdict } from '../registration/link.ts';
import { placeScans } from '../registration/survey.ts';
import { type Decision, filePoseInMetres, type Project, type ProjectLink, touches } from './project.ts';

/** The user's decision where there is one, and otherwise the judge's verdict. */
export type LinkStatus = Verdict | Exclude<Decision, 'automatic'>;

/** A scan is `waiting` until some link to it has been tried. */
export type ScanStatus = Verdict | 'reference' | 'waiting';

export interface ScanStanding {
  readonly status: ScanStatus;
  /** Stored coordinates, in metres, into the project frame. */
  readonly pose: Pose | null;
}

export interface Standing {
  readonly scans: ReadonlyMap<number, ScanStanding>;
  /** Links to settle: those adjusted by hand, and the best ones wherever no sure link joins two groups of scans. */
  readonly doubtful: readonly ProjectLink[];
  /** Unsure links that nothing depends on. */
  readonly spare: readonly ProjectLink[];
}

/** What each status counts as when scans are placed, most trusted first. */
const PLACING_VERDICTS: Record<LinkStatus, Verdict> = {
  accepted: 'confident',
  confident: 'confident',
  adjusted: 'ambiguous',
  ambiguous: 'ambiguous',
  unplaced: 'unplaced',
  rejected: 'unplaced',
};

const TRUST_ORDER = Object.keys(PLACING_VERDICTS);

export function linkStatus(link: ProjectLink): LinkStatus {
  return link.decision === 'automatic' ? link.verdict : link.decision;
}

export function isSure(link: ProjectLink): boolean {
  return PLACING_VERDICTS[linkStatus(link)] === 'confident';
}

/** Once the user has decided, the judge's doubts no longer describe the link. */
export function explainLink({ decision, reason }: ProjectLink): string {
  if (decision === 'accepted') return 'You accepted this pose. Automatic runs will leave it as it is.';
  if (decision === 'rejected')
    return 'You rejected this link. It places no scan, and automatic runs will not try it again.';
  return reason;
}

/** The links as registration should see them. Scores end at 1, so adding 1 puts the user's word first. */
export function linksForPlacing(project: Project): Link[] {
  return project.links.map((link) => {
    if (link.decision === 'automatic') return link;
    const candidates = link.candidates.map((candidate) => ({ ...candidate, score: candidate.score + 1 }));
    return { ...link, verdict: PLACING_VERDICTS[link.decision], candidates };
  });
}

export function standingOf(project: Project): Standing {
  const ids = project.scans.map((scan) => scan.id);
  const referencePose = ids.length > 0 ? filePoseInMetres(project.scans[0]) : IDENTITY;

  const scans = new Map<number, ScanStanding>();
  for (const [id, { pose, verdict }] of placeScans(ids, linksForPlacing(project), referencePose)) {
    const tried = project.links.some((link) => touches(link, id));
    scans.set(id, { pose, status: id === ids[0] ? 'reference' : tried ? verdict : 'waiting' });
  }
  const needed = spanningLinks(project);
  const unsure = project.links.filter((link) => !isSure(link));
  const isDoubtful = (link: ProjectLink): boolean => needed.has(link) || link.decision === 'adjusted';
  return { scans, doubtful: unsure.filter(isDoubtful), spare: unsure.filter((link) => !isDoubtful(link)) };
}

/** A scan's pose in its own unit, so that another program can apply it to the file as it is. */
export function poseInUnit(pose: Pose, unit: Unit): Pose {
  return { ...pose, translation: scale(pose.translation, 1 / METRES_PER_UNIT[unit]) };
}

/** The most trusted links that join the scans without a loop (Kruskal's algorithm). */
function spanningLinks(project: Project): Set<ProjectLink> {
  const rank = (link: ProjectLink): number => TRUST_ORDER.indexOf(linkStatus(link));
  const score = (link: ProjectLink): number => link.candidates[0]?.score ?? 0;
  const groups = new Map(project.scans.map(({ id }) => [id, id]));
  const spanning = new Set<ProjectLink>();
  for (const link of project.links.toSorted((a, b) => rank(a) - rank(b) || score(b) - score(a))) {
    const joining = groups.get(link.from);
    const joined = groups.get(link.to);
    if (joined === undefined || joining === joined) continue;
    spanning.add(link);
    for (const [id, group] of groups) if (group === joining) groups.set(id, joined);
  }
  return spanning;
}
