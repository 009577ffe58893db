// A link's status once the loops have had their say, and the words for it.
import type { Pose } from '../math/pose.ts';
import { DEGREE } from '../math/vector.ts';
import { isRevealed } from '../registration/network/link-roles.ts';
import { impliedTransform } from '../registration/network/solve-network.ts';
import type { LinkRole, Misclosure } from '../registration/network/survey.ts';
import { formatAngle, formatLength } from './format.ts';
import type { Project, ProjectLink, ScanRecord } from './project.ts';
import { explainLink, type LinkStatus, linkStatus, standingOf } from './standing.ts';
import { ROLE_WORDS } from './survey-figures.ts';

export type LinkState = LinkStatus | Exclude<LinkRole, 'sure' | 'guess'> | 'revealed' | 'locked';

/** A loop that speaks against a link outranks even the user's decision, which in turn outranks the rest. */
export function linkStateOf(project: Project, link: ProjectLink): LinkState {
  const role = standingOf(project).outcomes.get(link)?.role ?? 'unused';
  const status = linkStatus(link);
  if (role === 'wrong' || role === 'suspect') return role;
  if (link.decision !== 'automatic') return link.locked ? 'locked' : status;
  if (role === 'confirmed' || role === 'corrected') return role;
  if (status !== 'confident') return status;
  return role === 'unused' ? role : isRevealed(link) ? 'revealed' : status;
}

export function formatMisclosure({ metres, degrees }: Misclosure): string {
  return `${formatLength(metres)} and ${formatAngle(degrees * DEGREE)}`;
}

export function explainLinkState(project: Project, link: ProjectLink): string {
  const state = linkStateOf(project, link);
  const misclosure = standingOf(project).outcomes.get(link)?.misclosure;
  const missed = misclosure ? ` It misses by ${formatMisclosure(misclosure)}.` : '';
  if (state === 'wrong' || state === 'suspect') return `${ROLE_WORDS[state].meaning}${missed}`;
  if (state === 'corrected') return ROLE_WORDS.corrected.meaning;
  if (state === 'confirmed') return `A loop settles its pose. By itself: ${link.reason}`;
  if (state === 'unused')
    return 'It was refined from where other links put its scans, and they no longer do.';
  if (state === 'locked') return 'You locked this link. The adjustment keeps its two scans exactly so.';
  return explainLink(link);
}

/** Where the other links put the link's source, if that is not the pose that the link shows. */
export function loopTransformOf(project: Project, link: ProjectLink): Pose | null {
  const { outcomes, network } = standingOf(project);
  return outcomes.get(link)?.candidate === 0 ? null : impliedTransform(network.scans, link);
}

/** The scans that no link joins to the reference, by the groups that they form among themselves. */
export function strayGroupsOf(project: Project): ScanRecord[][] {
  const groups = new Map<number, ScanRecord[]>();
  for (const scan of project.scans) {
    const standing = standingOf(project).scans.get(scan.id);
    if (standing?.status === 'unplaced')
      groups.set(standing.group, [...(groups.get(standing.group) ?? []), scan]);
  }
  return [...groups.values()];
}
