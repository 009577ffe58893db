// The description, in JSON, of a scan as it is saved.
import { type Grid, type Scan, totalCount } from '../../cloud/scan.ts';
import { probesOf, type SavedArrays } from '../../cloud/whole-scan.ts';
import { sum } from '../../math/statistics.ts';
import { add, distance, type Vector3 } from '../../math/vector.ts';

export interface ScanLayout extends Omit<Scan, 'positions' | 'intensities' | 'colors' | 'grid' | 'whole'> {
  readonly intensities: boolean;
  readonly colors: boolean;
  readonly grid?: Omit<Grid, 'cells'>;
  /** Points at even steps through the scan, in stored coordinates, by which its file is known again. */
  readonly probes: readonly Vector3[];
}

/** Some float32 steps, as a share of the scan's size. Not zero, since sines differ between browsers. */
const PROBE_TOLERANCE = 1e-6;

function storedProbes(scan: Scan): Vector3[] {
  return probesOf(scan).map((offset) => add(scan.origin, offset));
}

export function layoutOf(scan: Scan): ScanLayout {
  const { name, origin, viewpoint, pose, unit, grid } = scan;
  return {
    ...{ name, count: totalCount(scan), origin, viewpoint, pose, unit },
    intensities: scan.intensities !== undefined,
    colors: scan.colors !== undefined,
    grid: grid && { rows: grid.rows, columns: grid.columns },
    probes: storedProbes(scan),
  };
}

/** True if the scan has as many points as the one described, and the same ones wherever we look. */
export function fitsLayout(scan: Scan, { count, probes, origin }: ScanLayout): boolean {
  const own = storedProbes(scan);
  if (totalCount(scan) !== count || probes.length !== own.length) return false;
  const tolerance = PROBE_TOLERANCE * Math.max(...probes.map((probe) => distance(probe, origin)));
  return own.every((point, probe) => distance(point, probes[probe]) <= tolerance);
}

/** In the order of `arraysOf`. */
function arrayBytes({ count, intensities, colors, grid }: ScanLayout): number[] {
  return [12, intensities ? 4 : 0, grid ? 4 : 0, colors ? 3 : 0].map((bytes) => count * bytes);
}

export function pointBytes(layout: ScanLayout): number {
  return sum(arrayBytes(layout));
}

/** Of points that are saved from byte `offset` on. */
export function savedArrays(layout: ScanLayout, offset: number): SavedArrays {
  return arrayBytes(layout).map((_, index, sizes) => offset + sum(sizes.slice(0, index)));
}
