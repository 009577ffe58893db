// All the points of a scan, wherever they are: in memory, in the file that they came from, or in a saved project.
import { InputError } from '../cloud/input-error.ts';
import { holdsAll, type Scan, totalCount } from '../cloud/scan.ts';
import {
  type Allocate,
  arraysOf,
  blankScan,
  plainArray,
  ScanFiller,
  sampledAmong,
  sampleRoom,
  sliceOf,
} from '../cloud/scan-sample.ts';
import {
  type Chunk,
  chunkCount,
  chunkSpan,
  type FileRecords,
  probeIndices,
  type SavedArrays,
  type WholeScan,
} from '../cloud/whole-scan.ts';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import { indices } from '../math/selection.ts';
import { type Vector3, vectorAt } from '../math/vector.ts';
import { type ByteSource, type OpenFile, readExactly, UNREADABLE } from './byte-source.ts';
import type { Points } from './decode-blocks.ts';
import { namingFile } from './reading.ts';
import { revisit } from './revisit.ts';

/** In the file's order; all of them, or those given, which must rise. */
export async function* readChunks(
  scan: Scan,
  open: OpenFile,
  chunks: readonly number[] = indices(chunkCount(scan)),
): AsyncGenerator<Chunk> {
  const { whole } = scan;
  const stored = whole && !holdsAll(scan) && chunks.length > 0 && storedPoints(scan, whole, open, chunks);
  for (const chunk of chunks) {
    const [first, end] = chunkSpan(scan, chunk);
    const points = stored ? ((await stored.next()).value as Points) : sliceOf(scan, first, end);
    yield { ...scan, ...points, origin: scan.origin, whole: undefined, chunk, first };
  }
}

/** If a file fails, the next one takes over. */
async function* storedPoints(
  scan: Scan,
  whole: WholeScan,
  open: OpenFile,
  chunks: readonly number[],
): AsyncGenerator<Points> {
  const files = [...whole.files];
  let done = 0;
  for (const file of files) {
    const { content } = file;
    const left = chunks.slice(done);
    const decoded =
      'places' in content
        ? revisit(open(file), asWanted(content, scan), chunkCount(scan), left)
        : savedPoints(() => open(file), content, scan, left);
    try {
      for await (const points of decoded) {
        const [first, end] = chunkSpan(scan, chunks[done]);
        if (points.count !== end - first) throw new InputError(UNREADABLE);
        if (whole.factor !== 1) multiply(points.positions, whole.factor);
        done++;
        yield points;
      }
      return;
    } catch (error) {
      if (file === files.at(-1)) throw namingFile(file.name, error);
    }
  }
}

function asWanted(records: FileRecords, { intensities, colors, grid }: Scan): FileRecords {
  const { decoding } = records;
  const wanted = {
    intensity: intensities && decoding.intensity,
    color: colors && decoding.color,
    grid: grid && decoding.grid,
  };
  return { ...records, decoding: { ...decoding, ...wanted } };
}

function multiply(values: Float32Array, factor: number): void {
  for (let index = 0; index < values.length; index++) values[index] *= factor;
}

async function* savedPoints(
  open: () => ByteSource,
  starts: SavedArrays,
  scan: Scan,
  chunks: readonly number[],
): AsyncGenerator<Points> {
  // Each array is read in order, which a source of its own can make use of.
  const sources = starts.map(open);
  for (const chunk of chunks) {
    const [first, end] = chunkSpan(scan, chunk);
    const points = blankScan(scan, end - first, plainArray);
    const reads = arraysOf(points).map(async ([array, width], index) => {
      if (!array) return;
      const start = starts[index] + first * width * array.BYTES_PER_ELEMENT;
      const bytes = new Uint8Array(array.buffer);
      const read = await readExactly(sources[index], start, bytes.length, 'its points', bytes);
      if (read.buffer !== bytes.buffer) bytes.set(read);
    });
    await Promise.all(reads);
    yield points;
  }
}

export interface LoadOptions {
  /** Of a scan with more points, an even sample of about this many is loaded. */
  readonly most?: number;
  readonly allocate?: Allocate;
  readonly progress?: Progress;
}

/** The scan with its points in memory. It is given back as it is if it holds at least those that are asked for. */
export async function readPointsOf(
  scan: Scan,
  open: OpenFile,
  { most = Number.POSITIVE_INFINITY, allocate = plainArray, progress = ignoreProgress }: LoadOptions = {},
): Promise<Scan> {
  const total = totalCount(scan);
  const isSuchASample = total > most && sampleRoom(scan.count) >= most;
  if (holdsAll(scan) || isSuchASample) return scan;
  const filler = new ScanFiller(scan, Math.min(total, sampleRoom(most)), allocate);
  for await (const chunk of readChunks(scan, open)) {
    if (total <= most) filler.add(chunk);
    else filler.addChosen(chunk, sampledAmong(chunk.first, chunk.count, most / total));
    progress(chunk.first / total, 'Reading');
  }
  return filler.scan;
}

/** As `probesOf` would give them if memory held the whole scan. */
export async function readProbes(scan: Scan, open: OpenFile): Promise<Vector3[]> {
  const wanted = probeIndices(totalCount(scan));
  const within = (chunk: number): number[] => {
    const [first, end] = chunkSpan(scan, chunk);
    return wanted.filter((index) => index >= first && index < end);
  };
  const chunks = indices(chunkCount(scan)).filter((chunk) => within(chunk).length > 0);
  const probes: Vector3[] = [];
  for await (const { positions, chunk, first } of readChunks(scan, open, chunks))
    probes.push(...within(chunk).map((index) => vectorAt(positions, index - first)));
  return probes;
}
