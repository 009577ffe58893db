import { median } from '../math/statistics.ts';
import { angleBetween, subtract, type Vector3, vectorAt } from '../math/vector.ts';
import { measureRaster, rasterCell } from './raster.ts';
import { sampleIndices } from './sampling.ts';
import type { Grid, Scan } from './scan.ts';
import { shiftPoints } from './surface.ts';

/** A scan as its scanner saw it. Cell `row * columns + column` holds at most one point. */
export interface RangeImage {
  readonly rows: number;
  readonly columns: number;
  /** Whether the last column lies next to the first, as in a full panorama. */
  readonly wraps: boolean;
  /** The typical angle, in radians, between neighbouring rows and between neighbouring columns. */
  readonly rowStep: number;
  readonly columnStep: number;
  /** x, y, z for each cell, from the viewpoint. */
  readonly points: Float32Array;
  /** For each cell; 0 where there was no return. */
  readonly ranges: Float32Array;
}

/** From the file's grid, or else rebuilt from the points' directions. `viewpoint` is in stored coordinates. */
export function buildRangeImage(scan: Scan, viewpoint: Vector3): RangeImage {
  const { positions } = scan;
  const offset = subtract(scan.origin, viewpoint);
  const hasGrid = scan.grid && Math.min(scan.grid.rows, scan.grid.columns) > 1;
  const { rows, columns, cells } = (hasGrid && scan.grid) || rebuildGrid(shiftPoints(positions, offset));
  const points = new Float32Array(3 * rows * columns);
  const ranges = new Float32Array(rows * columns);
  for (let index = 0; index < scan.count; index++) {
    const x = positions[3 * index] + offset[0];
    const y = positions[3 * index + 1] + offset[1];
    const z = positions[3 * index + 2] + offset[2];
    const range = Math.sqrt(x * x + y * y + z * z);
    const cell = cells[index];
    if (range === 0 || (ranges[cell] > 0 && ranges[cell] <= range)) continue;
    ranges[cell] = range;
    points[3 * cell] = x;
    points[3 * cell + 1] = y;
    points[3 * cell + 2] = z;
  }
  const typicalAngle = (from: Iterable<number>, offset: number): number =>
    median(
      Array.from(from)
        .filter((cell) => ranges[cell] > 0 && ranges[cell + offset] > 0)
        .map((cell) => angleBetween(vectorAt(points, cell), vectorAt(points, cell + offset))),
    ) || 0;
  const sample = Array.from(sampleIndices(scan.count, 2000), (index) => cells[index]);
  const columnStep = typicalAngle(sample, 1);
  const firstColumn = Array.from({ length: rows }, (_, row) => row * columns);
  const seam = typicalAngle(firstColumn, columns - 1);
  const wraps = columns > 8 && seam > 0 && seam < 3 * columnStep;
  return { rows, columns, wraps, rowStep: typicalAngle(sample, columns), columnStep, points, ranges };
}

export function rebuildGrid(points: Float32Array): Grid {
  const count = points.length / 3;
  const azimuths = new Float32Array(count);
  const zeniths = new Float32Array(count);
  for (let index = 0; index < count; index++) {
    const x = points[3 * index];
    const y = points[3 * index + 1];
    azimuths[index] = Math.atan2(y, x);
    zeniths[index] = Math.atan2(Math.sqrt(x * x + y * y), points[3 * index + 2]);
  }
  const [columns, rows] = measureRaster(azimuths, zeniths);
  const cells = new Uint32Array(count);
  for (let index = 0; index < count; index++) {
    cells[index] = rasterCell(rows, zeniths[index]) * columns.count + rasterCell(columns, azimuths[index]);
  }
  return { rows: rows.count, columns: columns.count, cells };
}
