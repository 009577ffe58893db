import { ArrowRight, Ban, Check, Columns2, Crosshair, Flame, Magnet, ScanSearch } from 'lucide-react';
import { pairKey } from '../../project/project.ts';
import { isRunning } from '../state/activities.ts';
import { alignByPointPairs, completePairs, pickPosition, pickRotation } from '../state/link-tools.ts';
import { accept, reject, searchHarder, snap } from '../state/link-work.ts';
import { nextDoubtfulLink, selectLink } from '../state/navigation.ts';
import { galleryOf, type Review, reviewOf } from '../state/review.ts';
import { type ReviewTool, useWorkbench, type WorkbenchState } from '../state/store.ts';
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

export const REVIEW_ACTIONS = {
  // The user accepts what is on the screen, so a solve that is under way has to land first.
  accept: reviewAction(
    { label: 'Accept', icon: Check, shortcuts: ['A'] },
    ({ link }) =>
      link.decision !== 'accepted' &&
      link.candidates.length > 0 &&
      !isRunning('link', pairKey(link)) &&
      (() => accept(link)),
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
  lines: reviewAction(
    { label: 'Lines side by side', icon: Columns2, shortcuts: ['L'] },
    (_, { sideBySide }) =>
      () =>
        useWorkbench.setState({ sideBySide: !sideBySide }),
  ),
  conflicts: reviewAction(
    { label: 'Colour conflicts', icon: Flame, shortcuts: ['C'] },
    (_, { view }) =>
      () => {
        useWorkbench.setState({
          view: { ...view, colorMode: view.colorMode === 'conflict' ? 'scan' : 'conflict' },
        });
      },
  ),
} satisfies Record<string, Action>;

function toolAction(tool: ReviewTool, label: string, shortcut: string): Action {
  return reviewAction({ label, shortcuts: [shortcut] }, () => () => {
    useWorkbench.setState({ tool, preview: null, showBefore: false });
  });
}

export const TOOL_ACTIONS: Record<ReviewTool, Action> = {
  candidates: toolAction('candidates', 'Candidates', 'G'),
  nudge: toolAction('nudge', 'Nudge', 'M'),
  points: toolAction('points', 'Point pairs', 'P'),
};

const NUMBER_KEYS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

export const ROTATION_ACTIONS = NUMBER_KEYS.map((number) =>
  reviewAction({ label: 'Pick a rotation', shortcuts: [`${number}`] }, (review, { tool }) => {
    const choice = tool === 'candidates' && galleryOf(review).rotations.at(number - 1);
    return choice && (() => pickRotation(review.link, choice));
  }),
);

export const POSITION_ACTIONS = NUMBER_KEYS.map((number) =>
  reviewAction({ label: 'Pick a position', shortcuts: [`Shift+${number}`] }, (review, { tool }) => {
    const candidate = tool === 'candidates' && galleryOf(review).current?.candidates.at(number - 1);
    return candidate && (() => pickPosition(review.link, candidate));
  }),
);
