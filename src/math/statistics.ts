/** The value below which the given share (0 to 1) of the values lie; NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length === 0) return Number.NaN;
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** A normal distribution's standard deviation over the median of its absolute values. */
export const SIGMA_PER_MEDIAN = 1.4826;

/** Tukey's biweight: 1 for no residual, falling smoothly to 0 at `limit`. */
export function biweight(residual: number, limit: number): number {
  const share = residual / limit;
  return share * share < 1 ? (1 - share * share) ** 2 : 0;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
