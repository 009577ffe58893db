import { best, indices } from '../../../math/selection.ts';
import { DESCRIPTOR_LENGTH } from './histograms.ts';

export interface Match {
  readonly source: number;
  readonly target: number;
}

/** Pairs each of the `wanted` most unusual descriptors of either scan with its nearest in the other. */
export function matchDescriptors(source: Float32Array, target: Float32Array, wanted: number): Match[] {
  if (source.length === 0 || target.length === 0) return [];
  const forward = mostUnusual(source, wanted).map((index) => ({
    source: index,
    target: nearest(source, index, target),
  }));
  const known = new Map(forward.map((match) => [match.source, match.target]));
  const backward = mostUnusual(target, wanted).map((index) => ({
    source: nearest(target, index, source),
    target: index,
  }));
  return [...forward, ...backward.filter((match) => known.get(match.source) !== match.target)];
}

/** Flat ground looks the same everywhere, so the descriptors with few close likenesses are the useful ones. */
function mostUnusual(descriptors: Float32Array, wanted: number): number[] {
  const count = descriptors.length / DESCRIPTOR_LENGTH;
  const others = Math.min(count, 48);
  const rarity = (index: number): number => {
    let likeness = 0;
    for (let other = 0; other < others; other++) {
      const squared = squaredDistance(
        descriptors,
        index,
        descriptors,
        Math.floor((other * count) / others),
        Number.POSITIVE_INFINITY,
      );
      likeness += 1 / (0.1 + squared);
    }
    return -likeness;
  };
  return best(indices(count), rarity, wanted);
}

function nearest(from: Float32Array, index: number, among: Float32Array): number {
  let found = 0;
  let least = Number.POSITIVE_INFINITY;
  for (let other = 0; other < among.length / DESCRIPTOR_LENGTH; other++) {
    const squared = squaredDistance(from, index, among, other, least);
    if (squared < least) {
      least = squared;
      found = other;
    }
  }
  return found;
}

/** Gives up once the sum passes `limit`. */
function squaredDistance(
  a: Float32Array,
  indexA: number,
  b: Float32Array,
  indexB: number,
  limit: number,
): number {
  const startA = indexA * DESCRIPTOR_LENGTH;
  const startB = indexB * DESCRIPTOR_LENGTH;
  let total = 0;
  for (let bin = 0; bin < DESCRIPTOR_LENGTH && total < limit; bin += 3) {
    const first = a[startA + bin] - b[startB + bin];
    const second = a[startA + bin + 1] - b[startB + bin + 1];
    const third = a[startA + bin + 2] - b[startB + bin + 2];
    total += first * first + second * second + third * third;
  }
  return total;
}
