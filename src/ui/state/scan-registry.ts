// The points, outside the document and outside React, under the ids of their records.
import type { Scan } from '../../cloud/scan.ts';

const scans = new Map<number, Scan>();
let nextId = 0;

/** Takes a scan as read, in its file's unit, and gives its id. */
export function registerScan(scan: Scan, id = nextId): number {
  scans.set(id, scan);
  nextId = Math.max(nextId, id + 1);
  return id;
}

/** The scan as read, in its file's unit. */
export function storedScan(id: number): Scan {
  const scan = scans.get(id);
  if (!scan) throw new Error(`The points of scan ${id} are not loaded.`);
  return scan;
}

export function keepOnlyScans(ids: ReadonlySet<number>): void {
  for (const id of scans.keys()) if (!ids.has(id)) scans.delete(id);
}
