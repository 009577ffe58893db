/** Signed distances from a model, summed up against a tolerance. In metres. */
export interface Tally {
  readonly tolerance: number;
  /** The points that have a distance, and those of them within the tolerance. */
  readonly measured: number;
  readonly within: number;
  readonly mean: number;
  readonly rms: number;
  /** Equal bins over `HISTOGRAM_REACH` tolerances to either side of zero. */
  readonly bins: readonly number[];
}

export const HISTOGRAM_REACH = 2;
const BINS = 40;

/** NaN stands for a point without a distance. */
export function tallyOf(lists: readonly Float32Array[], tolerance: number): Tally {
  const bins = new Array<number>(BINS).fill(0);
  let [measured, within, total, squares] = [0, 0, 0, 0];
  for (const distances of lists) {
    for (const distance of distances) {
      if (Number.isNaN(distance)) continue;
      measured++;
      total += distance;
      squares += distance * distance;
      if (Math.abs(distance) <= tolerance) within++;
      const bin = Math.floor((BINS / 2) * (1 + distance / (HISTOGRAM_REACH * tolerance)));
      if (bin >= 0 && bin < BINS) bins[bin]++;
    }
  }
  const count = Math.max(1, measured);
  return { tolerance, measured, within, mean: total / count, rms: Math.sqrt(squares / count), bins };
}
