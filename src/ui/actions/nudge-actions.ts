import { ChevronFirst, ChevronLast, Minus, Plus, RotateCcw, RotateCw } from 'lucide-react';
import type { Gesture } from '../../project/history.ts';
import { type Move, stepSize } from '../../project/nudge.ts';
import { AXIS_NAMES, jumpToNextFit, nudge } from '../state/link-tools.ts';
import type { Review } from '../state/review.ts';
import { useWorkbench } from '../state/store.ts';
import type { Action } from './action.ts';
import { reviewAction } from './review-actions.ts';

/** The backward action and the forward one. */
export type Opposites = readonly [Action, Action];

let heldKey: Gesture = { label: 'Nudge' };

/** Available while the Nudge tool is open. */
function nudgeAction(
  record: Omit<Action, 'plan'>,
  run: (review: Review, chosenAxis: number, repeated: boolean) => void,
): Action {
  return reviewAction(
    record,
    (review, { tool, nudgeAxis, drag }) =>
      tool === 'nudge' && !drag && ((repeated: boolean) => run(review, nudgeAxis, repeated)),
  );
}

function opposites(make: (sign: number, side: number) => Action): Opposites {
  return [make(-1, 0), make(1, 1)];
}

/** A key that is held down makes one undo step. */
function step(review: Review, kind: Move['kind'], axis: number, size: number, repeated: boolean): void {
  if (!repeated) heldKey = { label: 'Nudge' };
  nudge(heldKey, review, { kind, axis, amount: size });
}

function moves(axis: number, keys: readonly [string, string], fine: boolean): Opposites {
  return opposites((sign, side) =>
    nudgeAction(
      {
        label: `Step along ${sign > 0 ? '+' : '−'}${AXIS_NAMES[axis]}`,
        icon: [Minus, Plus][side],
        shortcuts: [`${fine ? 'Shift+' : ''}${keys[side]}`],
        repeats: true,
      },
      (review, _, repeated) =>
        step(review, 'move', axis, sign * stepSize('move', review.source.cloud.radius, fine), repeated),
    ),
  );
}

function turns(fine: boolean): Opposites {
  return opposites((sign, side) =>
    nudgeAction(
      {
        label: `Turn a step ${sign > 0 ? 'left' : 'right'}`,
        icon: [Minus, Plus][side],
        shortcuts: [`${fine ? 'Shift+' : ''}${['E', 'W'][side]}`],
        repeats: true,
      },
      (review, axis, repeated) =>
        step(review, 'turn', axis, sign * stepSize('turn', review.source.cloud.radius, fine), repeated),
    ),
  );
}

const MOVE_KEYS = [
  ['ArrowLeft', 'ArrowRight'],
  ['ArrowDown', 'ArrowUp'],
  ['PageDown', 'PageUp'],
] as const;

export const COARSE_MOVES = MOVE_KEYS.map((keys, axis) => moves(axis, keys, false));
export const FINE_MOVES = MOVE_KEYS.map((keys, axis) => moves(axis, keys, true));
export const COARSE_TURNS = turns(false);
export const FINE_TURNS = turns(true);

export const JUMPS = MOVE_KEYS.map((_, axis) =>
  opposites((sign, side) =>
    nudgeAction(
      {
        label: `Next fit along ${sign > 0 ? '+' : '−'}${AXIS_NAMES[axis]}`,
        icon: [ChevronFirst, ChevronLast][side],
        shortcuts: [`${sign > 0 ? '' : 'Shift+'}${AXIS_NAMES[axis]}`],
      },
      (review) => jumpToNextFit(review, axis, sign),
    ),
  ),
);

export const QUARTER_TURNS = opposites((sign, side) =>
  nudgeAction(
    {
      label: `Quarter turn ${sign > 0 ? 'left' : 'right'}`,
      icon: [RotateCw, RotateCcw][side],
      shortcuts: [sign > 0 ? 'Q' : 'Shift+Q'],
    },
    (review, axis) => nudge('Quarter turn', review, { kind: 'turn', axis, amount: (sign * Math.PI) / 2 }),
  ),
);

export const NEXT_TURN_AXIS = nudgeAction(
  { label: 'Turn about the next axis', shortcuts: ['T'] },
  (_, axis) => useWorkbench.setState({ nudgeAxis: (axis + 1) % AXIS_NAMES.length }),
);
