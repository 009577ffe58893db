import {
  ArrowRight,
  Check,
  CheckCheck,
  Component,
  Focus,
  Lasso,
  MousePointerClick,
  Move3d,
  RefreshCw,
  ScanSearch,
  Trash2,
  Waypoints,
  X,
} from 'lucide-react';
import type { Project } from '../../project/project.ts';
import { removeModels, setModelStatus } from '../../project/shape-edits.ts';
import type { KindChoice } from '../../shapes/fit-simplest.ts';
import type { Action } from '../actions/action.ts';
import { isRunning } from '../state/activities.ts';
import { commit, projectOf } from '../state/store.ts';
import type { ModelItem } from './model-item.ts';
import { modelOf } from './model-of.ts';
import {
  deselect,
  findItem,
  listedItems,
  type ModelState,
  neighbourOf,
  returnCamera,
  scansInScope,
  selectItem,
  type Tool,
  useModel,
  VIEWS,
} from './model-state.ts';
import { DETECTION, detectShapes, refitShape } from './model-work.ts';
import { assemblePipeRuns, PIPE_RUNS, pipingOf } from './part-work.ts';
import { refitPart } from './refit-part.ts';
import { SHAPE_FAMILIES } from './shape-item.ts';

type Plan = ReturnType<Action['plan']>;
type Described = Omit<Action, 'plan'>;

/** In the order of their number keys. */
export const KIND_CHOICES: readonly (readonly [KindChoice, string])[] = [
  ['best', 'Best fit'],
  ...(['plane', 'cylinder', 'torus', 'cone', 'sphere'] as const).map(
    (kind) => [kind, SHAPE_FAMILIES[kind].name] as const,
  ),
];

export function modelAction(record: Described, plan: (project: Project, model: ModelState) => Plan): Action {
  return {
    ...record,
    plan: (state) => state.step === 'Model' && plan(projectOf(state), useModel.getState()),
  };
}

function selectionAction(record: Described, plan: (item: ModelItem, model: ModelState) => Plan): Action {
  return modelAction(record, (project, model) => {
    const item = findItem(project, model.selectedId);
    return item && plan(item, model);
  });
}

function stepAction(record: Described, step: 1 | -1, wanted?: (item: ModelItem) => boolean): Action {
  return modelAction({ ...record, repeats: true }, (project) => {
    const item = neighbourOf(project, step, wanted);
    return item && (() => selectItem(item, true));
  });
}

function toolAction(record: Described, tool: Tool): Action {
  return modelAction(
    record,
    (project, model) =>
      scansInScope(project, model.scope).length > 0 &&
      (() => useModel.setState({ tool: model.tool === tool ? null : tool, answer: null })),
  );
}

const isOpen = ({ status }: ModelItem): boolean => status !== 'accepted';

/** For the listed models that are not accepted yet. */
function restAction(record: Described, edit: (project: Project, ids: number[]) => Project): Action {
  return modelAction(record, (project, model) => {
    const ids = listedItems(project, model)
      .filter(isOpen)
      .map(({ id }) => id);
    return ids.length > 0 && (() => commit(record.label, (now) => edit(now, ids)));
  });
}

/** While a tool is in hand the key chooses what it fits, and otherwise it changes the selected shape. */
function kindAction([kind, name]: (typeof KIND_CHOICES)[number], number: number): [string, Action] {
  const action = modelAction(
    { label: `Kind: ${name.toLowerCase()}`, shortcuts: [`${number}`] },
    (project, { tool, selectedId }) => {
      const item = tool ? undefined : findItem(project, selectedId);
      return () => (item && !item.part ? refitShape(item.id, kind) : useModel.setState({ kind }));
    },
  );
  return [kind, action];
}

export const MODEL_ACTIONS = {
  detect: modelAction(
    { label: 'Detect shapes', icon: ScanSearch, shortcuts: ['G'] },
    (project, { scope }) =>
      scansInScope(project, scope).length > 0 &&
      !isRunning(DETECTION.kind, DETECTION.subject) &&
      detectShapes,
  ),
  click: toolAction({ label: 'Click a surface', icon: MousePointerClick, shortcuts: ['P'] }, 'click'),
  lasso: toolAction({ label: 'Lasso points', icon: Lasso, shortcuts: ['L'] }, 'lasso'),
  lassoPart: toolAction({ label: 'Lasso a part', icon: Component, shortcuts: ['T'] }, 'part'),
  pipeRuns: modelAction(
    { label: 'Join pipe runs', icon: Waypoints, shortcuts: ['J'] },
    (project, { scope }) =>
      scansInScope(project, scope).length > 0 &&
      pipingOf(project).length > 1 &&
      !isRunning(PIPE_RUNS.kind, PIPE_RUNS.subject) &&
      assemblePipeRuns,
  ),
  handles: selectionAction(
    { label: 'Move and turn the part', icon: Move3d, shortcuts: ['N'] },
    ({ part }, { showsHandles }) =>
      part && (() => useModel.setState({ showsHandles: !showsHandles, tool: null })),
  ),
  next: stepAction({ label: 'Next shape', shortcuts: [']'] }, 1),
  previous: stepAction({ label: 'Previous shape', shortcuts: ['['] }, -1),
  check: stepAction({ label: 'Next shape to check', icon: ArrowRight, shortcuts: ['C'] }, 1, isOpen),
  accept: selectionAction(
    { label: 'Accept shape', icon: Check, shortcuts: ['A'] },
    (item) =>
      isOpen(item) &&
      (() =>
        commit(item.part ? 'Accept part' : 'Accept shape', (project) =>
          setModelStatus(project, [item.id], 'accepted'),
        )),
  ),
  refit: selectionAction(
    { label: 'Refit shape', icon: RefreshCw, shortcuts: ['R'] },
    ({ id, part }) =>
      () =>
        part ? void refitPart(id) : refitShape(id),
  ),
  remove: selectionAction(
    { label: 'Delete shape', icon: Trash2, shortcuts: ['Delete', 'Backspace'] },
    (item) => () => {
      selectItem(item);
      commit(item.part ? 'Delete part' : 'Delete shape', (project) => removeModels(project, [item.id]));
      returnCamera();
    },
  ),
  isolate: selectionAction(
    { label: 'Isolate the selected shape', icon: Focus, shortcuts: ['X'] },
    (_, { isolates }) =>
      () =>
        useModel.setState({ isolates: !isolates }),
  ),
  leave: modelAction(
    { label: 'Put the tool away, or deselect', icon: X, shortcuts: ['Escape'] },
    (project, { tool, selectedId }) =>
      tool
        ? () => useModel.setState({ tool: null, answer: null })
        : findItem(project, selectedId) && deselect,
  ),
  nextView: modelAction(
    { label: 'Shapes, deviations, unexplained', shortcuts: ['M'] },
    (project, { view }) =>
      modelOf(project).items.length > 0 && (() => showView(VIEWS[(VIEWS.indexOf(view) + 1) % VIEWS.length])),
  ),
  acceptRest: restAction({ label: 'Accept the rest', icon: CheckCheck }, (project, ids) =>
    setModelStatus(project, ids, 'accepted'),
  ),
  removeRest: restAction({ label: 'Delete the rest', icon: Trash2 }, removeModels),
  ...Object.fromEntries(KIND_CHOICES.map(kindAction)),
} satisfies Record<string, Action>;

/** These views are of the whole site, so they end an isolation. */
export function showView(view: ModelState['view']): void {
  if (useModel.getState().isolates) deselect();
  useModel.setState({ view });
}
