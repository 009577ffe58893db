// Vectors of any length, and the spaces that they span.

export function innerProduct(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

export function normOf(vector: ArrayLike<number>): number {
  return Math.sqrt(innerProduct(vector, vector));
}

export function addMultiple(target: Float64Array, vector: ArrayLike<number>, factor: number): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * vector[index];
}

/** The sum of the vectors, each times its factor. */
export function combination(
  vectors: readonly ArrayLike<number>[],
  factors: ArrayLike<number>,
  size: number,
): Float64Array {
  const total = new Float64Array(size);
  for (const [index, vector] of vectors.entries()) addMultiple(total, vector, factors[index]);
  return total;
}

export function unitVector(size: number, axis: number): Float64Array {
  return new Float64Array(size).fill(1, axis, axis + 1);
}

/** A vector of which less than this share lies outside a span depends on those in it. */
export const DEPENDENT = 1e-6;

/** An orthonormal basis, built up by Gram-Schmidt. */
export class Span {
  readonly basis: Float64Array[] = [];
  /** Each vector that was added, in terms of the basis. */
  private readonly columns: number[][] = [];

  /** False, and the span stays as it was, if the vector depends on those in it. */
  add(vector: ArrayLike<number>): boolean {
    const { along, rest } = this.project(vector);
    const size = normOf(rest);
    if (!(size > DEPENDENT * normOf(vector))) return false;
    this.basis.push(rest.map((part) => part / size));
    this.columns.push([...along, size]);
    return true;
  }

  /** The vector as multiples of those added, and the rest, which is at right angles to them all. */
  split(vector: ArrayLike<number>): { factors: number[]; rest: Float64Array } {
    const { along: factors, rest } = this.project(vector);
    for (let last = factors.length - 1; last >= 0; last--) {
      factors[last] /= this.columns[last][last];
      for (let row = 0; row < last; row++) factors[row] -= factors[last] * this.columns[last][row];
    }
    return { factors, rest };
  }

  private project(vector: ArrayLike<number>): { along: number[]; rest: Float64Array } {
    const rest = Float64Array.from(vector);
    const along = this.basis.map(() => 0);
    // The second pass removes what rounding left of the first.
    for (let pass = 0; pass < 2; pass++) {
      this.basis.forEach((direction, index) => {
        const share = innerProduct(direction, rest);
        along[index] += share;
        addMultiple(rest, direction, -share);
      });
    }
    return { along, rest };
  }
}

/** An orthonormal basis of the directions at right angles to all of the vectors. */
export function complementOf(vectors: readonly ArrayLike<number>[], size: number): Float64Array[] {
  const span = new Span();
  for (const vector of vectors) span.add(vector);
  const rank = span.basis.length;
  // Axes that lie well outside the span go first, which keeps small errors in the vectors small.
  for (const least of [0.5, 0.5 / Math.sqrt(size)]) {
    for (let axis = 0; axis < size; axis++) {
      const { rest } = span.split(unitVector(size, axis));
      if (normOf(rest) > least) span.add(rest);
    }
  }
  return span.basis.slice(rank);
}
