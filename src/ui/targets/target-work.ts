// What the user asks of the workers in the Targets step.
import { InputError, isInputError } from '../../cloud/input-error.ts';
import { type MeasuredSphere, targetAt } from '../../features/targets/target.ts';
import type { TargetSettings } from '../../features/targets/target-settings.ts';
import { compose, invert, transformPoint } from '../../math/pose.ts';
import { distance, type Vector3 } from '../../math/vector.ts';
import { formatList } from '../../project/format.ts';
import { findScan, type Project, type ScanRecord } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { addTarget, reopenDoubtfulLinks, withTargetSettings } from '../../project/target-edits.ts';
import { attempt, cancelActivities, enqueue, type Task } from '../state/activities.ts';
import { quickPool } from '../state/pool.ts';
import { metricScans } from '../state/scan-data.ts';
import { commit, currentProject } from '../state/store.ts';
import { aheadOfSurvey, registerAutomatically, searchScans } from '../state/survey-run.ts';
import { selectTarget, useTargets } from './targets-state.ts';

export const SEARCH = { kind: 'link', subject: 'targets', label: 'Looking for targets' } as const;
export const FIT = { kind: 'link', subject: 'sphere', label: 'Fitting a sphere' } as const;

/** The project changes only once all scans are searched, so a cancelled search leaves it as it was. */
export function findTargets(settings: TargetSettings): void {
  const gesture = { label: 'Find targets' };
  cancelActivities(SEARCH.kind, SEARCH.subject);
  const work = async (task: Task): Promise<void> => {
    await searchScans(gesture, withTargetSettings(currentProject(), settings), task);
    useTargets.setState({ selected: null, answer: null });
    registerAutomatically(gesture);
  };
  aheadOfSurvey(() => void enqueue(SEARCH, work));
}

/** A registration under way starts over, since what it finds would rest on the former targets. */
export function editTargets(label: string, edit: (project: Project) => Project): void {
  useTargets.setState({ answer: null });
  aheadOfSurvey(() => commit(label, edit));
}

/** Fits a sphere near the first of `places` that has one, and then in the other scans that missed it. */
export function fitTargetAt(scanId: number, places: readonly Vector3[]): void {
  cancelActivities(FIT.kind, FIT.subject);
  void attempt(FIT, async (task) => {
    const project = currentProject();
    const scan = findScan(project, scanId);
    if (!scan) return;
    try {
      const sphere = await fitFirst(project, scan, places, task);
      const spheres = await fitInOtherScans(project, scan, sphere, task);
      if (!targetAt(scan.targets, sphere.center)) spheres.set(scanId, sphere);
      task.signal.throwIfAborted();
      takeSpheres(spheres, scanId, sphere.center);
    } catch (error) {
      if (!isInputError(error)) throw error;
      useTargets.setState({ answer: { text: error.message, failed: true } });
    }
  });
}

async function fitFirst(
  project: Project,
  record: ScanRecord,
  [point, ...others]: readonly Vector3[],
  { signal }: Pick<Task, 'signal'>,
  radius?: number,
): Promise<MeasuredSphere> {
  const { targets: settings } = project.settings;
  if (!settings || !record.targets)
    throw new InputError(`${record.name} has not been searched yet. Find its targets first.`);
  if (!point) throw new InputError('The scanner had no return there. Click on the sphere itself.');
  const input = {
    scan: await metricScans.load(project, record),
    point,
    settings: { ...settings, radius: radius ?? settings.radius },
    searches: record.targets.searches,
  };
  return quickPool.run('fitTargetNear', input, { signal }).catch((error) => {
    if (others.length === 0 || !isInputError(error)) throw error;
    return fitFirst(project, record, others, { signal }, radius);
  });
}

/** In 3D the scans lie in each other, and a click cannot tell which of them missed the sphere. */
async function fitInOtherScans(
  project: Project,
  clicked: ScanRecord,
  { center, radius }: MeasuredSphere,
  task: Task,
): Promise<Map<number, MeasuredSphere>> {
  const { scans } = standingOf(project);
  const own = scans.get(clicked.id);
  const spheres = new Map<number, MeasuredSphere>();
  for (const [index, scan] of project.scans.entries()) {
    task.onProgress(index / project.scans.length, scan.name);
    const other = scans.get(scan.id);
    if (scan === clicked || !own || other?.group !== own.group) continue;
    const expected = transformPoint(compose(invert(other.poseInGroup), own.poseInGroup), center);
    if (targetAt(scan.targets, expected)) continue;
    const sphere = await fitFirst(project, scan, [expected], task, radius).catch((error) => {
      if (!isInputError(error)) throw error;
    });
    if (sphere && distance(sphere.center, expected) < radius) spheres.set(scan.id, sphere);
  }
  return spheres;
}

function takeSpheres(spheres: ReadonlyMap<number, MeasuredSphere>, clickedId: number, center: Vector3): void {
  const gesture = { label: 'Add target' };
  const scanIds = [...spheres.keys()];
  aheadOfSurvey(() => commit(gesture, (project) => addTarget(project, spheres)));
  const added = currentProject();
  commit(gesture, (project) => reopenDoubtfulLinks(project, scanIds));
  if (currentProject() !== added) registerAutomatically(gesture);

  const target = targetAt(findScan(added, clickedId)?.targets, center);
  if (!target) return;
  selectTarget({ scanId: clickedId, targetId: target.id });
  const names = added.scans.filter(({ id }) => spheres.has(id)).map(({ name }) => name);
  const text =
    names.length > 0
      ? `Added ${target.name} to ${formatList(names, 3)}.`
      : `This is ${target.name}, which is a target already.`;
  useTargets.setState({ answer: { text, failed: false } });
}
