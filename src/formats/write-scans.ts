import { InputError } from '../cloud/input-error.ts';
import { ignoreProgress, type Progress, partOf } from '../math/progress.ts';
import { CHUNK_BYTES, type OpenFile, openBlob } from './byte-source.ts';
import { writeE57 } from './e57/write-e57.ts';
import { EXPORT_FORMATS, type ExportFormatId } from './export-formats.ts';
import { writeLas } from './las/write-las.ts';
import { type PlacedScan, streamed, totalPoints } from './placed-scan.ts';
import { writePly } from './ply/write-ply.ts';
import { writePtx } from './ptx/write-ptx.ts';
import { thinScans } from './thinning.ts';
import type { Writer } from './writing.ts';
import { writeXyz } from './xyz/write-xyz.ts';

export interface WriteRequest {
  readonly scans: readonly PlacedScan[];
  readonly format: ExportFormatId;
  /** Keeps one point in each cube of this side, in metres. */
  readonly spacing?: number;
}

export interface WriteResult {
  readonly points: number;
  readonly bytes: number;
}

/** Takes the next bytes of a file. The writer waits for it, so a slow disk fills no memory. */
export type ByteSink = (chunk: Uint8Array<ArrayBuffer>) => Promise<unknown> | unknown;

const WRITERS: Record<ExportFormatId, Writer> = {
  e57: writeE57,
  las: writeLas,
  ptx: writePtx,
  ply: writePly,
  xyz: writeXyz,
};

const THINNING_SHARE = 0.5;

export async function writeScans(
  { scans: placed, format, spacing }: WriteRequest,
  sink: ByteSink,
  progress: Progress = ignoreProgress,
  open: OpenFile = openBlob,
): Promise<WriteResult> {
  const all = placed.map((scan) => streamed(scan, open));
  if (totalPoints(all) === 0) throw new InputError('There are no points to write.');
  const apart = EXPORT_FORMATS.some(({ id, keepsScans }) => id === format && keepsScans);
  const scans = spacing ? await thinScans(all, spacing, apart, partOf(progress, 0, THINNING_SHARE)) : all;
  let piece = new Uint8Array(CHUNK_BYTES);
  let [bytes, filled] = [0, 0];
  for await (const chunk of WRITERS[format](scans, partOf(progress, spacing ? THINNING_SHARE : 0, 1))) {
    for (let taken = 0; taken < chunk.length; ) {
      const part = chunk.subarray(taken, taken + CHUNK_BYTES - filled);
      piece.set(part, filled);
      taken += part.length;
      filled += part.length;
      if (filled < CHUNK_BYTES) continue;
      await sink(piece);
      [piece, filled] = [new Uint8Array(CHUNK_BYTES), 0];
    }
    bytes += chunk.length;
  }
  if (filled > 0) await sink(piece.slice(0, filled));
  return { points: totalPoints(scans), bytes };
}
