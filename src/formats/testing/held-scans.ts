import { createHash } from 'node:crypto';
import type { Scan } from '../../cloud/scan.ts';
import { arraysOf } from '../../cloud/scan-sample.ts';
import { blobSource } from '../byte-source.ts';
import { readScans } from '../read-scans.ts';

/** With no room, the scans hold only a light sample. Without one they hold everything, and have no handle. */
export async function readWithRoom(content: Uint8Array | string, name: string, room?: number) {
  return (await readScans(blobSource(new Blob([content]), name), { room })).scans;
}

/** Equal for scans with the same points, and far quicker to compare than their arrays. */
export function digestOf(scan: Scan) {
  const hashes = arraysOf(scan).map(
    ([array]) =>
      array &&
      createHash('sha1')
        .update(new Uint8Array(array.buffer, array.byteOffset, array.byteLength))
        .digest('hex'),
  );
  return { count: scan.count, origin: scan.origin, hashes };
}
