import type { Sieve } from '../scene/sieve.ts';

/** The points of one chunk that pass a sieve, sorted out only as far as they have been asked for. */
export class KeptPoints {
  /** Counted from the chunk's first point, in rising order. */
  readonly indices: Uint32Array;
  count = 0;
  private examined = 0;
  private sieve: Sieve | null = null;

  constructor(
    private readonly first: number,
    size: number,
  ) {
    this.indices = new Uint32Array(size);
  }

  /** Sorts out the chunk's first `end` points, and gives the place in `indices` from which they are new. */
  examine(sieve: Sieve, end: number): number {
    if (sieve !== this.sieve) [this.sieve, this.count, this.examined] = [sieve, 0, 0];
    const { indices, first, count: known } = this;
    let count = known;
    for (let index = this.examined; index < end; index++) if (sieve(first + index)) indices[count++] = index;
    this.count = count;
    this.examined = Math.max(this.examined, end);
    return known;
  }

  /** How many of the kept points come before this one of the chunk's. */
  before(index: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.indices[middle] < index) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
