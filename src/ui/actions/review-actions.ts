import {
  ArrowRight,
  Ban,
  Box,
  Check,
  Columns2,
  Crosshair,
  Flame,
  Lock,
  Magnet,
  Network,
  Power,
  RefreshCw,
  ScanSearch,
  Thermometer,
  Waypoints,
} from 'lucide-react';
import { loopTransformOf } from '../../project/link-state.ts';
import { type ProjectLink, pairKey } from '../../project/project.ts';
import { useOverview } from '../overview/overview-state.ts';
import { isRunning } from '../state/activities.ts';
import { alignByPointPairs, completePairs, pickPosition, pickRotation } from '../state/link-tools.ts';
import { accept, enable, reject, searchHarder, snap, unlock } from '../state/link-work.ts';
import { nextDoubtfulLink, selectLink, showOverview } from '../state/navigation.ts';
import { isRefinable, refineLink } from '../state/refining.ts';
import { galleryOf, type Review, reviewOf } from '../state/review.ts';
import {
  projectOf,
  type ReviewTool,
  reviewedLink,
  useWorkbench,
  type WorkbenchState,
} from '../state/store.ts';
import type { Action } from './action.ts';

export const FEWEST_POINT_PAIRS = 3;

/** An action on the link under review. */
export function reviewAction(
  record: Omit<Action, 'plan'>,
  plan: (review: Review, state: WorkbenchState) => ReturnType<Action['plan']>,
): Action {
  return {
    ...record,
    plan(state): ReturnType<Action['plan']> {
      const review = reviewOf(state);
      return review && plan(review, state);
    },
  };
}

/** An action that changes what the viewport shows of the link, and so has no place in the overview. */
function viewAction(
  record: Omit<Action, 'plan'>,
  change: (state: WorkbenchState) => Partial<WorkbenchState>,
): Action {
  return reviewAction(record, (_, { overview }) => !overview && (() => useWorkbench.setState(change)));
}

/** The user accepts what is on the screen, so a solve that is under way has to land first. */
function canAccept(link: ProjectLink): boolean {
  return link.candidates.length > 0 && !isRunning('link', pairKey(link));
}

export const REVIEW_ACTIONS = {
  overview: {
    label: 'Survey overview',
    icon: Network,
    shortcuts: ['U'],
    plan: (state) =>
      projectOf(state).links.length > 0 &&
      (() => {
        useOverview.setState({ stationId: null });
        showOverview(state.overview ?? 'plan', null);
      }),
  },
  openLink: {
    label: 'Show its two scans',
    icon: Box,
    plan(state): ReturnType<Action['plan']> {
      const link = reviewedLink(state);
      return link && (() => selectLink(link));
    },
  },
  accept: reviewAction(
    { label: 'Accept', icon: Check, shortcuts: ['A'] },
    ({ link }) => link.decision !== 'accepted' && canAccept(link) && (() => accept(link)),
  ),
  lock: reviewAction({ label: 'Lock', icon: Lock, shortcuts: ['Shift+A'] }, ({ link }) =>
    link.locked ? () => unlock(link) : canAccept(link) && (() => accept(link, true)),
  ),
  nextDoubtful: {
    label: 'Next doubtful link',
    icon: ArrowRight,
    shortcuts: ['N'],
    plan(state): ReturnType<Action['plan']> {
      const next = nextDoubtfulLink(state);
      return next && (() => selectLink(next));
    },
  },
  reject: reviewAction(
    { label: 'Reject', icon: Ban, shortcuts: ['R'] },
    ({ link }) => link.decision !== 'rejected' && (() => reject(link)),
  ),
  enable: reviewAction(
    { label: 'Enable again', icon: Power },
    ({ link }) => link.decision === 'rejected' && (() => enable(link)),
  ),
  followLoop: reviewAction({ label: 'Follow the loop', icon: Waypoints }, ({ project, link }) => {
    const transform = loopTransformOf(project, link);
    return transform && (() => snap(link, 'Follow the loop', transform));
  }),
  refineAgain: reviewAction(
    { label: 'Refine again', icon: RefreshCw },
    ({ link }) => isRefinable(link) && (() => refineLink(link)),
  ),
  snap: reviewAction(
    { label: 'Snap', icon: Magnet, shortcuts: ['S'] },
    ({ link }) =>
      () =>
        snap(link),
  ),
  searchHarder: reviewAction(
    { label: 'Search harder', icon: ScanSearch, shortcuts: ['Shift+S'] },
    ({ link }) => link.decision !== 'accepted' && (() => searchHarder(link)),
  ),
  alignPairs: reviewAction(
    { label: 'Align point pairs', icon: Crosshair, shortcuts: ['Shift+P'] },
    ({ link }) => completePairs(link).length >= FEWEST_POINT_PAIRS && (() => alignByPointPairs(link)),
  ),
  lines: viewAction({ label: 'Lines side by side', icon: Columns2, shortcuts: ['L'] }, ({ sideBySide }) => ({
    sideBySide: !sideBySide,
  })),
  conflicts: viewAction(
    { label: 'Colour conflicts', icon: Flame, shortcuts: ['C'] },
    ({ view, showDistances }) => ({
      view: { ...view, colorMode: view.colorMode === 'conflict' && !showDistances ? 'scan' : 'conflict' },
      showDistances: false,
    }),
  ),
  distances: {
    label: 'Colour distances',
    icon: Thermometer,
    shortcuts: ['Shift+C'],
    plan: ({ step, overview, showDistances }) =>
      step === 'Review' &&
      (() =>
        useWorkbench.setState({
          showDistances: overview === 'plan' || !showDistances,
          overview: overview && 'scans',
        })),
  },
} satisfies Record<string, Action>;

function toolAction(tool: ReviewTool, label: string, shortcut: string): Action {
  return reviewAction({ label, shortcuts: [shortcut] }, () => () => {
    useWorkbench.setState({ tool, overview: null, drawing: null, preview: null, showBefore: false });
  });
}

export const TOOL_ACTIONS: Record<ReviewTool, Action> = {
  candidates: toolAction('candidates', 'Candidates', 'G'),
  nudge: toolAction('nudge', 'Nudge', 'M'),
  points: toolAction('points', 'Point pairs', 'P'),
  patches: toolAction('patches', 'Patches', 'Shift+M'),
};

const NUMBER_KEYS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

export const ROTATION_ACTIONS = NUMBER_KEYS.map((number) =>
  reviewAction({ label: 'Pick a rotation', shortcuts: [`${number}`] }, (review, { tool, overview }) => {
    const choice = !overview && tool === 'candidates' && galleryOf(review).rotations.at(number - 1);
    return choice && (() => pickRotation(review.link, choice));
  }),
);

export const POSITION_ACTIONS = NUMBER_KEYS.map((number) =>
  reviewAction({ label: 'Pick a position', shortcuts: [`Shift+${number}`] }, (review, { tool, overview }) => {
    const candidate =
      !overview && tool === 'candidates' && galleryOf(review).current?.candidates.at(number - 1);
    return candidate && (() => pickPosition(review.link, candidate));
  }),
);
