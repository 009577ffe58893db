import { Copy, Download } from 'lucide-react';
import { METRES_PER_UNIT } from '../../cloud/units.ts';
import { uniqueFileNames } from '../../formats/file-names.ts';
import { matrixText } from '../../formats/matrix-text.ts';
import type { PlacedScan } from '../../formats/placed-scan.ts';
import type { Pose } from '../../math/pose.ts';
import { scale } from '../../math/vector.ts';
import type { Project, ScanRecord } from '../../project/project.ts';
import { download } from '../files/download.ts';
import { attempt, isRunning } from '../state/activities.ts';
import { notify, reportFailure } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { metricScans } from '../state/scan-data.ts';
import { projectOf, selectedScan, standing } from '../state/store.ts';
import type { Action } from './action.ts';

/** The scan's pose in its own unit, so that another program can apply it to the file as it is. */
export function poseForFile(project: Project, scan: ScanRecord): Pose | null {
  const pose = standing(project).scans.get(scan.id)?.pose;
  return pose ? { ...pose, translation: scale(pose.translation, 1 / METRES_PER_UNIT[scan.unit]) } : null;
}

/** Every scan that has a pose, in metres, under its present name. */
export async function placedScans(project: Project): Promise<PlacedScan[]> {
  const placed: PlacedScan[] = [];
  for (const record of project.scans) {
    const pose = standing(project).scans.get(record.id)?.pose;
    if (pose)
      placed.push({ scan: { ...(await metricScans.load(project, record)), name: record.name }, pose });
  }
  return placed;
}

function matrixAction(record: Omit<Action, 'plan'>, run: (text: string, scan: ScanRecord) => void): Action {
  return {
    ...record,
    plan(state): ReturnType<Action['plan']> {
      const scan = state.step === 'Export' && selectedScan(state);
      const pose = scan && poseForFile(projectOf(state), scan);
      return pose && (() => run(matrixText(pose), scan));
    },
  };
}

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify('info', 'The matrix is on the clipboard.');
  } catch (error) {
    reportFailure('Copying the matrix', error);
  }
}

function downloadMerged(project: Project): void {
  void attempt({ kind: 'export', label: 'Writing merged.ply' }, async (task) => {
    const { blob } = await pool.run('write', { scans: await placedScans(project), format: 'ply' }, task);
    if (blob) download(blob, 'merged.ply');
  });
}

export const EXPORT_ACTIONS = {
  copyMatrix: matrixAction({ label: 'Copy matrix', icon: Copy }, copy),
  downloadMatrix: matrixAction({ label: 'Download matrix', icon: Download }, (text, scan) =>
    download(new Blob([text], { type: 'text/plain' }), uniqueFileNames([`${scan.name}-matrix`], 'txt')[0]),
  ),
  downloadMerged: {
    label: 'Download merged PLY',
    icon: Download,
    plan: (state) =>
      projectOf(state).scans.length > 0 && !isRunning('export') && (() => downloadMerged(projectOf(state))),
  },
} satisfies Record<string, Action>;
