// Every action that has a key, as the list of shortcuts shows them, and the listener that runs them.
import { MODEL_ACTIONS } from '../model/model-actions.ts';
import { AXIS_NAMES } from '../state/link-tools.ts';
import { TARGET_ACTIONS } from '../targets/targets-actions.ts';
import { type Action, perform } from './action.ts';
import { FILE_ACTIONS } from './file-actions.ts';
import {
  COARSE_MOVES,
  COARSE_TURNS,
  FINE_MOVES,
  FINE_TURNS,
  JUMPS,
  NEXT_TURN_AXIS,
  QUARTER_TURNS,
} from './nudge-actions.ts';
import { PROJECT_ACTIONS, STEP_ACTIONS } from './project-actions.ts';
import { POSITION_ACTIONS, REVIEW_ACTIONS, ROTATION_ACTIONS, TOOL_ACTIONS } from './review-actions.ts';
import { shortcutOf } from './shortcuts.ts';

/** One line of the list, for one action or for a family whose keys all have the first one's modifiers. */
export interface KeyRow {
  readonly label: string;
  readonly actions: readonly Action[];
}

function oneRowEach(actions: Record<string, Action>): KeyRow[] {
  return Object.values(actions)
    .filter((action) => action.shortcuts)
    .map((action) => ({ label: action.label, actions: [action] }));
}

export const KEYMAP: Record<string, readonly KeyRow[]> = {
  Project: [
    ...oneRowEach(FILE_ACTIONS),
    ...oneRowEach(PROJECT_ACTIONS),
    { label: 'Go to a step', actions: Object.values(STEP_ACTIONS) },
  ],
  Review: [
    ...oneRowEach(REVIEW_ACTIONS),
    ...oneRowEach(TOOL_ACTIONS),
    { label: 'Pick a rotation', actions: ROTATION_ACTIONS },
    { label: 'Pick a position', actions: POSITION_ACTIONS },
  ],
  Nudge: [
    ...AXIS_NAMES.map((name, axis) => ({ label: `Step along ${name}`, actions: COARSE_MOVES[axis] })),
    ...AXIS_NAMES.map((name, axis) => ({ label: `Fine step along ${name}`, actions: FINE_MOVES[axis] })),
    { label: 'Next fit, forward', actions: JUMPS.map(([, forward]) => forward) },
    { label: 'Next fit, back', actions: JUMPS.map(([back]) => back) },
    { label: 'Turn left, right', actions: COARSE_TURNS.toReversed() },
    { label: 'Fine turn', actions: FINE_TURNS.toReversed() },
    { label: 'Quarter turn left, right', actions: QUARTER_TURNS.toReversed() },
    ...oneRowEach({ NEXT_TURN_AXIS }),
  ],
  Targets: oneRowEach(TARGET_ACTIONS),
  Model: oneRowEach(MODEL_ACTIONS),
};

const ACTIONS = Object.values(KEYMAP).flatMap((rows) => rows.flatMap((row) => row.actions));

/** Fields, menus and dialogs keep their keys. */
const KEEPS_ITS_KEYS =
  'input:not([type="checkbox"]), textarea, [role="dialog"], [role="menu"], [role="listbox"]';

export function handleShortcut(event: KeyboardEvent): void {
  const target = event.target instanceof Element ? event.target : null;
  if (event.defaultPrevented || target?.closest(KEEPS_ITS_KEYS)) return;
  const shortcut = shortcutOf(event);
  // A list box picks its options by letter and by arrow, but has no use for undo.
  if (target?.matches('select') && !/^(Mod|Alt)\+/.test(shortcut)) return;
  // Steps may give one key different meanings, so the first action that is available takes it.
  if (ACTIONS.some((action) => action.shortcuts?.includes(shortcut) && perform(action, event.repeat)))
    event.preventDefault();
}
