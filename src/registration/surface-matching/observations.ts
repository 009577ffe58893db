import { biweight, median, SIGMA_PER_MEDIAN } from '../../math/statistics.ts';

/** Enough for the scatter to within a few percent. */
const SCATTER_SAMPLES = 4000;

export const OBSERVATION_NUMBERS = 9;

/** One iteration's distances of points from the other scan's surface, in the target's coordinates. */
export class Observations {
  count = 0;
  readonly positions: Float64Array;
  /** Moving the source along a normal lengthens its distance. */
  readonly normals: Float64Array;
  readonly distances: Float64Array;
  /** The standard deviation expected of each distance, over that on a smooth surface. */
  readonly roughness: Float64Array;
  /** Up to 1. It falls where the two scans' normals differ, as on an edge that each rounds its own way. */
  readonly trust: Float64Array;
  readonly weights: Float64Array;

  constructor(capacity: number) {
    this.positions = new Float64Array(3 * capacity);
    this.normals = new Float64Array(3 * capacity);
    this.distances = new Float64Array(capacity);
    this.roughness = new Float64Array(capacity);
    this.trust = new Float64Array(capacity);
    this.weights = new Float64Array(capacity);
  }

  /** Takes what the kernel `observeTemplate` wrote. */
  add(numbers: Float64Array): void {
    for (let first = 0; first < numbers.length; first += OBSERVATION_NUMBERS) {
      const index = this.count++;
      for (let axis = 0; axis < 3; axis++) {
        this.positions[3 * index + axis] = numbers[first + axis];
        this.normals[3 * index + axis] = numbers[first + 3 + axis];
      }
      this.distances[index] = numbers[first + 6];
      this.roughness[index] = numbers[first + 7];
      this.trust[index] = numbers[first + 8];
    }
  }

  /** Distances beyond `limit`, on a smooth surface, get no weight. */
  weigh(limit: number): void {
    const { distances, roughness, trust, weights } = this;
    for (let index = 0; index < this.count; index++)
      weights[index] =
        (trust[index] * biweight(distances[index] / roughness[index], limit)) / roughness[index] ** 2;
  }

  /** The standard deviation of a distance on a smooth surface, whatever the outliers. */
  scatter(): number {
    const sizes: number[] = [];
    const stride = Math.ceil(this.count / SCATTER_SAMPLES);
    for (let index = 0; index < this.count; index += stride)
      sizes.push(Math.abs(this.distances[index] / this.roughness[index]));
    return SIGMA_PER_MEDIAN * median(sizes);
  }
}
