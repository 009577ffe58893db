import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { innerProduct } from './span.ts';

/** A combination of the parameters, as a unit vector, and how firmly the observations hold it. */
export interface Mode {
  readonly stiffness: number;
  readonly direction: readonly number[];
}

/** A mode this much softer than the stiffest is held by rounding errors alone. */
export const UNDETERMINED = 1e-12;

/**
 * The weighted least-squares system of a linearised problem. Callers scale their parameters so that
 * a unit of each moves the residuals by a similar amount.
 */
export class NormalEquations {
  observations = 0;
  weightSum = 0;
  /** The sum of weight times squared residual. */
  squaredSum = 0;
  readonly gradient: Float64Array;
  /** Row by row, with gaps below the diagonal. */
  readonly upperTriangle: Float64Array;
  private eliminated?: Float64Array;

  constructor(readonly size: number) {
    this.gradient = new Float64Array(size);
    this.upperTriangle = new Float64Array(size * size);
  }

  /** Forgets every observation. In a hot loop that is cheaper than new arrays. */
  clear(): void {
    this.gradient.fill(0);
    this.upperTriangle.fill(0);
    this.observations = 0;
    this.weightSum = 0;
    this.squaredSum = 0;
  }

  /** One observation: its residual, and the residual's derivative by each parameter. */
  add(derivatives: ArrayLike<number>, residual: number, weight = 1): void {
    const { size, gradient, upperTriangle } = this;
    for (let row = 0; row < size; row++) {
      const weighted = weight * derivatives[row];
      gradient[row] += weighted * residual;
      for (let column = row; column < size; column++) {
        upperTriangle[row * size + column] += weighted * derivatives[column];
      }
    }
    this.observations++;
    this.weightSum += weight;
    this.squaredSum += weight * residual * residual;
  }

  /** An observation that depends only on a run of the parameters, which begins at `first`. */
  addFrom(first: number, derivatives: ArrayLike<number>, residual: number, weight: number): void {
    const { size, gradient, upperTriangle } = this;
    for (let row = 0; row < derivatives.length; row++) {
      const weighted = weight * derivatives[row];
      if (weighted === 0) continue;
      const start = (first + row) * size + first;
      gradient[first + row] += weighted * residual;
      for (let column = row; column < derivatives.length; column++)
        upperTriangle[start + column] += weighted * derivatives[column];
    }
    this.observations++;
    this.weightSum += weight;
    this.squaredSum += weight * residual * residual;
  }

  /** The same observations, as a problem in how far to move along each of these directions. */
  along(directions: readonly ArrayLike<number>[]): NormalEquations {
    const { size, upperTriangle } = this;
    const reduced = new NormalEquations(directions.length);
    directions.forEach((direction, index) => {
      const pushed = new Float64Array(size);
      for (let row = 0; row < size; row++) {
        for (let column = 0; column < size; column++)
          pushed[row] +=
            upperTriangle[Math.min(row, column) * size + Math.max(row, column)] * direction[column];
      }
      reduced.gradient[index] = innerProduct(direction, this.gradient);
      for (let other = index; other < directions.length; other++)
        reduced.upperTriangle[index * directions.length + other] = innerProduct(directions[other], pushed);
    });
    const { observations, weightSum, squaredSum } = this;
    return Object.assign(reduced, { observations, weightSum, squaredSum });
  }

  /** Softest first. */
  modes(): Mode[] {
    const { size, upperTriangle } = this;
    const matrix = new Matrix(size, size);
    for (let row = 0; row < size; row++) {
      for (let column = row; column < size; column++) {
        matrix.set(row, column, upperTriangle[row * size + column]);
        matrix.set(column, row, upperTriangle[row * size + column]);
      }
    }
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
      assumeSymmetric: true,
    });
    return realEigenvalues
      .map((stiffness, index) => ({ stiffness, direction: eigenvectorMatrix.getColumn(index) }))
      .sort((a, b) => a.stiffness - b.stiffness);
  }

  /**
   * The change of the parameters that minimises the residuals, with `damping` added to the stiffness
   * of every mode. Undetermined modes do not move.
   */
  solve(damping = 0): number[] {
    const modes = this.modes();
    const step = new Array<number>(this.size).fill(0);
    for (const { stiffness, direction } of modes) {
      if (!(stiffness > UNDETERMINED * modes[this.size - 1].stiffness)) continue;
      const slope = direction.reduce((total, part, index) => total + part * this.gradient[index], 0);
      for (let index = 0; index < this.size; index++) {
        step[index] -= (direction[index] * slope) / (stiffness + damping);
      }
    }
    return step;
  }

  /** Many times quicker than `solve`, for systems that `priors`, added to the diagonal, are sure to hold. */
  solveFirm(priors: readonly number[]): Float64Array {
    const { size } = this;
    this.eliminated ??= new Float64Array(size * size);
    const matrix = this.eliminated;
    matrix.set(this.upperTriangle);
    const step = this.gradient.map((slope) => -slope);
    // Gaussian elimination, which needs no pivoting on a positive definite matrix.
    for (let pivot = 0; pivot < size; pivot++) {
      matrix[pivot * size + pivot] += priors[pivot];
      for (let row = pivot + 1; row < size; row++) {
        const factor = matrix[pivot * size + row] / matrix[pivot * size + pivot];
        for (let column = row; column < size; column++)
          matrix[row * size + column] -= factor * matrix[pivot * size + column];
        step[row] -= factor * step[pivot];
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let column = row + 1; column < size; column++)
        step[row] -= matrix[row * size + column] * step[column];
      step[row] /= matrix[row * size + row];
    }
    return step;
  }

  /** The inverse of the normal matrix (the cofactors), or null if some mode is undetermined. */
  inverse(): Matrix | null {
    const modes = this.modes();
    if (!(modes[0].stiffness > UNDETERMINED * modes[this.size - 1].stiffness)) return null;
    const halves = new Matrix(
      modes.map(({ stiffness, direction }) => direction.map((part) => part / Math.sqrt(stiffness))),
    );
    return halves.transpose().mmul(halves);
  }

  /** The cofactor of one linear combination of the parameters, or null if it is undetermined. */
  cofactorOf(combination: readonly number[], modes = this.modes()): number | null {
    const size = Math.hypot(...combination);
    let cofactor = 0;
    for (const { stiffness, direction } of modes) {
      const share = direction.reduce((total, part, index) => total + part * combination[index], 0);
      if (stiffness > UNDETERMINED * modes[this.size - 1].stiffness) cofactor += share ** 2 / stiffness;
      else if (Math.abs(share) > Math.sqrt(UNDETERMINED) * size) return null;
    }
    return cofactor;
  }

  /** The standard deviation of an observation of unit weight. */
  sigmaNaught(): number {
    return Math.sqrt(this.squaredSum / Math.max(1, this.observations - this.size));
  }
}
