import type { Region } from '../../cloud/region.ts';

/** Counts of signed distances in equal bins centred on zero. Those beyond the ends are only in `total`. */
export interface Histogram {
  readonly binWidth: number;
  readonly counts: readonly number[];
  readonly total: number;
}

export interface Iteration {
  /** About how far it moved the scan's points. */
  readonly moved: number;
  /** The robust standard deviation of the distances before it. */
  readonly scatter: number;
}

/** The record of one surface matching, beyond what an adjustment needs. */
export interface MatchDetails {
  /** The root mean square distance of the matched points from their middle. */
  readonly spread: number;
  /** What the source's lengths must be multiplied by. It is reported, and never applied to the points. */
  readonly scale: number;
  /** 7x7, of the `PARAMETERS` in their own units; null where the surfaces leave one undetermined. */
  readonly parameterCovariance: number[][] | null;
  readonly history: readonly Iteration[];
  /** Of all distances on smooth surfaces, outliers included. */
  readonly histogram: Histogram;
  /** In the target's stored coordinates; none where the whole overlap was matched. */
  readonly subpatches: readonly Region[];
}

/** The share of the distances that are no longer than `tolerance`. */
export function shareWithin({ binWidth, counts, total }: Histogram, tolerance: number): number {
  const reach = tolerance / binWidth;
  let within = 0;
  counts.forEach((count, bin) => {
    const start = bin - counts.length / 2;
    within += count * Math.max(0, Math.min(start + 1, reach) - Math.max(start, -reach));
  });
  return within / Math.max(1, total);
}

/** Standard deviations and correlation coefficients. A fixed parameter correlates with nothing. */
export function correlationsOf(covariance: readonly (readonly number[])[]): {
  sigmas: number[];
  correlations: number[][];
} {
  const sigmas = covariance.map((row, index) => Math.sqrt(row[index]));
  const correlations = covariance.map((row, first) =>
    row.map((entry, second) => entry / (sigmas[first] * sigmas[second]) || 0),
  );
  return { sigmas, correlations };
}
