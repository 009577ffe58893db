// The scans, outside the document and outside React, under the ids of their records.
import type { Scan } from '../../cloud/scan.ts';
import { lightened, roomLeft } from '../../cloud/scan-sample.ts';

const scans = new Map<number, Scan>();
let nextId = 0;

/** What the reads under way may still bring. */
let promisedRoom = 0;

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

/** Whether the project or its history has the scan. */
export function isRegistered(id: number): boolean {
  return scans.has(id);
}

/** Of a scan that only undo can bring back, little more than the handle to its points is kept. */
export function keepOnlyScans(present: ReadonlySet<number>, reachable: ReadonlySet<number>): void {
  for (const [id, scan] of scans) {
    if (!reachable.has(id)) scans.delete(id);
    else if (!present.has(id)) scans.set(id, lightened(scan));
  }
}

/** Lends `read` the room that is left for working samples, in points, until its scans are registered. */
export async function withRoom(read: (room: number) => Promise<void>): Promise<void> {
  const room = Math.max(0, roomLeft(scans.values()) - promisedRoom);
  promisedRoom += room;
  try {
    await read(room);
  } finally {
    promisedRoom -= room;
  }
}
