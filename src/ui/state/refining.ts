// Matching surfaces again, with no search, after the user has changed where or how they are matched.
import { loadPair } from '../../../workers/link-project.ts';
import type { Region } from '../../cloud/region.ts';
import { formatList, plural } from '../../project/format.ts';
import type { Gesture } from '../../project/history.ts';
import { isPairUnchanged, isPlacedByHand, putLink } from '../../project/link-edits.ts';
import {
  findScan,
  type Pair,
  type Project,
  type ProjectLink,
  scansOf,
  touches,
} from '../../project/project.ts';
import { withField } from '../../project/scan-edits.ts';
import type { MatchingSettings, Subpatches } from '../../registration/surface-matching/matching-settings.ts';
import { cancelActivities, enqueue, type Task } from './activities.ts';
import { commitAdjusted } from './link-feed.ts';
import { editLink, solveLink } from './link-work.ts';
import { notify } from './notices.ts';
import { pool } from './pool.ts';
import { workspaceOf } from './scan-data.ts';
import { commit, currentProject } from './store.ts';
import { aheadOfSurvey } from './survey-run.ts';

/** A pose set by hand, or one that was ruled out, may be too far off for surface matching: Snap is for those. */
export function isRefinable(link: ProjectLink): boolean {
  const isPosed = link.decision === 'automatic' ? link.verdict !== 'unplaced' : link.decision !== 'rejected';
  return isPosed && link.candidates.length > 0 && !isPlacedByHand(link);
}

/** The user asks for this link, so it may change even if it is accepted. Its verdict and decision stay. */
export function refineLink(pair: Pair, gesture: Gesture = { label: 'Refine again' }): void {
  solveLink(pair, {
    label: gesture,
    activity: 'Refining',
    async solve({ link, scans, task }): Promise<ProjectLink | null> {
      if (!isRefinable(link)) return null;
      const result = await pool.run('refineAgain', { ...scans, link }, task);
      if (result.candidates.length > 0) return { ...link, ...result };
      notify('info', `${result.reason} The link keeps its pose.`);
      return null;
    },
  });
}

export function setSubpatches(label: string, pair: Pair, subpatches: Subpatches): void {
  const gesture = { label };
  editLink(gesture, pair, (link) => ({ ...link, subpatches }));
  refineLink(pair, gesture);
}

export function changeMatching(label: string, changes: Partial<MatchingSettings>): void {
  const gesture = { label };
  commit(gesture, (project) => ({
    ...project,
    settings: { ...project.settings, matching: { ...project.settings.matching, ...changes } },
  }));
  refineAutomaticLinks(gesture);
}

export function editExclusions(
  label: string,
  scanId: number,
  edit: (regions: readonly Region[]) => readonly Region[],
): void {
  const gesture = { label };
  commit(gesture, (project) =>
    withField(project, scanId, 'excluded', edit(findScan(project, scanId)?.excluded ?? [])),
  );
  refineAutomaticLinks(gesture, scanId);
}

/** Those of one scan, or all. The results join the undo step of the gesture that called for them. */
function refineAutomaticLinks(gesture: Gesture, scanId?: number): void {
  const subject = `links of ${scanId ?? 'all'}`;
  cancelActivities('link', subject);
  const work = async (task: Task): Promise<void> => {
    const basis = currentProject();
    const affected = basis.links.filter(
      (link) => isRefinable(link) && link.precision && (scanId === undefined || touches(link, scanId)),
    );
    const automatic = affected.filter(({ decision }) => decision === 'automatic');
    await refineAll(gesture, basis, automatic, task);
    const decided = affected.length - automatic.length;
    if (decided > 0)
      notify(
        'info',
        `${plural(decided, 'link')} that you decided stayed unchanged. Use Refine again on each.`,
      );
  };
  aheadOfSurvey(() => void enqueue({ kind: 'link', label: 'Refining links', subject }, work));
}

async function refineAll(
  gesture: Gesture,
  basis: Project,
  links: readonly ProjectLink[],
  { signal, onProgress }: Task,
): Promise<void> {
  let done = 0;
  const results = await Promise.all(
    links.map(async (link) => {
      const scans = await loadPair(workspaceOf(basis), link);
      const result = await pool.run('refineAgain', { ...scans, link }, { signal });
      onProgress(++done / links.length, `${done} of ${links.length}`);
      return { ...link, ...result };
    }),
  );
  const putAll = (project: Project): Project =>
    results
      .filter((link) => link.candidates.length > 0 && isPairUnchanged(project, basis, link))
      .reduce(putLink, project);
  await commitAdjusted(gesture, putAll, signal);
  const refused = results.filter(({ candidates }) => candidates.length === 0);
  const names = refused.map((link) =>
    scansOf(basis, link)
      .map(({ name }) => name)
      .join(' to '),
  );
  if (refused.length > 0)
    notify(
      'warning',
      `${refused[0].reason} ${plural(names.length, 'link')} stayed unchanged: ${formatList(names)}.`,
    );
}
