// What the Model step shows. It is neither undone nor saved.

import { create } from 'zustand';
import type { DeviationView, ShapeView } from '../../features/detection/deviation-views.ts';
import type { Suggestion } from '../../features/parts/find-part.ts';
import type { Pose } from '../../math/pose.ts';
import type { Adjustment } from '../../project/joint-adjustment.ts';
import type { Project } from '../../project/project.ts';
import type { DistanceMethod } from '../../shapes/csg/part.ts';
import type { KindChoice } from '../../shapes/fit-simplest.ts';
import { viewport } from '../stage/viewport-handle.ts';
import { currentProject, useProject, useWorkbench } from '../state/store.ts';
import type { LassoRegion, Measure } from '../viewport/viewport-props.ts';
import { type Order, sortItems } from './model-columns.ts';
import type { Family, ModelItem } from './model-item.ts';
import { modelOf, type PlacedScan } from './model-of.ts';

export const VIEWS = ['Shapes', 'Deviations', 'Unexplained'] as const;

export type Tool = 'click' | 'lasso' | 'part';

/** A view, and the keys of the display clouds that it has values for, each with its measure for other points. */
export type Measured<View> = View & {
  readonly cloudKeys: readonly string[];
  readonly measures: readonly Measure[];
};

export interface PartLasso {
  readonly id: number;
  readonly lasso: LassoRegion;
  readonly seesInside: boolean;
  readonly suggestions: readonly Suggestion[];
}

export interface ModelState {
  /** The one scan to work in; null for all that are placed and visible. */
  readonly scope: number | null;
  readonly view: (typeof VIEWS)[number];
  /** Outlasts its model, so that undoing a deletion shows what came back. */
  readonly selectedId: number | null;
  /** Where in the list the selection last was. */
  readonly row: number;
  /** Whether the camera flew to the selection, and so has to come back. */
  readonly framed: boolean;
  readonly isolates: boolean;
  readonly hoveredId: number | null;
  readonly hidden: readonly Family[];
  readonly order: Order;
  readonly tableOpen: boolean;
  readonly tool: Tool | null;
  readonly kind: KindChoice;
  /** The id of the kind of part to fit; null to have one suggested. */
  readonly partKind: string | null;
  /** What the last part was found in, so that it can be given another kind. */
  readonly partLasso: PartLasso | null;
  readonly showsHandles: boolean;
  /** The selected part's pose while a handle is dragged. */
  readonly dragged: Pose | null;
  /** How a part's fit measures the points' distances. */
  readonly distance: DistanceMethod;
  /** What came of the last detection or fit. */
  readonly answer: { readonly text: string; readonly failed: boolean } | null;
  readonly adjustment: Adjustment | null;
  readonly siteView: Measured<DeviationView> | null;
  readonly ownView: (Measured<ShapeView> & { readonly version: number }) | null;
}

const AT_REST = {
  tool: null,
  hoveredId: null,
  answer: null,
  partLasso: null,
  showsHandles: false,
  dragged: null,
} as const;

const INITIAL: ModelState = {
  ...AT_REST,
  scope: null,
  view: 'Shapes',
  selectedId: null,
  row: 0,
  framed: false,
  isolates: true,
  hidden: [],
  order: { column: 'points', descending: true },
  tableOpen: true,
  kind: 'best',
  partKind: null,
  distance: 'exact',
  adjustment: null,
  siteView: null,
  ownView: null,
};

export const useModel = create<ModelState>(() => INITIAL);

useWorkbench.subscribe((state, previous) => {
  if (state.opened !== previous.opened) useModel.setState(INITIAL);
  if (previous.step === 'Model' && state.step !== 'Model') useModel.setState(AT_REST);
  // What it says is no longer true after an undo.
  if (state.history.future.length > previous.history.future.length)
    useModel.setState({ answer: null, partLasso: null });
});

/** The scans whose points are drawn, searched and fitted. */
export function scansInScope(project: Project, scope: number | null): PlacedScan[] {
  const { scans } = modelOf(project);
  const chosen = scans.filter(({ record }) => record.id === scope);
  return chosen.length > 0 ? chosen : scans.filter(({ record }) => record.visible);
}

export function listedItems(
  project: Project,
  { hidden, order }: Pick<ModelState, 'hidden' | 'order'>,
): ModelItem[] {
  return sortItems(
    modelOf(project).items.filter(({ family }) => !hidden.includes(family)),
    order,
  );
}

export function findItem(project: Project, id: number | null): ModelItem | undefined {
  return modelOf(project).items.find((item) => item.id === id);
}

export function useSelectedItem(): ModelItem | undefined {
  return findItem(
    useProject(),
    useModel(({ selectedId }) => selectedId),
  );
}

/** `fly` brings it into view, for a selection that was not made in the viewport. */
export function selectItem(item: ModelItem, fly = false): void {
  const { framed, hidden: before, order } = useModel.getState();
  const hidden = before.filter((family) => family !== item.family);
  const row = listedItems(currentProject(), { hidden, order }).findIndex(({ id }) => id === item.id);
  useModel.setState({ selectedId: item.id, row, hidden, framed: framed || fly, answer: null });
  if (fly) viewport.current?.frame(item.geometry.ball.center, item.geometry.ball.radius);
}

/** Takes the camera back to the site, if a selection took it away. */
export function returnCamera(): void {
  if (useModel.getState().framed) viewport.current?.fit();
  useModel.setState({ framed: false });
}

export function deselect(): void {
  returnCamera();
  useModel.setState({ selectedId: null, row: 0, answer: null, showsHandles: false });
}

/** The listed model one step on from the selected one, or from where that was. It goes round. */
export function neighbourOf(
  project: Project,
  step: 1 | -1,
  wanted: (item: ModelItem) => boolean = () => true,
): ModelItem | undefined {
  const state = useModel.getState();
  const listed = listedItems(project, state);
  const place = listed.findIndex(({ id }) => id === state.selectedId);
  const [before, after] = place < 0 ? [state.row, state.row] : [place, place + 1];
  const others = [...listed.slice(after), ...listed.slice(0, before)];
  return step > 0 ? others.find(wanted) : others.findLast(wanted);
}
