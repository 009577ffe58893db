// A scan's copy in the browser's storage, which its points are read from once it is there.
import type { Scan } from '../../cloud/scan.ts';
import type { PointFile } from '../../cloud/whole-scan.ts';
import { layoutOf, savedArrays } from '../../project/file/scan-layout.ts';

/** From now on the scan's own file may be moved or unplugged. */
export function preferCopy(scan: Scan, file: File): void {
  const name = `The browser’s copy of ${scan.name}`;
  scan.whole?.files.unshift({ file, name, content: savedArrays(layoutOf(scan), 0) });
}

/** Lets go of a scan's copy if its points can be read without it, and says whether it did. */
export async function releaseCopy({ whole }: Scan): Promise<boolean> {
  if (!whole) return true;
  const others = await Promise.all(whole.files.slice(1).map(isReadable));
  if (others.includes(true)) whole.files.shift();
  return others.includes(true);
}

function isReadable({ file }: PointFile): Promise<boolean> {
  return (file as Blob)
    .slice(0, 1)
    .arrayBuffer()
    .then(Boolean, () => false);
}
