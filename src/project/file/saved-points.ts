// A saved scan's arrays, one after another as they lie in memory (little-endian).
import { holdsAll, type Scan } from '../../cloud/scan.ts';
import {
  arraysOf,
  blankScan,
  type PointArray,
  ScanFiller,
  sampledAmong,
  sampleRoom,
} from '../../cloud/scan-sample.ts';
import { addBoxes, chunkCount, chunkSpan, type WholeScan } from '../../cloud/whole-scan.ts';
import { type ByteSource, cutShort, type OpenFile, openBlob } from '../../formats/byte-source.ts';
import type { Holding } from '../../formats/holding.ts';
import { quoted } from '../../formats/reading.ts';
import { readChunks, readProbes } from '../../formats/scan-chunks.ts';
import type { ByteSink } from '../../formats/write-scans.ts';
import { indices } from '../../math/selection.ts';
import { sharedArray, sharedCopy } from '../../math/shared-array.ts';
import { fitsLayout, pointBytes, type ScanLayout, savedArrays } from './scan-layout.ts';

/** Where saved points are read from. */
export interface SavedPoints {
  readonly size: number;
  /** All of them in order, against their checksum if they have one. */
  read(take: (bytes: Uint8Array, offset: number) => void): Promise<void>;
  /** Where they lie as they are, unless they are compressed. */
  locate?(): Promise<{ source: ByteSource; offset: number } | undefined>;
}

/** Reads the scan once. Its positions go straight out, and the other arrays wait for their turn. */
export async function writePoints(scan: Scan, open: OpenFile, sink: ByteSink): Promise<void> {
  // Streams and files refuse views of shared memory, hence the copy.
  const write = ({ buffer, byteOffset, byteLength }: PointArray): unknown =>
    byteLength > 0 && sink(new Uint8Array(buffer, byteOffset, byteLength).slice());
  const waiting: PointArray[][] = [[], [], []];
  for await (const chunk of readChunks(scan, open)) {
    await write(chunk.positions);
    for (const [index, [array]] of arraysOf(chunk).slice(1).entries()) if (array) waiting[index].push(array);
  }
  for (const parts of waiting) for (const part of parts.splice(0)) await write(part);
}

/** With a holding, the points that it has no room for stay where they are saved. */
export async function readPoints(
  layout: ScanLayout,
  saved: SavedPoints | undefined,
  holding?: Holding,
): Promise<Scan> {
  const theirs = `the points of ${quoted(layout.name)}`;
  if (!saved) throw cutShort(`${theirs} are missing`);
  // Nothing is allocated until the bytes at hand are as many as the layout claims.
  if (saved.size !== pointBytes(layout)) throw cutShort(`${theirs} are not as many as it claims`);
  const place = holding && (await saved.locate?.());
  const { count } = layout;
  const most = holding && place?.source.handle ? holding.take(count) : count;
  let scan = blankScan(modelOf(layout), most < count ? 0 : count, sharedArray);
  await saved.read((bytes, offset) => most === count && fill(scan, bytes, offset));
  let isSound = hasSoundPoints(scan);
  if (place?.source.handle) {
    const files = [{ ...place.source.handle, content: savedArrays(layout, place.offset) }];
    const reopen: OpenFile = (file) => (typeof file.file === 'string' ? place.source : openBlob(file));
    const uncut = { ...scan, count };
    const ends = indices(chunkCount(uncut)).map((chunk) => chunkSpan(uncut, chunk)[1]);
    const whole = {
      count,
      chunkEnds: sharedCopy(Uint32Array, ends),
      boxes: new Float32Array(),
      probes: [],
      factor: 1,
      files,
    };
    scan = await indexed(scan, whole, reopen, most, (chunk) => {
      isSound &&= hasSoundPoints(chunk);
    });
  }
  if (!isSound || !fitsLayout(scan, layout)) throw cutShort(`${theirs} are not those it describes`);
  return scan;
}

/** A scan without points, but with the arrays that the layout names. */
function modelOf({ probes: _, intensities, colors, grid, ...details }: ScanLayout): Scan {
  return {
    ...details,
    count: 0,
    positions: new Float32Array(),
    intensities: intensities ? new Float32Array() : undefined,
    colors: colors ? new Uint8Array() : undefined,
    grid: grid && { ...grid, cells: new Uint32Array() },
  };
}

function fill(scan: Scan, bytes: Uint8Array, offset: number): void {
  let start = -offset;
  for (const [array] of arraysOf(scan)) {
    if (!array) continue;
    const [from, to] = [Math.max(0, start), Math.min(bytes.length, start + array.byteLength)];
    if (from < to) new Uint8Array(array.buffer, from - start, to - from).set(bytes.subarray(from, to));
    start += array.byteLength;
  }
}

/** Gives a handle its boxes and probes, and a scan that holds no points a sample of `most`. */
async function indexed(
  held: Scan,
  whole: WholeScan,
  open: OpenFile,
  most: number,
  check: (chunk: Scan) => void,
): Promise<Scan> {
  const scan = { ...held, whole };
  const sample = holdsAll(scan) ? undefined : new ScanFiller(scan, sampleRoom(most), sharedArray);
  const boxes: number[] = [];
  for await (const chunk of readChunks(scan, open)) {
    addBoxes(boxes, chunk.chunk, chunk.positions);
    if (!sample) continue;
    check(chunk);
    sample.addChosen(chunk, sampledAmong(chunk.first, chunk.count, most / whole.count));
  }
  const probes = await readProbes(scan, open);
  return { ...(sample?.scan ?? scan), whole: { ...whole, boxes: sharedCopy(Float32Array, boxes), probes } };
}

/** What the rest of the program takes for granted of any scan. */
function hasSoundPoints({ positions, grid, count }: Scan): boolean {
  for (let index = 0; index < positions.length; index++) if (!Number.isFinite(positions[index])) return false;
  const cellCount = grid ? grid.rows * grid.columns : 0;
  for (let point = 0; grid && point < count; point++) if (grid.cells[point] >= cellCount) return false;
  return true;
}
