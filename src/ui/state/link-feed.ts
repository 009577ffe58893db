// How the results of jobs reach the document without holding up the page: a worker adjusts the network first.
import { FEW_SCANS } from '../../../workers/link-project.ts';
import type { Gesture } from '../../project/history.ts';
import { addAutomaticLink, isPairUnchanged, putLink } from '../../project/link-edits.ts';
import { findLink, type Project } from '../../project/project.ts';
import { solveAhead } from '../../project/standing.ts';
import type { SurveyLink } from '../../registration/network/survey.ts';
import { adjustingPool } from './pool.ts';
import { commit, currentProject } from './store.ts';

/** Each batch adjusts and draws the whole survey, so the pause between two grows with it. */
const PAUSE_MILLISECONDS_PER_SCAN = 30;

/** Spares the page the adjustment of a project that it is about to show. */
export async function adjustAhead(project: Project, signal?: AbortSignal): Promise<void> {
  if (project.scans.length <= FEW_SCANS) return;
  await solveAhead(project, (survey) => adjustingPool.run('solveNetwork', survey, { signal }));
}

/** Like `commit`. The edit is made again if the user changes the project while its network is being adjusted. */
export async function commitAdjusted(
  gesture: Gesture | string,
  edit: (project: Project) => Project,
  signal: AbortSignal,
): Promise<void> {
  for (;;) {
    const before = currentProject();
    const edited = edit(before);
    await adjustAhead(edited, signal);
    signal.throwIfAborted();
    if (currentProject() === before) return commit(gesture, () => edited);
  }
}

/** Adds the links of an automatic run to the project as they are found, several at a time in a large survey. */
export class LinkFeed {
  private readonly waiting: SurveyLink[] = [];
  private feeding: Promise<void> | null = null;
  private endPause: (() => void) | undefined;
  private isFinishing = false;

  constructor(
    private readonly gesture: Gesture,
    /** The project that the run began from, with the run's own links. */
    private basis: Project,
    private readonly signal: AbortSignal,
  ) {}

  add(link: SurveyLink): void {
    this.waiting.push(link);
    this.feeding ??= this.feed();
    // A failure is reported by `finish`.
    this.feeding.catch(() => {});
  }

  async finish(): Promise<void> {
    this.isFinishing = true;
    this.endPause?.();
    await this.feeding;
  }

  private async feed(): Promise<void> {
    while (this.waiting.length > 0) {
      await this.commitAll(this.waiting.splice(0));
      if (this.isFinishing || this.basis.scans.length <= FEW_SCANS) continue;
      await new Promise<void>((resolve) => {
        this.endPause = resolve;
        setTimeout(resolve, PAUSE_MILLISECONDS_PER_SCAN * this.basis.scans.length);
      });
    }
    this.feeding = null;
  }

  private async commitAll(links: readonly SurveyLink[]): Promise<void> {
    let basis = this.basis;
    const addAll = (current: Project): Project => {
      basis = this.basis;
      return links.reduce((project, link) => {
        if (!isPairUnchanged(project, basis, link)) return project;
        const linked = addAutomaticLink(project, basis, link);
        // A later stage of the run may replace the link again.
        const added = findLink(linked, link);
        if (added) basis = putLink(basis, added);
        return linked;
      }, current);
    };
    await commitAdjusted(this.gesture, addAll, this.signal);
    this.basis = basis;
  }
}
