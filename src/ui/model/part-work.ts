// Making parts: from a lasso, or from detected shapes.

import { plural } from '../../project/format.ts';
import { kindsOf, withFoundPart, withKinds, withPipeRuns } from '../../project/part-edits.ts';
import { findScan, type Project, type ShapeRecord } from '../../project/project.ts';
import { nextModelId, placedShapes } from '../../project/shape-edits.ts';
import { attempt, cancelActivities, enqueue } from '../state/activities.ts';
import { notify } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { commit, currentProject, useWorkbench } from '../state/store.ts';
import type { LassoRegion } from '../viewport/viewport-props.ts';
import { countWords } from './count-words.ts';
import { deselect, findItem, type PartLasso, selectItem, useModel } from './model-state.ts';
import { answer, FIT, hasModelChanged, loadSite, support } from './model-work.ts';

export const PIPE_RUNS = { kind: 'link', subject: 'pipe runs', label: 'Joining pipe runs' } as const;

/** Without `kindId` the best kind is taken. With `earlier` the part takes the place of the one found then. */
function findPart(
  region: Pick<PartLasso, 'lasso' | 'seesInside'>,
  kindId: string | null,
  earlier?: PartLasso,
): void {
  cancelActivities(FIT.kind, FIT.subject);
  useModel.setState({ answer: null });
  void attempt({ ...FIT, label: 'Fitting a part' }, async (task) => {
    const all = kindsOf(currentProject());
    const chosen = all.filter(({ id }) => id === kindId);
    const kinds = chosen.length > 0 ? chosen : all;
    const { scans, placed } = await loadSite(currentProject(), !earlier);
    const { distance } = useModel.getState();
    const { lasso, seesInside } = region;
    const found = await pool.run('fitPartInLasso', { scans, lasso, seesInside, kinds, distance }, task);
    if (!found.part) return answer(found.reason, true);
    const before = currentProject();
    const { record } = placed[found.mainScan];
    if (findScan(before, record.id)?.unit !== record.unit) return;
    const id = earlier && findItem(before, earlier.id)?.part ? earlier.id : nextModelId(before);
    commit(earlier ? 'Change kind' : 'Fit part', (project) => withFoundPart(project, found, id, record.id));
    const item = findItem(currentProject(), id);
    if (!item) return;
    selectItem(item, true);
    const suggestions = earlier?.suggestions ?? found.suggestions;
    useModel.setState({ tool: null, partLasso: { lasso, seesInside, id, suggestions } });
    const now = currentProject();
    const shapes = before.shapes.length - now.shapes.length;
    const parts = before.parts.filter((old) => !now.parts.some((kept) => kept.id === old.id)).length;
    const opening = kinds.length > 1 ? `Suggested as the best of ${kinds.length} kinds` : 'Fitted';
    answer(
      `${opening}: ${support(found)}.${shapes + parts > 0 ? ` It replaces ${countWords(shapes, parts)}.` : ''}`,
    );
  });
}

export function fitPartInLasso(lasso: LassoRegion): void {
  findPart({ lasso, seesInside: useWorkbench.getState().view.seeInside }, useModel.getState().partKind);
}

export function changePartKind(earlier: PartLasso, kindId: string): void {
  findPart(earlier, kindId, earlier);
}

/** The shapes that a pipe run can be made of, in project coordinates. */
export function pipingOf(project: Project): ShapeRecord[] {
  return placedShapes(project).filter(({ shape }) => ['cylinder', 'torus', 'cone'].includes(shape.kind));
}

export function assemblePipeRuns(): void {
  useModel.setState({ answer: null, tool: null, partLasso: null });
  void enqueue(PIPE_RUNS, async (task) => {
    const basis = currentProject();
    const shapes = pipingOf(basis);
    const { scans } = await loadSite(basis, false);
    const runs = await pool.run('assemblePipeRuns', { scans, shapes }, task);
    if (runs.length === 0)
      return answer('No cylinders and elbows meet end to end, so there is nothing to join.', true);
    if (hasModelChanged(basis)) return;
    commit('Join pipe runs', (project) => withPipeRuns(project, shapes, runs));
    deselect();
    const joined = runs.flatMap(({ parts }) => parts).length;
    answer(`Joined ${plural(joined, 'shape')} into ${plural(runs.length, 'pipe run')}. They are parts now.`);
  });
}

export async function loadCatalogue(file: File): Promise<void> {
  const kinds = await attempt({ kind: 'link', subject: 'catalogue', label: `Reading ${file.name}` }, (task) =>
    pool.run('readCatalogue', { file }, task),
  );
  if (!kinds) return;
  commit('Load catalogue', (project) => withKinds(project, kinds));
  useModel.setState({ partKind: kinds[0].id });
  notify('info', `Added ${plural(kinds.length, 'kind')} of part from ${file.name}.`);
}
