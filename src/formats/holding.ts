import type { Scan } from '../cloud/scan.ts';
import { type Allocate, LIGHT_POINTS, plainArray, sampleOf, WORKING_POINTS } from '../cloud/scan-sample.ts';
import { probesOf, type WholeScan } from '../cloud/whole-scan.ts';
import { sharedArray } from '../math/shared-array.ts';

/** Is shown what has been read so far of the file's scan with this number. */
export type Preview = (scanNumber: number, sample: Scan) => void;

const PREVIEW_POINTS = 60_000;
const FIRST_PREVIEW_MILLISECONDS = 150;
const PREVIEW_MILLISECONDS = 1000;

/** Decides how much of one file's scans stays in memory. The rest stays in the file. */
export class Holding {
  private scans = 0;
  private previewDue = performance.now() + FIRST_PREVIEW_MILLISECONDS;
  private isPreviewed = false;
  private readonly glimpsed = new Set<number>();

  constructor(
    /** How many points the working samples may still have. */
    private room: number,
    private readonly preview?: Preview,
  ) {}

  /** The size of the sample to keep of the next scan, which has `count` points. */
  take(count: number): number {
    const working = Math.min(count, WORKING_POINTS);
    if (working > this.room) return Math.min(count, LIGHT_POINTS);
    this.room -= working;
    return working;
  }

  /** An array for the positions of a scan that will be held whole if its records are as many as declared. */
  positionsFor(records = 0): Float32Array | undefined {
    const fits = records > 0 && records <= Math.min(this.room, WORKING_POINTS);
    return fits ? sharedArray(Float32Array, 3 * records) : undefined;
  }

  /** `decode` gives the working sample. If that is not the whole scan, the probes are left to the caller. */
  hold(handle: Omit<WholeScan, 'probes'>, decode: (allocate: Allocate) => Scan): Scan {
    const fits = this.take(handle.count) === Math.min(handle.count, WORKING_POINTS);
    const working = decode(fits ? sharedArray : plainArray);
    const probes = working.count === handle.count ? probesOf(working) : [];
    this.scans++;
    this.isPreviewed = false;
    return { ...(fits ? working : sampleOf(working, LIGHT_POINTS)), whole: { ...handle, probes } };
  }

  /** A glimpse says more than the beginning of a scan does, so it stays until the scan is complete. */
  showGlimpses(scans: readonly Scan[]): void {
    for (const [scanNumber, scan] of scans.entries()) {
      if (scan.count === 0) continue;
      this.preview?.(scanNumber, sampleOf(scan, PREVIEW_POINTS));
      this.glimpsed.add(scanNumber);
    }
  }

  /** A scan that was shown in part is shown once more when it is complete. */
  offerPreview(sample: (most: number) => Scan, isComplete: boolean): void {
    const wasGlimpsed = this.glimpsed.has(this.scans);
    const isDue = isComplete
      ? this.isPreviewed || wasGlimpsed
      : !wasGlimpsed && performance.now() > this.previewDue;
    if (!this.preview || !isDue) return;
    this.preview(this.scans, sample(PREVIEW_POINTS));
    this.isPreviewed = true;
    this.previewDue = performance.now() + PREVIEW_MILLISECONDS;
  }
}
