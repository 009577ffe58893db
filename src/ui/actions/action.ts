import type { LucideIcon } from 'lucide-react';
import { useActivities } from '../state/activities.ts';
import { useArrivals } from '../state/derived.ts';
import { useWorkbench, type WorkbenchState } from '../state/store.ts';

/** One thing that the user can do. Buttons, keys and the list of keys all come from this record. */
export interface Action {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** As in "Mod+Shift+Z", where Mod is Ctrl, or Command on a Mac. The first is the one shown. */
  readonly shortcuts?: readonly string[];
  /** True if holding the key repeats it. */
  readonly repeats?: boolean;
  /** What the action would do in this state, or a falsy value where it is not available. */
  plan(state: WorkbenchState): ((repeated: boolean) => void) | false | null | undefined;
}

/** Runs the action if it is available, and says whether it was. */
export function perform(action: Action, repeated = false): boolean {
  const run = action.plan(useWorkbench.getState());
  if (run && (!repeated || action.repeats)) run(repeated);
  return Boolean(run);
}

export function useIsAvailable(action: Action): boolean {
  // Plans also look at what is running and at what the workers have delivered.
  useActivities(({ activities }) => activities.map((activity) => activity.id).join());
  useArrivals();
  return useWorkbench((state) => Boolean(action.plan(state)));
}
