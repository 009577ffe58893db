// From files and sample sites to scans in the project.
import { InputError } from '../../cloud/input-error.ts';
import type { Scan } from '../../cloud/scan.ts';
import type { Gesture } from '../../project/history.ts';
import { addScan } from '../../project/scan-edits.ts';
import type { SAMPLE_SITES } from '../../simulation/sample-sites.ts';
import { attempt, type Task } from '../state/activities.ts';
import { goToStep } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { registerScan } from '../state/scan-registry.ts';
import { commit } from '../state/store.ts';
import { registerAutomatically } from '../state/survey-run.ts';

interface Loaded {
  readonly scans: readonly Scan[];
  readonly fileName: string | null;
  readonly warnings: readonly string[];
}

/** Reads the files side by side. One that fails or is cancelled does not stop the others. */
export async function loadFiles(files: readonly File[]): Promise<void> {
  const loads = files.map((file) =>
    attempt({ kind: 'load', label: `Reading ${file.name}`, subject: file.name }, (task) =>
      readFile(file, task),
    ),
  );
  await addInOrder({ label: 'Add scans' }, loads);
}

export async function loadSample({ id, title }: (typeof SAMPLE_SITES)[number]): Promise<void> {
  const load = attempt({ kind: 'load', label: `Simulating ${title}`, subject: title }, async (task) => ({
    scans: await pool.run('simulateSample', { id }, task),
    fileName: null,
    warnings: [],
  }));
  await addInOrder({ label: 'Open sample site' }, [load]);
}

async function readFile(file: File, task: Task): Promise<Loaded> {
  const { scans, warnings, columnQuestion } = await pool.run('read', { file, name: file.name }, task);
  if (columnQuestion) throw new InputError(columnQuestion.message);
  return { scans, warnings, fileName: file.name };
}

/** The order given decides which scan is the reference, not the order in which the reads end. */
async function addInOrder(gesture: Gesture, loads: readonly Promise<Loaded | undefined>[]): Promise<void> {
  let added = false;
  for (const load of loads) {
    const loaded = await load;
    if (!loaded) continue;
    const { scans, fileName, warnings } = loaded;
    for (const warning of warnings) notify('warning', warning);
    for (const scan of scans) {
      commit(gesture, (project) => addScan(project, { id: registerScan(scan), scan, fileName, warnings }));
    }
    if (!added) goToStep('Register');
    added = true;
  }
  if (added) registerAutomatically(gesture);
}
