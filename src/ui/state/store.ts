// The document with its history, and the state of the screen, which is neither undone nor saved.
import { create } from 'zustand';
import type { Pose } from '../../math/pose.ts';
import { type Gesture, type History, record, startHistory } from '../../project/history.ts';
import {
  EMPTY_PROJECT,
  findLink,
  findScan,
  type Pair,
  type Project,
  type ProjectLink,
  type ScanRecord,
} from '../../project/project.ts';
import { type ScanStatus, standingOf } from '../../project/standing.ts';
import { DEFAULT_VIEW_SETTINGS, type NudgeDrag, type ViewSettings } from '../viewport/viewport-props.ts';

export const STEPS = ['Scans', 'Targets', 'Register', 'Review', 'Control', 'Model', 'Export'] as const;
export type WorkStep = (typeof STEPS)[number];

export type ReviewTool = 'candidates' | 'nudge' | 'points' | 'patches';

/** How the Review step shows the whole survey. */
export type Overview = 'plan' | 'scans';

/** What the lasso draws: a patch of the link under review, or a region to exclude from the scan of this id. */
export type Drawing = 'patch' | number;

export interface WorkbenchState {
  readonly history: History<Project>;
  /** Counts the projects opened, so that the screen starts afresh with each. */
  readonly opened: number;
  readonly step: WorkStep;
  readonly scanId: number | null;
  readonly pair: Pair | null;
  /** Null while Review shows the two scans of one link. */
  readonly overview: Overview | null;
  readonly tool: ReviewTool;
  readonly drawing: Drawing | null;
  /** The axis that turns and jumps use. */
  readonly nudgeAxis: number;
  /** A candidate under the pointer, drawn in place of the link's pose. */
  readonly preview: Pose | null;
  /** A candidate that was picked and is being refined. */
  readonly pending: Pose | null;
  readonly drag: NudgeDrag | null;
  /** Draws the scans where their files put them. */
  readonly showBefore: boolean;
  /** While points are picked, draws the two scans next to each other. */
  readonly apart: boolean;
  readonly sideBySide: boolean;
  readonly showDistances: boolean;
  readonly view: ViewSettings;
  readonly helpOpen: boolean;
}

export const INITIAL_STATE: WorkbenchState = {
  history: startHistory(EMPTY_PROJECT),
  opened: 0,
  step: 'Register',
  scanId: null,
  pair: null,
  overview: null,
  tool: 'candidates',
  drawing: null,
  nudgeAxis: 2,
  preview: null,
  pending: null,
  drag: null,
  showBefore: false,
  apart: true,
  sideBySide: false,
  showDistances: false,
  view: DEFAULT_VIEW_SETTINGS,
  helpOpen: false,
};

export const useWorkbench = create<WorkbenchState>(() => INITIAL_STATE);

export function projectOf(state: WorkbenchState): Project {
  return state.history.present.state;
}

export function currentProject(): Project {
  return projectOf(useWorkbench.getState());
}

export function useProject(): Project {
  return useWorkbench(projectOf);
}

/** Every change to the document passes through here. A label alone makes an undo step of its own. */
export function commit(gesture: Gesture | string, edit: (project: Project) => Project): void {
  const step = typeof gesture === 'string' ? { label: gesture } : gesture;
  useWorkbench.setState(({ history }) => ({ history: record(history, edit(history.present.state), step) }));
}

export function scanStatus(project: Project, scanId: number): ScanStatus {
  return standingOf(project).scans.get(scanId)?.status ?? 'waiting';
}

/** The selected scan, or else the first; none in an empty project. */
export function selectedScan(state: WorkbenchState): ScanRecord | undefined {
  const project = projectOf(state);
  const firstMoved = state.step === 'Export' ? project.scans.at(1) : undefined;
  return findScan(project, state.scanId) ?? firstMoved ?? project.scans.at(0);
}

/** The link that the Review step shows; none at other steps, nor in the overview until one is chosen. */
export function reviewedLink(state: WorkbenchState): ProjectLink | undefined {
  if (state.step !== 'Review') return undefined;
  const project = projectOf(state);
  if (state.overview) return findLink(project, state.pair);
  return findLink(project, state.pair) ?? standingOf(project).doubtful.at(0) ?? project.links.at(0);
}
