import { Copy, Download, FileText } from 'lucide-react';
import { create } from 'zustand';
import type { ExportFormatId } from '../../formats/export-formats.ts';
import { uniqueFileNames } from '../../formats/file-names.ts';
import { matricesCsv, matricesText, matrixText } from '../../formats/matrix-text.ts';
import type { PlacedScan } from '../../formats/placed-scan.ts';
import type { Pose } from '../../math/pose.ts';
import { sum } from '../../math/statistics.ts';
import { formatBytes, plural } from '../../project/format.ts';
import type { ModelFormatId } from '../../project/model-export/model-formats.ts';
import { modelToExport } from '../../project/model-export/model-of-project.ts';
import type { Project, ScanRecord } from '../../project/project.ts';
import { reportHtml } from '../../project/report/report.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import { poseInUnit, standingOf } from '../../project/standing.ts';
import { download } from '../files/download.ts';
import { saveFile } from '../files/save-file.ts';
import { countWords } from '../model/count-words.ts';
import { isRunning } from '../state/activities.ts';
import { notify, reportFailure } from '../state/notices.ts';
import { savingPool } from '../state/pool.ts';
import { metricScans } from '../state/scan-data.ts';
import { projectOf, selectedScan } from '../state/store.ts';
import type { Action } from './action.ts';

export interface ExportOptions {
  readonly format: ExportFormatId;
  readonly perScan: boolean;
  /** The side of the cubes to thin by, in metres. */
  readonly spacing: number | null;
  readonly modelFormat: ModelFormatId;
}

export const useExportOptions = create<ExportOptions>(() => ({
  format: 'e57',
  perScan: false,
  spacing: null,
  modelFormat: 'ifc',
}));

/** Null for a scan that is not placed. */
export function poseForFile(project: Project, scan: ScanRecord): Pose | null {
  const pose = standingOf(project).scans.get(scan.id)?.pose;
  return pose ? poseInUnit(pose, scan.unit) : null;
}

/** Every scan that has a pose, in metres, under its present name. */
export async function placedScans(project: Project): Promise<PlacedScan[]> {
  const placed: PlacedScan[] = [];
  for (const record of project.scans) {
    const pose = standingOf(project).scans.get(record.id)?.pose;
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

/** The formats take from 12 to about 50. */
const ROUGH_BYTES_A_POINT = 25;

async function exportScans(project: Project): Promise<void> {
  const { format, perScan, spacing } = useExportOptions.getState();
  // The ending keeps the name apart from that of the file which the project began with.
  const [name] = uniqueFileNames([project.name], perScan ? `${format}.zip` : format, '-registered');
  const saved = await saveFile(
    name,
    async (destination, task) => {
      const request = { scans: await placedScans(project), format, spacing: spacing ?? undefined };
      return savingPool.run('write', { ...request, bundled: perScan, destination }, task);
    },
    { roughBytes: ROUGH_BYTES_A_POINT * sum(project.scans.map(({ pointCount }) => pointCount)) },
  );
  if (saved)
    notify('info', `Wrote ${plural(saved.points, 'point')} to ${saved.name} (${formatBytes(saved.bytes)}).`);
}

async function exportModel(project: Project): Promise<void> {
  const format = useExportOptions.getState().modelFormat;
  const model = modelToExport(project);
  const saved = await saveFile(uniqueFileNames([project.name], format, '-model')[0], (destination, task) =>
    savingPool.run('writeModel', { model, format, destination }, task),
  );
  if (!saved) return;
  notify(
    'info',
    `Wrote ${countWords(model.shapes.length, model.parts.length)} to ${saved.name} (${formatBytes(saved.bytes)}).`,
  );
  for (const warning of saved.warnings) notify('warning', warning);
}

function matricesAction(label: string, extension: string, toText: typeof matricesText): Action {
  return {
    label,
    icon: Download,
    plan: (state) => () => {
      const project = projectOf(state);
      const poses = project.scans.flatMap((scan) => {
        const pose = poseForFile(project, scan);
        return pose ? [{ name: scan.name, pose }] : [];
      });
      download(new Blob([toText(poses)]), uniqueFileNames([project.name], extension, '-matrices')[0]);
    },
  };
}

/** Long enough for the new tab to be reloaded while it is being read. */
const REPORT_MILLISECONDS = 3_600_000;

function reportAction(record: Omit<Action, 'plan'>, run: (report: Blob, project: Project) => void): Action {
  return {
    ...record,
    plan(state): ReturnType<Action['plan']> {
      const project = projectOf(state);
      const write = (): Blob => new Blob([reportHtml(project, new Date())], { type: 'text/html' });
      return project.scans.length > 0 && !isRunning('survey') && (() => run(write(), project));
    },
  };
}

function openReport(report: Blob): void {
  const address = URL.createObjectURL(report);
  setTimeout(() => URL.revokeObjectURL(address), REPORT_MILLISECONDS);
  if (!window.open(address))
    notify('warning', 'The browser blocked the new tab. Download the report instead.');
}

export const EXPORT_ACTIONS = {
  openReport: reportAction({ label: 'Open report', icon: FileText }, openReport),
  downloadReport: reportAction({ label: 'Download report', icon: Download }, (report, { name }) =>
    download(report, uniqueFileNames([name], 'html', '-report')[0]),
  ),
  copyMatrix: matrixAction({ label: 'Copy matrix', icon: Copy }, copy),
  downloadMatrix: matrixAction({ label: 'Download matrix', icon: Download }, (text, scan) =>
    download(new Blob([text]), uniqueFileNames([scan.name], 'txt', '-matrix')[0]),
  ),
  matricesText: matricesAction('All as text', 'txt', matricesText),
  matricesCsv: matricesAction('All as CSV', 'csv', matricesCsv),
  exportScans: {
    label: 'Export scans',
    icon: Download,
    plan: (state) =>
      projectOf(state).scans.length > 0 && !isRunning('export') && (() => void exportScans(projectOf(state))),
  },
  exportModel: {
    label: 'Export model',
    icon: Download,
    plan(state): ReturnType<Action['plan']> {
      const project = projectOf(state);
      const poses = modelPoses(project);
      const hasModels = [...project.shapes, ...project.parts].some(({ scanId }) => poses.has(scanId));
      return hasModels && !isRunning('export') && (() => void exportModel(project));
    },
  },
} satisfies Record<string, Action>;
