import { median } from '../math/statistics.ts';
import { CellTable } from './cell-table.ts';
import { sampleIndices } from './sampling.ts';

/** Equal steps of one angle. Cell 0 is centred on `first`. */
export interface Raster {
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

const TURN = 2 * Math.PI;
const HISTOGRAM_BINS = 1 << 18;
/** A rebuilt image may have this many cells for each point, and no more. */
const MOST_CELLS_PER_POINT = 12;

export function rasterCell({ first, step, count }: Raster, angle: number): number {
  const turned = angle - first + step / 2;
  return Math.min(count - 1, Math.floor((turned - TURN * Math.floor(turned / TURN)) / step));
}

/**
 * The columns and rows in which a scanner took these directions. Where the directions lie on no
 * raster, as after thinning, the cells are squares just large enough for most to hold a point.
 */
export function measureRaster(azimuths: Float32Array, zeniths: Float32Array): [Raster, Raster] {
  const fits = ([columns, rows]: Raster[]): boolean =>
    columns.count * rows.count <= MOST_CELLS_PER_POINT * azimuths.length + 1;
  const [columnLines, rowLines] = [azimuths, zeniths].map(occupiedRuns);
  const columns = regularRaster(columnLines);
  const rows = regularRaster(rowLines);
  if (columns && rows && fits([columns, rows])) return [columns, rows];
  for (let step = scatteredStep(azimuths, zeniths); ; step *= 1.3) {
    const scattered: [Raster, Raster] = [coveringRaster(columnLines, step), coveringRaster(rowLines, step)];
    if (fits(scattered)) return scattered;
  }
}

interface Run {
  readonly start: number;
  readonly end: number;
}

/** The stretches of the circle that hold angles, in order, starting after the widest gap. */
function occupiedRuns(angles: Float32Array): Run[] {
  const width = TURN / HISTOGRAM_BINS;
  const occupied = new Uint8Array(HISTOGRAM_BINS + 1);
  for (const angle of angles) occupied[Math.floor(angle / width) & (HISTOGRAM_BINS - 1)] = 1;
  const runs: Run[] = [];
  for (let start = occupied.indexOf(1); start >= 0; ) {
    const end = occupied.indexOf(0, start);
    runs.push({ start: start * width, end: end * width });
    start = occupied.indexOf(1, end);
  }
  if (runs.length === 0) return [{ start: 0, end: width }];
  // A line at angle zero shows at both ends of the histogram.
  if (runs.length > 1 && occupied[0] && occupied[HISTOGRAM_BINS - 1]) {
    runs[0] = { start: (runs.pop()?.start ?? TURN) - TURN, end: runs[0].end };
  }
  const gaps = runs.map(
    (run, index) => run.start - (runs[index - 1]?.end ?? runs[runs.length - 1].end - TURN),
  );
  const widest = gaps.reduce((found, gap, index) => (gap > gaps[found] ? index : found), 0);
  const wrapped = runs.slice(0, widest).map(({ start, end }) => ({ start: start + TURN, end: end + TURN }));
  return [...runs.slice(widest), ...wrapped];
}

/** The raster on which the runs lie as narrow, evenly spaced lines, if they do. */
function regularRaster(runs: readonly Run[]): Raster | null {
  if (runs.length < 8) return null;
  const lines = runs.map(({ start, end }) => (start + end) / 2);
  const gaps = lines.slice(1).map((line, index) => line - lines[index]);
  const typical = median(gaps);
  const even = gaps.filter((gap) => Math.abs(gap / typical - 1) < 0.25);
  if (even.length < 0.9 * gaps.length) return null;
  const span = lines[lines.length - 1] - lines[0];
  const steps = Math.round((span * even.length) / even.reduce((total, gap) => total + gap));
  return { first: lines[0], step: span / steps, count: steps + 1 };
}

function coveringRaster(runs: readonly Run[], step: number): Raster {
  const span = runs[runs.length - 1].end - runs[0].start;
  const count = Math.max(1, Math.floor(span / step));
  return { first: runs[0].start + span / count / 2, step: span / count, count };
}

/** From the number of points in the coarse cell of a typical point. */
function scatteredStep(azimuths: Float32Array, zeniths: Float32Array): number {
  for (let coarse = TURN / 2048; ; coarse *= 2) {
    const table = new CellTable();
    const populations = new Uint32Array(azimuths.length);
    const cellOf = (index: number): number =>
      table.add(Math.floor(azimuths[index] / coarse), Math.floor(zeniths[index] / coarse), 0);
    for (let index = 0; index < azimuths.length; index++) populations[cellOf(index)]++;
    const population = median(
      sampleIndices(azimuths.length, 2000).map((index) => populations[cellOf(index)]),
    );
    if (population >= 30 || coarse > 1) return (1.25 * coarse) / Math.sqrt(population || 1);
  }
}
