import { rebuildGrid } from '../../cloud/range-image.ts';
import { sampleIndices } from '../../cloud/sampling.ts';
import type { Grid, Scan } from '../../cloud/scan.ts';
import { shiftPoints } from '../../cloud/surface.ts';
import { sharedArray } from '../../math/shared-array.ts';
import { median, quantile } from '../../math/statistics.ts';
import { add, angleBetween, subtract, type Vector3, vectorAt } from '../../math/vector.ts';

/** The cells of a grid. Unlike a `RangeImage` it copies no points, and workers share it. */
interface Cells {
  readonly scan: Scan;
  /** In stored coordinates. */
  readonly viewpoint: Vector3;
  /** Added to one of the scan's positions, it gives the point as seen from the scanner. */
  readonly offset: Vector3;
  /** For each cell: its range, or 0 where there was no return, and its point in the scan. */
  readonly ranges: Float32Array;
  readonly pointOf: Uint32Array;
}

/** One of the grid's two directions. Either may be the azimuth, whose steps shrink towards the poles. */
export interface ImageAxis {
  readonly count: number;
  /** Whether its last cell lies next to its first. */
  readonly wraps: boolean;
  /** Radians from one cell to the next along this axis, for each place on the other axis. */
  readonly steps: Float32Array;
  /** That of the widest lines, at the horizon. */
  readonly step: number;
}

export interface ScanImage extends Cells {
  readonly rows: ImageAxis;
  readonly columns: ImageAxis;
  /** The share of a return's neighbours that hold one too. It is well below 1 in a thinned scan. */
  readonly occupancy: number;
}

const STEP_SAMPLES = 15;

/** From the file's grid, or else rebuilt from the points' directions. */
export function buildScanImage(scan: Scan, viewpoint: Vector3): ScanImage {
  const offset = subtract(scan.origin, viewpoint);
  const hasGrid = scan.grid && Math.min(scan.grid.rows, scan.grid.columns) > 1;
  const grid = (hasGrid && scan.grid) || rebuildGrid(shiftPoints(scan.positions, offset));
  const cells = { scan, viewpoint, offset, ...fillCells(scan, grid, offset) };
  const { rows, columns } = grid;
  const sample = Array.from(sampleIndices(scan.count, 2000), (index) => grid.cells[index]);
  const neighbours = sample
    .flatMap((cell) => [cell + 1, cell + columns])
    .filter((cell) => cell < rows * columns);
  return {
    ...cells,
    rows: measureAxis(cells, rows, columns, columns, 1),
    columns: measureAxis(cells, columns, 1, rows, columns),
    occupancy: neighbours.filter((cell) => cells.ranges[cell] > 0).length / Math.max(1, neighbours.length),
  };
}

/** From the scanner. The cell must hold a return. */
export function pointAt({ scan, pointOf, offset }: Cells, cell: number): Vector3 {
  return add(vectorAt(scan.positions, pointOf[cell]), offset);
}

/** A place on the axis, carried over the seam if there is one; -1 if it is outside the view. */
export function placeOn({ count, wraps }: ImageAxis, place: number): number {
  if (place >= 0 && place < count) return place;
  return wraps ? ((place % count) + count) % count : -1;
}

/** -1 if it is outside the view. */
export function cellAt({ rows, columns }: ScanImage, row: number, column: number): number {
  const down = placeOn(rows, row);
  const across = placeOn(columns, column);
  return down < 0 || across < 0 ? -1 : down * columns.count + across;
}

function fillCells(
  { positions, count }: Scan,
  { rows, columns, cells }: Grid,
  [offsetX, offsetY, offsetZ]: Vector3,
): Pick<Cells, 'ranges' | 'pointOf'> {
  const ranges = sharedArray(Float32Array, rows * columns);
  const pointOf = sharedArray(Uint32Array, rows * columns);
  for (let index = 0; index < count; index++) {
    const x = positions[3 * index] + offsetX;
    const y = positions[3 * index + 1] + offsetY;
    const z = positions[3 * index + 2] + offsetZ;
    const range = Math.sqrt(x * x + y * y + z * z);
    const cell = cells[index];
    if (range === 0 || (ranges[cell] > 0 && ranges[cell] <= range)) continue;
    ranges[cell] = range;
    pointOf[cell] = index;
  }
  return { ranges, pointOf };
}

/** The axis has `count` cells `stride` apart, in each of `lines` lines that start `lineStride` apart. */
function measureAxis(
  cells: Cells,
  count: number,
  stride: number,
  lines: number,
  lineStride: number,
): ImageAxis {
  const angle = (from: number, to: number): number =>
    cells.ranges[from] > 0 && cells.ranges[to] > 0
      ? angleBetween(pointAt(cells, from), pointAt(cells, to))
      : 0;
  // A rebuilt cell holds its point anywhere within it, which matters less over a few cells.
  const span = Math.min(4, count - 1);
  const places = Array.from(sampleIndices(count - span, STEP_SAMPLES));
  const measured = Array.from({ length: lines }, (_, line) => {
    const starts = places.map((place) => line * lineStride + place * stride);
    const angles = starts.map((cell) => angle(cell, cell + span * stride)).filter(Boolean);
    return angles.length >= Math.min(3, places.length) ? median(angles) / span || 0 : 0;
  });
  const step = quantile(measured.filter(Boolean), 0.85) || Math.PI;
  const steps = Float32Array.from(measured, (own) => own || step);
  // Outdoors most lines see only sky, so each of those takes the step of the nearest line that has one.
  const known = measured.flatMap((own, line) => (own ? [line] : []));
  for (let line = 0, next = 0; line < lines && known.length > 0; line++) {
    if (Math.abs(known[next + 1] - line) < Math.abs(known[next] - line)) next++;
    steps[line] = measured[known[next]];
  }
  const seams = known.map(
    (line) => angle(line * lineStride, line * lineStride + (count - 1) * stride) / steps[line],
  );
  return { count, wraps: count > 8 && median(seams.filter(Boolean)) < 3, steps, step };
}
