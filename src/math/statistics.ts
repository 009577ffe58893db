/** The value below which the given share (0 to 1) of the values lie; NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length === 0) return Number.NaN;
  const copy = new Float64Array(values);
  const rank = Math.min(copy.length - 1, Math.floor(share * copy.length));
  // Sorting puts NaN last, where a selection would stumble over it.
  return copy.includes(Number.NaN) ? copy.sort()[rank] : select(copy, rank);
}

/** Hoare's selection of the value that sorting would put at `rank`. It reorders the values. */
function select(values: Float64Array, rank: number): number {
  for (let first = 0, last = values.length - 1; first < last; ) {
    const pivot = values[rank];
    let left = first;
    let right = last;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < rank) first = left;
    if (rank < left) last = right;
  }
  return values[rank];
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
