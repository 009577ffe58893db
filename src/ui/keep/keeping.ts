// How safe the open project is.
import { create } from 'zustand';
import type { Project } from '../../project/project.ts';

export interface KeepingState {
  /** The open project's place in the browser's storage, once it has one. */
  readonly id: string | null;
  readonly saving: boolean;
  /** Why the browser does not hold all of it, as a sentence for the user. */
  readonly problem: string | null;
  /** The document as it was last saved to a file or opened from one. */
  readonly filed: Project | null;
}

export const NOTHING_KEPT: KeepingState = { id: null, saving: false, problem: null, filed: null };

export const useKeeping = create<KeepingState>(() => NOTHING_KEPT);
