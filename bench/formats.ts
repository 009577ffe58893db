import type { Scan } from '../src/cloud/scan.ts';
import { type ByteSource, joinBytes, textBytes } from '../src/formats/byte-source.ts';
import { EXPORT_FORMATS } from '../src/formats/export-formats.ts';
import { type LazPerf, loadLazPerf } from '../src/formats/las/laz-codec.ts';
import { readScans } from '../src/formats/read-scans.ts';
import { lazFile } from '../src/formats/testing/las-files.ts';
import { writeScans } from '../src/formats/write-scans.ts';
import { IDENTITY } from '../src/math/pose.ts';
import { Random } from '../src/math/random.ts';
import { ZERO } from '../src/math/vector.ts';
import { leastSecondsInTurns, type Row } from './measure.ts';

/** laz-perf's own reader for a file that is in memory whole. */
interface WholeFileReader {
  open(pointer: number, length: number): void;
  getCount(): number;
  getPointLength(): number;
  getPoint(pointer: number): void;
  delete(): void;
}

const [ROWS, COLUMNS] = [1000, 2000];
const RUNS = 3;
const LAZ_RUNS = 8;
const LAZ_CHUNK = 50_000;

/** Writes and reads, in memory, a gridded scan of two million points with intensity and colour. */
export async function benchFormats(): Promise<Row[]> {
  const scan = denseScan();
  const rows: Row[] = [];
  const measure = async (name: string, work: () => Promise<unknown>): Promise<void> => {
    const rate = scan.count / (await leastSecondsInTurns([work], RUNS))[0] / 1e6;
    rows.push({ name, figure: `${rate.toFixed(1)} million points per CPU second` });
  };
  for (const { id, label } of EXPORT_FORMATS) {
    let chunks: Uint8Array[] = [];
    await measure(`Write ${label}`, () => {
      chunks = [];
      return writeScans({ scans: [{ scan, pose: IDENTITY }], format: id }, (chunk) => chunks.push(chunk));
    });
    const source = memorySource(joinBytes(chunks));
    await measure(`Read ${label}`, () => readScans(source));
  }
  const pcdHeader = `FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH ${COLUMNS}\nHEIGHT ${ROWS}\nDATA binary\n`;
  const pcd = memorySource(joinBytes([textBytes(pcdHeader), new Uint8Array(scan.positions.buffer)]));
  await measure('Read PCD (coordinates only)', () => readScans(pcd));

  // Format 0 is the quickest to expand, so our own share shows most.
  const laz = lazFile({ format: 0, recordBytes: 20 }, new Array(20).fill(LAZ_CHUNK), LAZ_CHUNK);
  const module = await loadLazPerf();
  const [alone, ours] = await leastSecondsInTurns(
    [async () => expandWhole(module, laz), () => readScans(memorySource(laz))],
    LAZ_RUNS,
  );
  return [
    ...rows,
    { name: 'Read LAZ', figure: `${(ours / alone).toFixed(2)} times the CPU time of laz-perf alone` },
  ];
}

function memorySource(bytes: Uint8Array): ByteSource {
  return {
    name: 'bench',
    size: bytes.length,
    read: async (offset, length) => bytes.slice(offset, offset + length),
  };
}

function denseScan(): Scan {
  const random = new Random(1);
  const count = ROWS * COLUMNS;
  return {
    name: 'bench',
    count,
    origin: ZERO,
    positions: new Float32Array(3 * count).map(() => random.between(-30, 30)),
    intensities: new Float32Array(count).map(() => random.next()),
    colors: new Uint8Array(3 * count).map(() => random.index(256)),
    grid: { rows: ROWS, columns: COLUMNS, cells: new Uint32Array(count).map((_, cell) => cell) },
    pose: IDENTITY,
  };
}

function expandWhole(module: LazPerf, file: Uint8Array): void {
  const reader = new (module as LazPerf & { LASZip: new () => WholeFileReader }).LASZip();
  const input = module._malloc(file.length);
  module.HEAPU8.set(file, input);
  reader.open(input, file.length);
  const output = module._malloc(reader.getPointLength());
  for (let left = reader.getCount(); left > 0; left--) reader.getPoint(output);
  reader.delete();
  module._free(output);
  module._free(input);
}
