// Moving between steps, scans and links. Nothing here changes the document.

import { type Pair, type ProjectLink, pairKey } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import {
  currentProject,
  type Overview,
  projectOf,
  reviewedLink,
  useWorkbench,
  type WorkbenchState,
  type WorkStep,
} from './store.ts';

const AT_REST = { preview: null, pending: null, drag: null, drawing: null, showBefore: false } as const;

/** A survey of three scans or more opens its review with the overview, unless some link is in doubt. */
export function goToStep(step: WorkStep): void {
  const project = currentProject();
  if (step === 'Review' && project.scans.length > 2 && standingOf(project).doubtful.length === 0)
    showOverview('plan', null);
  else arrive({ step, overview: null });
}

/** The link of `pair`, if there is one, stays in the context panel. */
export function showOverview(overview: Overview, pair: Pair | null): void {
  arrive({ step: 'Review', overview, pair: pair && { from: pair.from, to: pair.to }, tool: 'candidates' });
}

function arrive(place: Partial<WorkbenchState>): void {
  useWorkbench.setState((before) => {
    const state = { ...before, ...place };
    const link = reviewedLink(state);
    // Conflicts are between the two scans of a link, so that colouring ends with its review.
    const keepsColors = (link && !state.overview) || state.view.colorMode !== 'conflict';
    const pair = link ? { from: link.from, to: link.to } : state.pair;
    return {
      ...place,
      ...AT_REST,
      pair,
      view: keepsColors ? state.view : { ...state.view, colorMode: 'scan' },
    };
  });
}

/** The Export step has a use for a selected scan too, so it stays open. */
export function selectScan(scanId: number): void {
  useWorkbench.setState({ scanId });
  if (useWorkbench.getState().step !== 'Export') goToStep('Scans');
}

export function selectLink({ from, to }: Pair): void {
  arrive({ step: 'Review', overview: null, pair: { from, to }, tool: 'candidates', apart: true });
}

/** The doubtful link after the one under review, going round. */
export function nextDoubtfulLink(state: WorkbenchState): ProjectLink | undefined {
  const { doubtful } = standingOf(projectOf(state));
  const shown = reviewedLink(state);
  const index = shown ? doubtful.findIndex((link) => pairKey(link) === pairKey(shown)) : -1;
  const next = doubtful.at((index + 1) % Math.max(1, doubtful.length));
  return next === shown ? undefined : next;
}
