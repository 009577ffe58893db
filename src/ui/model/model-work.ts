// What the user asks of the workers in the Model step.

import type { RunOptions } from '../../../workers/pool.ts';
import type { FitOutcome } from '../../../workers/shape-jobs.ts';
import type { ShownScan } from '../../../workers/site-loading.ts';
import type { Vector3 } from '../../math/vector.ts';
import { formatLength, plural } from '../../project/format.ts';
import { findScan, type Project } from '../../project/project.ts';
import {
  type AnchoredFit,
  anchor,
  placedShapes,
  withDetected,
  withFitted,
  withRefitted,
} from '../../project/shape-edits.ts';
import type { KindChoice } from '../../shapes/fit-simplest.ts';
import type { FittedShape } from '../../shapes/shape.ts';
import { attempt, cancelActivities, enqueue, type Task } from '../state/activities.ts';
import { pool } from '../state/pool.ts';
import { displays, preparedScans } from '../state/scan-data.ts';
import { commit, currentProject, useWorkbench } from '../state/store.ts';
import type { LassoRegion } from '../viewport/viewport-props.ts';
import type { PlacedScan } from './model-of.ts';
import { deselect, findItem, scansInScope, selectItem, useModel } from './model-state.ts';
import { partFor } from './use-deviations.ts';

export const DETECTION = { kind: 'link', subject: 'shapes', label: 'Detecting shapes' } as const;
export const FIT = { kind: 'link', subject: 'shape', label: 'Fitting a shape' } as const;

/** The scans that a job works on, as they lay when it began. */
export interface Site {
  readonly placed: readonly PlacedScan[];
  readonly scans: readonly ShownScan[];
}

export function answer(text: string, failed = false): void {
  useModel.setState({ answer: { text, failed } });
}

/** Tells the user too, if what a job began with has been edited since. */
export function hasModelChanged(basis: Project): boolean {
  const now = currentProject();
  const changed = (['shapes', 'parts', 'constraints', 'links', 'control'] as const).some(
    (key) => now[key] !== basis[key],
  );
  if (changed) answer('The project changed during the fit, so that was not kept. Try again.', true);
  return changed;
}

/** With `asShown`, only the unexplained points while only those are drawn. */
export async function loadSite(project: Project, asShown: boolean): Promise<Site> {
  const { scope, view, siteView } = useModel.getState();
  const placed = scansInScope(project, scope);
  const scans = placed.map(async ({ record, pose }): Promise<ShownScan> => {
    const { scan, viewpoint, freeSpace } = await preparedScans.load(project, record);
    const mask = asShown && view === 'Unexplained' ? partFor(siteView, project, record)?.mask : undefined;
    const only = mask && { mask, positions: (await displays.load(project, record)).positions };
    return { scan, viewpoint, freeSpace, pose, only };
  });
  return { placed, scans: await Promise.all(scans) };
}

/** Null if the scan has gone or changed its unit meanwhile. */
function anchorIn({ placed }: Site, fit: FittedShape, mainScan: number): AnchoredFit | null {
  const { record, pose } = placed[mainScan];
  return findScan(currentProject(), record.id)?.unit === record.unit ? anchor(fit, record.id, pose) : null;
}

export function detectShapes(): void {
  useModel.setState({ answer: null, tool: null });
  void enqueue(DETECTION, async (task) => {
    const site = await loadSite(currentProject(), false);
    const { shapes, mainScans } = await pool.run('detectShapes', { scans: site.scans }, task);
    const found = shapes.flatMap((fit, index) => anchorIn(site, fit, mainScans[index]) ?? []);
    const before = new Set(currentProject().shapes);
    const searched = site.placed.map(({ record }) => record.id);
    commit('Detect shapes', (project) => withDetected(project, searched, found));
    deselect();
    const added = currentProject().shapes.filter((record) => !before.has(record)).length;
    const known = found.length > added ? `, besides ${found.length - added} that the model already had` : '';
    if (found.length > 0) answer(`Found ${plural(added, 'shape')}${known}.`);
    else answer('No shapes were found. Click a surface, or lasso its points, to fit one yourself.', true);
  });
}

type Search = (scans: Site['scans'], options: RunOptions) => Promise<FitOutcome>;

/** A newer request takes the place of one that is under way. */
function runFit(asShown: boolean, search: Search, take: (fit: AnchoredFit) => void): void {
  cancelActivities(FIT.kind, FIT.subject);
  useModel.setState({ answer: null });
  void attempt(FIT, async (task: Task) => {
    const site = await loadSite(currentProject(), asShown);
    const outcome = await search(site.scans, task);
    if (!outcome.shape) return answer(outcome.reason, true);
    const fit = anchorIn(site, outcome, outcome.mainScan);
    if (fit) take(fit);
  });
}

export const support = ({ points, rms }: Pick<FittedShape, 'points' | 'rms'>): string =>
  `${plural(points, 'point')}, RMS ${formatLength(rms)}`;

function addFit(fit: AnchoredFit): void {
  const before = currentProject();
  const { project, id } = withFitted(before, fit);
  commit('Fit shape', () => project);
  const item = findItem(project, id);
  if (!item) return;
  selectItem(item);
  const replaced = before.shapes.length + 1 - project.shapes.length;
  if (project === before) answer(`${item.name} is already accepted here.`);
  else
    answer(
      `${item.name}: ${support(fit)}.${replaced > 0 ? ` It replaces ${plural(replaced, 'shape')}.` : ''}`,
    );
}

/** `point` is in project coordinates. */
export function fitAtPoint(point: Vector3): void {
  const { kind } = useModel.getState();
  runFit(true, (scans, task) => pool.run('fitAtPoint', { scans, point, kind }, task), addFit);
}

/** A click on a model where none of its points show means that model's surface, not what lies behind it. */
export function fitOnModel(id: number): void {
  const item = findItem(currentProject(), id);
  if (!item) return;
  selectItem(item);
  if (item.part) answer(`${item.name} is already fitted here.`);
  else if (item.status === 'accepted') answer(`${item.name} is already accepted here.`);
  else refitShape(id, useModel.getState().kind);
}

export function fitInLasso(lasso: LassoRegion): void {
  const { kind } = useModel.getState();
  const seesInside = useWorkbench.getState().view.seeInside;
  runFit(true, (scans, task) => pool.run('fitInLasso', { scans, lasso, kind, seesInside }, task), addFit);
}

/** Without `kind`, the shape keeps its kind. */
export function refitShape(id: number, kind?: KindChoice): void {
  const fitted = placedShapes(currentProject()).find((record) => record.id === id);
  if (!fitted) return;
  runFit(
    false,
    (scans, task) => pool.run('refitShape', { scans, fitted, kind }, task),
    (fit) => {
      commit(kind ? 'Change kind' : 'Refit shape', (project) => withRefitted(project, id, fit));
      const item = findItem(currentProject(), id);
      if (!item || useModel.getState().selectedId !== id) return;
      selectItem(item);
      answer(`Now ${support(fit)}; before, ${support(fitted)}.`);
    },
  );
}
