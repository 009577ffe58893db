// From files and sample sites to scans in the project.
import type { PreviewMessage } from '../../../workers/file-jobs.ts';
import type { Scan } from '../../cloud/scan.ts';
import type { Gesture } from '../../project/history.ts';
import { addScan, type NewScan, renameProject } from '../../project/scan-edits.ts';
import { withTargetSettings } from '../../project/target-edits.ts';
import type { Photo } from '../../shapes/photos/photo.ts';
import type { SAMPLE_SITES } from '../../simulation/sample-sites.ts';
import { addPhotos, photosWithScans } from '../photos/add-photos.ts';
import { endPreview, showPreview } from '../stage/previews.ts';
import { attempt, type Task } from '../state/activities.ts';
import { goToStep } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { registerScan, withRoom } from '../state/scan-registry.ts';
import { commit, currentProject } from '../state/store.ts';
import { registerAutomatically } from '../state/survey-run.ts';
import { type AskColumns, columnAsker } from './ColumnsDialog.tsx';
import { folderOf } from './folders.ts';

interface Loaded extends Omit<NewScan, 'id' | 'scan'> {
  readonly scans: readonly Scan[];
  /** A name for a project that begins with these scans, better than the first one's. */
  readonly title?: string;
  /** Of the sphere targets that the scans are known to hold. */
  readonly targetRadius?: number;
  /** Oriented, if at all, in these scans. */
  readonly photos?: readonly Photo[];
}

/** Of the files of one drop, and of the scans of one file. More would only slow the reading down. */
const MOST_PREVIEWED = 8;

/** Milliseconds. A file that is read sooner would only be slowed down by a preview. */
const PREVIEW_DELAY = 600;

let previewChannels = 0;

/** Reads the files side by side. One that fails or is cancelled does not stop the others. */
export function loadFiles(files: readonly File[]): Promise<void> {
  const askColumns = columnAsker(files.length > 1);
  return withRoom(async (room) => {
    const previews = files.map((_, index) => (index < MOST_PREVIEWED ? openPreviews() : undefined));
    const loads = files.map(async (file, index) => {
      const request = { room: room / files.length, previewChannel: previews[index]?.name };
      const loaded = await attempt(
        { kind: 'load', label: `Reading ${file.name}`, subject: file.name },
        (task) => readFile(file, request, askColumns, task),
      );
      if (!loaded) previews[index]?.end();
      return loaded && { ...loaded, title: folderOf(file) };
    });
    await addInOrder({ label: 'Add scans' }, loads, (index) => previews[index]?.end());
  });
}

/** Draws what a worker posts on the channel of this name while it reads one file. */
function openPreviews(): { name: string; end(): void } {
  const name = `preview ${performance.timeOrigin} ${++previewChannels}`;
  const channel = new BroadcastChannel(name);
  const samples = new Map<string, Scan>();
  let isShown = false;
  const timer = setTimeout(() => {
    isShown = true;
    for (const [key, sample] of samples) showPreview(key, sample);
  }, PREVIEW_DELAY);
  channel.onmessage = ({ data: { scanNumber, sample } }: MessageEvent<PreviewMessage>): void => {
    if (scanNumber >= MOST_PREVIEWED) return;
    const key = `${name} ${scanNumber}`;
    samples.set(key, sample);
    if (isShown) showPreview(key, sample);
  };
  const end = (): void => {
    clearTimeout(timer);
    channel.close();
    for (const key of samples.keys()) endPreview(key);
  };
  return { name, end };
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

async function readFile(
  file: File,
  { room, previewChannel }: { room: number; previewChannel?: string },
  askColumns: AskColumns,
  task: Task,
): Promise<Loaded | undefined> {
  const input = { file, name: file.name, options: { room }, previewChannel };
  const read = await pool.run('read', input, task);
  if (!read.columnQuestion)
    return { ...read, photos: await photosWithScans(file, task), fileName: file.name };
  const columns = await askColumns(read.columnQuestion, task.signal);
  if (!columns) return undefined;
  return {
    ...(await pool.run('read', { ...input, options: { columns, room } }, task)),
    fileName: file.name,
    columns,
  };
}

/** The order given decides which scan is the reference, not the order in which the reads end. */
async function addInOrder(
  gesture: Gesture,
  loads: readonly Promise<Loaded | undefined>[],
  onAdded?: (index: number) => void,
): Promise<void> {
  let added = false;
  for (const [index, load] of loads.entries()) {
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
    onAdded?.(index);
  }
  if (added) registerAutomatically(gesture);
}
