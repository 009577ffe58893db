// What the overview remembers while the user looks at one link and comes back.
import { create } from 'zustand';
import type { SheetPoint } from '../../project/site-plan-layout.ts';
import { useWorkbench } from '../state/store.ts';
import type { ColumnName } from './link-columns.ts';

/** The plan's size against the one that fits, and how far the pane's middle is from that plan's, in its pixels. */
export interface PlanView extends SheetPoint {
  readonly zoom: number;
}

interface OverviewState {
  readonly sortBy: ColumnName;
  /** Each column sorts the worst to the top, unless this is set. */
  readonly reversed: boolean;
  /** The table lists only this scan's links. */
  readonly stationId: number | null;
  readonly view: PlanView;
}

export const FITTED: PlanView = { zoom: 1, x: 0, y: 0 };

const INITIAL: OverviewState = { sortBy: 'quality', reversed: false, stationId: null, view: FITTED };

export const useOverview = create<OverviewState>(() => INITIAL);

useWorkbench.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useOverview.setState(INITIAL);
});
