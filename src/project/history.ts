// Undo and redo over immutable states.

/** One thing that the user did. Edits that follow each other under the same gesture make one undo step. */
export interface Gesture {
  /** As in "Undo: remove scan". */
  readonly label: string;
}

export interface Step<State> {
  readonly state: State;
  /** What led to this state; null for the first. */
  readonly gesture: Gesture | null;
}

export interface History<State> {
  /** Oldest first. */
  readonly past: readonly Step<State>[];
  readonly present: Step<State>;
  /** Nearest first. */
  readonly future: readonly Step<State>[];
}

export const MOST_UNDO_STEPS = 500;

export function startHistory<State>(state: State): History<State> {
  return { past: [], present: { state, gesture: null }, future: [] };
}

export function record<State>(history: History<State>, state: State, gesture: Gesture): History<State> {
  const { past, present } = history;
  if (state === present.state) return history;
  const earlier = gesture === present.gesture ? past : [...past, present].slice(-MOST_UNDO_STEPS);
  return { past: earlier, present: { state, gesture }, future: [] };
}

export function undo<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  const previous = past.at(-1);
  return previous ? { past: past.slice(0, -1), present: previous, future: [present, ...future] } : history;
}

export function redo<State>(history: History<State>): History<State> {
  const [next, ...future] = history.future;
  return next ? { past: [...history.past, history.present], present: next, future } : history;
}

/** Every state that undo and redo can reach, and the present one. */
export function reachableStates<State>({ past, present, future }: History<State>): State[] {
  return [...past, present, ...future].map((step) => step.state);
}
