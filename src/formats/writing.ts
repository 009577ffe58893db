import type { Progress } from '../math/progress.ts';
import type { StreamedScan } from './placed-scan.ts';

/** Yields a file's bytes in order, each piece valid until the next. No writer goes back, so any stream can take them. */
export type Writer = (scans: readonly StreamedScan[], progress?: Progress) => AsyncGenerator<Uint8Array>;

/** Gives a function to call with the number of points or cells just written. */
export function writeCounter(total: number, progress?: Progress): (count: number) => void {
  let done = 0;
  return (count) => {
    done += count;
    progress?.(total > 0 ? done / total : 1, 'Writing');
  };
}
