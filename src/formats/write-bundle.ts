import { type Progress, partOf } from '../math/progress.ts';
import type { OpenFile } from './byte-source.ts';
import { uniqueFileNames } from './file-names.ts';
import { type ByteSink, type WriteRequest, type WriteResult, writeScans } from './write-scans.ts';
import { writeZip } from './zip.ts';

/** A ZIP archive with one file for each scan, named after it. */
export async function writeBundle(
  request: WriteRequest,
  sink: ByteSink,
  progress: Progress,
  open?: OpenFile,
): Promise<WriteResult> {
  const { scans, format } = request;
  const names = uniqueFileNames(
    scans.map(({ scan }) => scan.name),
    format,
  );
  let points = 0;
  const entries = scans.map((scan, index) => ({
    name: names[index],
    async write(entrySink: ByteSink): Promise<void> {
      const share = partOf(progress, index / scans.length, (index + 1) / scans.length);
      const written = await writeScans({ ...request, scans: [scan] }, entrySink, share, open);
      points += written.points;
    },
  }));
  const bytes = await writeZip(entries, new Date(), sink);
  return { points, bytes };
}
