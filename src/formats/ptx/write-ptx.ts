import { holdsAll, type Scan } from '../../cloud/scan.ts';
import { ScanFiller } from '../../cloud/scan-sample.ts';
import { CHUNK_POINTS } from '../../cloud/whole-scan.ts';
import { transformPoint } from '../../math/pose.ts';
import { type Progress, partOf } from '../../math/progress.ts';
import { transpose } from '../../math/rotation.ts';
import { ZERO } from '../../math/vector.ts';
import { textBytes } from '../byte-source.ts';
import { matrixEntry } from '../matrix-text.ts';
import type { StreamedScan } from '../placed-scan.ts';
import { COORDINATE_DECIMALS, INTENSITY_DECIMALS, NumberWriter } from '../text/number-writer.ts';
import { writeCounter } from '../writing.ts';

/** The lines of a scan, column by column. */
interface Layout {
  readonly rows: number;
  readonly columns: number;
  /** For each line its point, or -1. Absent where the points simply follow each other. */
  readonly points?: Int32Array;
}

const NO_INTENSITY = 0.5;
const SMALLEST_COORDINATE = 10 ** -COORDINATE_DECIMALS;

/** Each scan keeps its grid and its own coordinates, and takes its place through its matrix. */
export async function* writePtx(
  scans: readonly StreamedScan[],
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  const writer = new NumberWriter(7 * CHUNK_POINTS);
  for (const [index, placed] of scans.entries()) {
    const scan = await inMemory(placed);
    const layout = layOut(scan);
    yield textBytes(header(placed, layout));
    const lines = layout.rows * layout.columns;
    const written = writeCounter(
      lines,
      progress && partOf(progress, index / scans.length, (index + 1) / scans.length),
    );
    for (let first = 0; first < lines; first += CHUNK_POINTS) {
      const end = Math.min(lines, first + CHUNK_POINTS);
      for (let line = first; line < end; line++) writePoint(writer, scan, layout.points?.[line] ?? line);
      yield writer.take();
      written(end - first);
    }
  }
}

/** The lines go by the grid and not by the order of the points, so one scan at a time is needed whole. */
async function inMemory({ scan, count, isThinned, chunks }: StreamedScan): Promise<Scan> {
  if (holdsAll(scan) && !isThinned) return scan;
  const filler = new ScanFiller(scan, count);
  for await (const chunk of chunks()) filler.add(chunk);
  return filler.scan;
}

/** A scan without a grid, or with several returns in a cell, becomes one column, so that no point is lost. */
function layOut({ grid, count }: Scan): Layout {
  const oneColumn = { rows: count, columns: 1 };
  if (!grid) return oneColumn;
  const { rows, columns, cells } = grid;
  const points = new Int32Array(rows * columns).fill(-1);
  for (let point = 0; point < count; point++) {
    const line = (cells[point] % columns) * rows + Math.floor(cells[point] / columns);
    if (points[line] >= 0) return oneColumn;
    points[line] = point;
  }
  return { rows, columns, points };
}

function header({ scan, pose }: StreamedScan, { rows, columns }: Layout): string {
  const line = (values: readonly number[]): string => values.map(matrixEntry).join(' ');
  const axes = transpose(pose.rotation).map(line);
  const position = line(transformPoint(pose, scan.viewpoint ?? ZERO));
  const matrix = [...axes.map((axis) => `${axis} 0`), `${line(pose.translation)} 1`];
  return `${[columns, rows, position, ...axes, ...matrix].join('\n')}\n`;
}

function writePoint(
  writer: NumberWriter,
  { origin, positions, intensities, colors }: Scan,
  point: number,
): void {
  if (point < 0) {
    for (let axis = 0; axis < 3; axis++) writer.number(0, 0);
    writer.number(NO_INTENSITY, 1);
  } else {
    const x = origin[0] + positions[3 * point];
    const y = origin[1] + positions[3 * point + 1];
    const z = origin[2] + positions[3 * point + 2];
    // Three zeros mean "no return", so a real point there moves by the last decimal.
    const atZero = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < SMALLEST_COORDINATE;
    writer.number(atZero ? SMALLEST_COORDINATE : x, COORDINATE_DECIMALS);
    writer.number(y, COORDINATE_DECIMALS);
    writer.number(z, COORDINATE_DECIMALS);
    writer.number(intensities?.[point] ?? NO_INTENSITY, INTENSITY_DECIMALS);
  }
  for (let channel = 0; colors && channel < 3; channel++)
    writer.number(point < 0 ? 0 : colors[3 * point + channel], 0);
  writer.endLine();
}
