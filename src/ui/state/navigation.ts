// Moving between steps, scans and links. Nothing here changes the document.

import { type Pair, type ProjectLink, pairKey } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { projectOf, reviewedLink, useWorkbench, type WorkbenchState, type WorkStep } from './store.ts';

const AT_REST = { preview: null, pending: null, drag: null, showBefore: false } as const;

export function goToStep(step: WorkStep): void {
  useWorkbench.setState((state) => {
    const link = reviewedLink({ ...state, step });
    // Conflicts are between the two scans of a link, so that colouring ends with the review.
    const colorMode = !link && state.view.colorMode === 'conflict' ? 'scan' : state.view.colorMode;
    const pair = link ? { from: link.from, to: link.to } : state.pair;
    return { ...AT_REST, step, pair, view: { ...state.view, colorMode } };
  });
}

/** The Export step has a use for a selected scan too, so it stays open. */
export function selectScan(scanId: number): void {
  useWorkbench.setState({ scanId });
  if (useWorkbench.getState().step !== 'Export') goToStep('Scans');
}

export function selectLink({ from, to }: Pair): void {
  useWorkbench.setState({ pair: { from, to }, tool: 'candidates', apart: true });
  goToStep('Review');
}

/** The doubtful link after the one under review, going round. */
export function nextDoubtfulLink(state: WorkbenchState): ProjectLink | undefined {
  const { doubtful } = standingOf(projectOf(state));
  const shown = reviewedLink(state);
  const index = shown ? doubtful.findIndex((link) => pairKey(link) === pairKey(shown)) : -1;
  const next = doubtful.at((index + 1) % Math.max(1, doubtful.length));
  return next === shown ? undefined : next;
}
