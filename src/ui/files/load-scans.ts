// From files and sample sites to scans in the project.
import type { Scan } from '../../cloud/scan.ts';
import type { Gesture } from '../../project/history.ts';
import { addScan, type NewScan, renameProject } from '../../project/scan-edits.ts';
import { withTargetSettings } from '../../project/target-edits.ts';
import type { Photo } from '../../shapes/photos/photo.ts';
import type { SAMPLE_SITES } from '../../simulation/sample-sites.ts';
import { addPhotos, photosWithScans } from '../photos/add-photos.ts';
import { attempt, type Task } from '../state/activities.ts';
import { goToStep } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { registerScan } from '../state/scan-registry.ts';
import { commit, currentProject } from '../state/store.ts';
import { registerAutomatically } from '../state/survey-run.ts';
import { type AskColumns, columnAsker } from './ColumnsDialog.tsx';

interface Loaded extends Omit<NewScan, 'id' | 'scan'> {
  readonly scans: readonly Scan[];
  /** A name for a project that begins with these scans, better than the first one's. */
  readonly title?: string;
  /** Of the sphere targets that the scans are known to hold. */
  readonly targetRadius?: number;
  /** Oriented, if at all, in these scans. */
  readonly photos?: readonly Photo[];
}

/** Reads the files side by side. One that fails or is cancelled does not stop the others. */
export async function loadFiles(files: readonly File[]): Promise<void> {
  const askColumns = columnAsker(files.length > 1);
  const loads = files.map((file) =>
    attempt({ kind: 'load', label: `Reading ${file.name}`, subject: file.name }, (task) =>
      readFile(file, askColumns, task),
    ),
  );
  await addInOrder({ label: 'Add scans' }, loads);
}

export async function loadSample(site: (typeof SAMPLE_SITES)[number]): Promise<void> {
  const { id, title } = site;
  const load = attempt({ kind: 'load', label: `Simulating ${title}`, subject: title }, async (task) => {
    const [scans, photos] = await Promise.all([
      pool.run('simulateSample', { id }, task),
      pool.run('samplePhotos', { id }, { signal: task.signal }),
    ]);
    const targetRadius = 'targetRadius' in site ? site.targetRadius : undefined;
    return { scans, photos, fileName: null, warnings: [], title, targetRadius };
  });
  await addInOrder({ label: 'Open sample site' }, [load]);
}

async function readFile(file: File, askColumns: AskColumns, task: Task): Promise<Loaded | undefined> {
  const input = { file, name: file.name };
  const read = await pool.run('read', input, task);
  if (!read.columnQuestion)
    return { ...read, photos: await photosWithScans(file, task), fileName: file.name };
  const columns = await askColumns(read.columnQuestion, task.signal);
  if (!columns) return undefined;
  return {
    ...(await pool.run('read', { ...input, options: { columns } }, task)),
    fileName: file.name,
    columns,
  };
}

/** The order given decides which scan is the reference, not the order in which the reads end. */
async function addInOrder(gesture: Gesture, loads: readonly Promise<Loaded | undefined>[]): Promise<void> {
  let added = false;
  for (const load of loads) {
    const loaded = await load;
    if (!loaded) continue;
    const { scans, title, targetRadius, photos = [], ...origin } = loaded;
    const isFirst = currentProject().scans.length === 0;
    for (const warning of origin.warnings) notify('warning', warning);
    const scanIds = scans.map((scan) => {
      const id = registerScan(scan);
      commit(gesture, (project) => addScan(project, { ...origin, id, scan }));
      return id;
    });
    addPhotos(gesture, photos, ({ scanIndex = 0 }) => scanIds[scanIndex]);
    if (isFirst && title) commit(gesture, (project) => renameProject(project, title));
    if (isFirst && targetRadius)
      commit(gesture, (project) => withTargetSettings(project, { radius: targetRadius }));
    if (!added) goToStep('Register');
    added = true;
  }
  if (added) registerAutomatically(gesture);
}
