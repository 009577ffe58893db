/**
 * A sparse symmetric positive definite matrix that stores each row from its first entry to the diagonal.
 * Its Cholesky factor fills in nothing outside that envelope.
 */
export class EnvelopeMatrix {
  private readonly values: Float64Array;
  /** Entry (row, column) lies at `offsets[row] + column`. */
  private readonly offsets: number[] = [];

  /** `firsts` holds the first column of each row. */
  constructor(private readonly firsts: readonly number[]) {
    let size = 0;
    for (const [row, first] of firsts.entries()) {
      this.offsets.push(size - first);
      size += row - first + 1;
    }
    this.values = new Float64Array(size);
  }

  /** Only within the envelope, on either side of the diagonal. */
  get(row: number, column: number): number {
    return this.values[row >= column ? this.offsets[row] + column : this.offsets[column] + row];
  }

  /** Only on or below the diagonal. */
  add(row: number, column: number, value: number): void {
    this.values[this.offsets[row] + column] += value;
  }

  /** Turns the matrix into its lower Cholesky factor. False if it is not positive definite. */
  factor(): boolean {
    const { values, offsets, firsts } = this;
    for (let row = 0; row < firsts.length; row++) {
      for (let column = firsts[row]; column <= row; column++) {
        let value = values[offsets[row] + column];
        for (let inner = Math.max(firsts[row], firsts[column]); inner < column; inner++)
          value -= values[offsets[row] + inner] * values[offsets[column] + inner];
        if (column === row && !(value > 0)) return false;
        values[offsets[row] + column] =
          column === row ? Math.sqrt(value) : value / values[offsets[column] + column];
      }
    }
    return true;
  }

  /** Solves the system of the matrix that was factored. */
  solve(rightSide: ArrayLike<number>): Float64Array {
    const { values, offsets, firsts } = this;
    const solution = Float64Array.from(rightSide);
    for (let row = 0; row < firsts.length; row++) {
      for (let column = firsts[row]; column < row; column++)
        solution[row] -= values[offsets[row] + column] * solution[column];
      solution[row] /= values[offsets[row] + row];
    }
    for (let row = firsts.length - 1; row >= 0; row--) {
      solution[row] /= values[offsets[row] + row];
      for (let column = firsts[row]; column < row; column++)
        solution[column] -= values[offsets[row] + column] * solution[row];
    }
    return solution;
  }

  /** Of the matrix that was factored, the inverse's entries within the envelope (Takahashi's recurrence). */
  inverseWithinEnvelope(): EnvelopeMatrix {
    const { firsts } = this;
    const inverse = new EnvelopeMatrix(firsts);
    const rowsBelow = firsts.map((): number[] => []);
    for (const [row, first] of firsts.entries())
      for (let column = first; column < row; column++) rowsBelow[column].push(row);
    for (let column = firsts.length - 1; column >= 0; column--) {
      const rows = rowsBelow[column];
      const pivot = this.get(column, column);
      const factors = Float64Array.from(rows, (row) => this.get(row, column) / pivot);
      const products = inverse.multiplyAmong(rows, factors);
      let diagonal = 1 / (pivot * pivot);
      for (let index = 0; index < rows.length; index++) {
        inverse.add(rows[index], column, -products[index]);
        diagonal += factors[index] * products[index];
      }
      inverse.add(column, column, diagonal);
    }
    return inverse;
  }

  /** The part of the matrix in these rising rows and the same columns, times a vector. */
  private multiplyAmong(rows: readonly number[], vector: Float64Array): Float64Array {
    const { values, offsets } = this;
    const products = new Float64Array(rows.length);
    for (let index = 0; index < rows.length; index++) {
      const offset = offsets[rows[index]];
      let product = values[offset + rows[index]] * vector[index];
      for (let inner = 0; inner < index; inner++) {
        const value = values[offset + rows[inner]];
        product += value * vector[inner];
        products[inner] += value * vector[index];
      }
      products[index] += product;
    }
    return products;
  }
}
