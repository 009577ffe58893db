// Every change to a part, a lock or a constraint is fitted first, and kept only if it can hold.
import { formatList, plural } from '../../project/format.ts';
import { assemblyOf, withParts } from '../../project/part-edits.ts';
import { markedPhotos } from '../../project/photo-edits.ts';
import type { Evidence, PartRecord, Project } from '../../project/project.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import { nameOf } from '../../shapes/csg/part.ts';
import { enqueue, type Task } from '../state/activities.ts';
import { pool } from '../state/pool.ts';
import { commit, currentProject } from '../state/store.ts';
import { useModel } from './model-state.ts';
import { answer, hasModelChanged, loadSite, support } from './model-work.ts';

export const PART_FIT = { kind: 'link', subject: 'part', label: 'Fitting parts' } as const;

export interface Refit {
  /** By default what the part was last fitted to. */
  readonly use?: Evidence;
  /** Names the undo step. */
  readonly label?: string;
  /** Made in the same undo step. */
  readonly edit?: (project: Project) => Project;
  /** Parts that the edit cuts loose, and which are fitted again too. */
  readonly freed?: readonly number[];
}

/** The assembly's new records, or why there are none. */
async function fitAssembly(
  project: Project,
  id: number,
  use: Evidence | undefined,
  task: Task,
): Promise<PartRecord[] | string> {
  const { parts: before, constraints } = assemblyOf(project, id);
  const last = before.map(({ fittedTo }) => fittedTo ?? 'both');
  const wanted = use ?? (last.every((evidence) => evidence === last[0]) ? last[0] : 'both');
  const parts = before.map(({ part }) => part);
  const photos =
    wanted === 'points'
      ? []
      : markedPhotos(
          project,
          parts.map((part) => part.id),
          modelPoses(project),
        );
  if (use === 'photos' && photos.length === 0) return 'Mark its edges in a photo first.';
  const fittedTo = photos.length === 0 ? 'points' : wanted;
  const scans = fittedTo === 'photos' ? [] : (await loadSite(project, false)).scans;
  const { distance } = useModel.getState();
  const fit = await pool.run('refitParts', { scans, parts, constraints, photos, distance }, task);
  if (!fit.parts) return fit.reason;
  const limits = fit.active.map(({ text }) => text);
  return fit.parts.map((fitted, index) => ({
    ...before[index],
    ...fitted,
    status: 'fitted',
    fittedTo,
    limits,
  }));
}

/** A constraint that can hold may still drag a part off what was scanned. */
function hasLeftItsPoints({ id, points, fittedTo }: PartRecord, before: Project): boolean {
  return (
    fittedTo !== 'photos' && before.parts.some((earlier) => earlier.id === id && points < earlier.points / 2)
  );
}

/** Fits a part again with all that is joined to it, as one undo step. Tells whether that worked. */
export async function refitPart(
  id: number,
  { use, label = 'Refit part', edit = (project) => project, freed = [] }: Refit = {},
): Promise<boolean> {
  let worked = false;
  useModel.setState({ answer: null });
  await enqueue(PART_FIT, async (task) => {
    const basis = currentProject();
    if (!basis.parts.some((record) => record.id === id)) return;
    const edited = edit(basis);
    const fitted: PartRecord[] = [];
    for (const member of [id, ...freed]) {
      if (fitted.some((record) => record.id === member)) continue;
      const outcome = await fitAssembly(edited, member, use, task);
      if (typeof outcome === 'string') return answer(`${outcome} The previous fit stays.`, true);
      fitted.push(...outcome);
    }
    if (hasModelChanged(basis)) return;
    commit(label, (project) => withParts(edit(project), fitted));
    worked = true;
    const own = fitted.find((record) => record.id === id) as PartRecord;
    const others = fitted.length > 1 ? `, with ${plural(fitted.length - 1, 'other part')}` : '';
    const evidence = { points: support(own), photos: 'the photos', both: `the photos and ${support(own)}` };
    const lost = fitted.filter((record) => hasLeftItsPoints(record, basis)).map(({ part }) => nameOf(part));
    const warning =
      lost.length > 0 ? ` ${formatList(lost)} lost most points. Undo if that was not meant.` : '';
    answer(`Fitted to ${evidence[own.fittedTo ?? 'points']}${others}.${warning}`, lost.length > 0);
  });
  return worked;
}

/** For an edit that only takes a demand away, and so is made even if no new fit comes of it. */
export async function releasePart(
  id: number,
  refit: Refit & Required<Pick<Refit, 'label' | 'edit'>>,
): Promise<void> {
  if (!(await refitPart(id, refit))) commit(refit.label, refit.edit);
}
