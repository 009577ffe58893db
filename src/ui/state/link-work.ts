// What the user does to one link: at once by hand, or through the queue where a worker has to solve something.
import { loadPair, searchPair } from '../../../workers/link-project.ts';
import type { Pose } from '../../math/pose.ts';
import { isSamePose } from '../../project/extent.ts';
import type { Gesture } from '../../project/history.ts';
import { isPairUnchanged, isPlacedByHand, putLink, withResult } from '../../project/link-edits.ts';
import {
  currentTransform,
  type Decision,
  findLink,
  type Pair,
  type Project,
  type ProjectLink,
  pairKey,
  scansOf,
} from '../../project/project.ts';
import { isSure, standingOf } from '../../project/standing.ts';
import type { ScanPair } from '../../registration/frames.ts';
import type { PairResult } from '../../registration/link.ts';
import { impliedTransform } from '../../registration/network/solve-network.ts';
import { cancelActivities, enqueue, type Task } from './activities.ts';
import { commitAdjusted } from './link-feed.ts';
import { selectLink } from './navigation.ts';
import { notify } from './notices.ts';
import { pool, quickPool } from './pool.ts';
import { displays, workspaceOf } from './scan-data.ts';
import { commit, currentProject, useWorkbench } from './store.ts';
import { aheadOfSurvey, registerAutomatically } from './survey-run.ts';

/** What a solve starts from, read when its turn comes. */
export interface LinkContext {
  readonly project: Project;
  readonly link: ProjectLink;
  readonly transform: Pose;
  readonly scans: ScanPair;
  readonly task: Task;
  /** The link with a result in place of its own. */
  settle(result: PairResult, decision?: Decision): ProjectLink;
}

interface LinkSolve {
  /** Names the undo step. */
  readonly label: Gesture | string;
  /** Shown while it runs. */
  readonly activity: string;
  /** Drawn while it runs. */
  readonly pending?: Pose;
  /** Null leaves the link as it is. */
  solve(context: LinkContext): Promise<ProjectLink | null>;
}

/** Edits a link at once. Solves for it that are under way would be stale, and stop. */
export function editLink(
  gesture: Gesture | string,
  pair: Pair,
  edit: (link: ProjectLink) => ProjectLink,
): void {
  cancelActivities('link', pairKey(pair));
  useWorkbench.setState({ preview: null, pending: null, showBefore: false });
  commit(gesture, (project) => {
    const link = findLink(project, pair);
    return link ? putLink(project, edit(link)) : project;
  });
}

/** Queues a solve in place of any earlier one for the link. Its result is dropped if the link changes meanwhile. */
export function solveLink(pair: Pair, { label, activity, pending, solve }: LinkSolve): void {
  cancelActivities('link', pairKey(pair));
  useWorkbench.setState({ preview: null, pending: pending ?? null, showBefore: false });
  const work = async (task: Task): Promise<void> => {
    const basis = currentProject();
    const link = findLink(basis, pair);
    if (!link) return;
    const records = scansOf(basis, link);
    const [scans, cloud] = await Promise.all([
      loadPair(workspaceOf(basis), link),
      displays.load(basis, records[0]),
    ]);
    const settle: LinkContext['settle'] = (result, decision = 'adjusted') =>
      withResult(link, result, decision, (a, b) => isSamePose(cloud, a, b));
    const solved = await solve({
      project: basis,
      link,
      transform: currentTransform(basis, link),
      scans,
      task,
      settle,
    });
    if (!solved) return;
    const edit = (project: Project): Project =>
      isPairUnchanged(project, basis, pair) ? putLink(project, solved) : project;
    await commitAdjusted(label, edit, task.signal);
  };
  aheadOfSurvey(async () => {
    await enqueue({ kind: 'link', label: activity, subject: pairKey(pair) }, work);
    if (useWorkbench.getState().pending === pending) useWorkbench.setState({ pending: null });
  });
}

/** Refines from `start`, or from where the scan lies. */
export function snap(pair: Pair, label = 'Snap', start?: Pose): void {
  solveLink(pair, {
    label,
    activity: 'Refining',
    pending: start,
    async solve({ transform, scans, task, settle }): Promise<ProjectLink | null> {
      const result = await pool.run('snap', { ...scans, transform: start ?? transform }, task);
      return orExplain(result) && settle(result);
    },
  });
}

/** A result without a pose must not replace a link that has one. */
export function orExplain(result: PairResult): PairResult | null {
  if (result.candidates.length > 0) return result;
  notify('warning', result.reason);
  return null;
}

export function searchHarder(pair: Pair): void {
  solveLink(pair, {
    label: 'Search harder',
    activity: 'Searching harder',
    async solve({ project, link, task, settle }): Promise<ProjectLink | null> {
      const result = await searchPair(workspaceOf(project), link, 'thorough', task);
      if (result.verdict !== 'unplaced') return settle(result, 'automatic');
      notify('warning', `The thorough search found no pose that fits. ${result.reason}`);
      return null;
    },
  });
}

/** Other pairs may then be needed to join the scans. */
export function reject(pair: Pair): void {
  const gesture = { label: 'Reject link' };
  editLink(gesture, pair, (link) => ({ ...link, decision: 'rejected', locked: undefined }));
  registerAutomatically(gesture);
}

/** Takes a rejection back. The link then counts for what the judge made of it. */
export function enable(pair: Pair): void {
  editLink('Enable link', pair, (link) => ({
    ...link,
    decision: isPlacedByHand(link) ? 'adjusted' : 'automatic',
  }));
}

export function unlock(pair: Pair): void {
  editLink('Unlock link', pair, (link) => ({ ...link, locked: undefined }));
}

/** To lock a link is to accept it too. */
export function accept(link: ProjectLink, locked?: true): void {
  const label = locked ? 'Lock link' : 'Accept link';
  if (!isPlacedByHand(link)) {
    const gesture = { label };
    editLink(gesture, link, (old) => ({ ...old, decision: 'accepted', locked }));
    // Two groups may now be one, with loops to close between them.
    if (!isSure(link) && currentProject().scans.length > 2) registerAutomatically(gesture);
    return;
  }
  // Nobody has measured a pose set by hand, and an accepted link keeps its figures for good.
  solveLink(link, {
    label,
    activity: 'Measuring the overlap',
    async solve({ link: unmeasured, transform, scans }): Promise<ProjectLink> {
      const assessment = await quickPool.run('assess', { ...scans, transform });
      const [first, ...rivals] = unmeasured.candidates;
      return {
        ...unmeasured,
        decision: 'accepted',
        locked,
        candidates: [{ ...first, ...assessment }, ...rivals],
      };
    },
  });
}

/** Opens the link between two scans, and searches for one first if they have none. */
export function placeAgainst(pair: Pair): void {
  if (findLink(currentProject(), pair)) {
    selectLink(pair);
    return;
  }
  const work = async (task: Task): Promise<void> => {
    const basis = currentProject();
    const result = await matchPair(basis, pair, task);
    const link: ProjectLink = { ...result, ...pair, decision: 'automatic', pickedPairs: [] };
    const edit = (project: Project): Project =>
      isPairUnchanged(project, basis, pair) ? putLink(project, link) : project;
    await commitAdjusted('Link scans', edit, task.signal);
    if (findLink(currentProject(), pair)) selectLink(pair);
  };
  aheadOfSurvey(() => void enqueue({ kind: 'link', label: 'Matching', subject: pairKey(pair) }, work));
}

/** A search checks the other links independently. Scans that share too little for one may still fit where those put them. */
async function matchPair(project: Project, pair: Pair, task: Task): Promise<PairResult> {
  const workspace = workspaceOf(project);
  const searched = await searchPair(workspace, pair, 'auto', task);
  const transform = impliedTransform(standingOf(project).network.scans, pair);
  if (searched.verdict !== 'unplaced' || !transform) return searched;
  return (await pool.run('reveal', { ...(await loadPair(workspace, pair)), transform }, task)) ?? searched;
}
