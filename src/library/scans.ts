// Between the library's scans and the inner ones.
import { InputError } from '../cloud/input-error.ts';
import { type Scan as InnerScan, totalCount } from '../cloud/scan.ts';
import type { PlacedScan as InnerPlacedScan } from '../formats/placed-scan.ts';
import { poseFromRows, poseToRows } from '../math/pose.ts';
import type { PlacedScan, Scan } from './types.ts';

const sources = new WeakMap<Scan, { scan: InnerScan; file: string }>();

export function publish(scan: InnerScan, file: string, warnings: readonly string[]): Scan {
  const { name, origin, positions } = scan;
  const points = (): Float64Array =>
    Float64Array.from(positions, (offset, index) => origin[index % 3] + offset);
  const published = { name, count: totalCount(scan), pose: poseToRows(scan.pose), warnings, points };
  sources.set(published, { scan, file });
  return published;
}

export function sourceOf(scan: Scan): { scan: InnerScan; file: string } {
  const source = sources.get(scan);
  if (!source) throw new InputError('A scan must come from read(), as it was given.');
  return source;
}

/** Those that have a pose. A bare scan lies where its file puts it. */
export function placedOf(scans: readonly (Scan | PlacedScan)[]): InnerPlacedScan[] {
  const placed = scans.flatMap((item) =>
    item.pose
      ? [{ scan: sourceOf('scan' in item ? item.scan : item).scan, pose: poseFromRows(item.pose) }]
      : [],
  );
  if (placed.length === 0) throw new InputError('None of the scans has a pose.');
  return placed;
}
