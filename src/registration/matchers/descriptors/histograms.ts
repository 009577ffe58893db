import { NeighbourSearch } from '../../../cloud/neighbour-search.ts';
import type { Keypoints } from './keypoints.ts';

const BINS = 11;
export const DESCRIPTOR_LENGTH = 3 * BINS;
const MOST_NEIGHBOURS = 90;

/**
 * Fast point feature histograms (Rusu, Blodow and Beetz 2009), one after another. Unless `oriented`, the
 * angles are folded so that the signs of the normals do not matter.
 */
export function computeDescriptors(keypoints: Keypoints, reach: number, oriented: boolean): Float32Array {
  const { count, positions } = keypoints;
  const search = new NeighbourSearch(keypoints.tree);
  const simple = new Float32Array(count * DESCRIPTOR_LENGTH);
  const neighbourhoods: Uint32Array[] = [];
  for (let keypoint = 0; keypoint < count; keypoint++) {
    const found = search.searchAbout(positions, keypoint, MOST_NEIGHBOURS, reach);
    const neighbours = search.found.slice(1, found);
    const histogram = simple.subarray(keypoint * DESCRIPTOR_LENGTH);
    for (const neighbour of neighbours)
      countPair(keypoints, keypoint, neighbour, oriented, histogram, 1 / neighbours.length);
    neighbourhoods.push(neighbours);
  }
  const descriptors = simple.slice();
  neighbourhoods.forEach((neighbours, keypoint) => {
    const own = descriptors.subarray(keypoint * DESCRIPTOR_LENGTH, (keypoint + 1) * DESCRIPTOR_LENGTH);
    // The nearer third stands in for the paper's weighting by inverse distance, and has no unit.
    const near = neighbours.subarray(0, Math.ceil(neighbours.length / 3));
    for (const neighbour of near) {
      for (let bin = 0; bin < DESCRIPTOR_LENGTH; bin++)
        own[bin] += simple[neighbour * DESCRIPTOR_LENGTH + bin] / near.length;
    }
    // Roots make the Euclidean distance that of Hellinger, in which the bin of "flat" does not drown the rest.
    for (let bin = 0; bin < DESCRIPTOR_LENGTH; bin++) own[bin] = Math.sqrt(own[bin]);
  });
  return descriptors;
}

/** Counts the three angles between two normals and the line that joins them. */
function countPair(
  { positions, normals }: Keypoints,
  own: number,
  other: number,
  oriented: boolean,
  histogram: Float32Array,
  weight: number,
): void {
  const x = positions[3 * other] - positions[3 * own];
  const y = positions[3 * other + 1] - positions[3 * own + 1];
  const z = positions[3 * other + 2] - positions[3 * own + 2];
  const ownX = normals[3 * own];
  const ownY = normals[3 * own + 1];
  const ownZ = normals[3 * own + 2];
  const otherX = normals[3 * other];
  const otherY = normals[3 * other + 1];
  const otherZ = normals[3 * other + 2];
  const distance = Math.sqrt(x * x + y * y + z * z);
  const rise = (ownX * x + ownY * y + ownZ * z) / distance;
  const level = Math.sqrt(Math.max(1e-9, 1 - rise * rise));
  const facing = ownX * otherX + ownY * otherY + ownZ * otherZ;
  const twist =
    (otherX * (y * ownZ - z * ownY) + otherY * (z * ownX - x * ownZ) + otherZ * (x * ownY - y * ownX)) /
    (distance * level);
  const lean = ((otherX * x + otherY * y + otherZ * z) / distance - rise * facing) / level;
  if (oriented) {
    count(histogram, 0, rise, weight);
    count(histogram, 1, twist, weight);
    count(histogram, 2, Math.atan2(lean, facing) / Math.PI, weight);
  } else {
    // Flipping either normal leaves these three as they are.
    count(histogram, 0, 2 * Math.abs(rise) - 1, weight);
    count(histogram, 1, twist * Math.sign(facing), weight);
    count(histogram, 2, (2 * Math.atan(lean / facing) * Math.sign(rise)) / Math.PI, weight);
  }
}

/** `value` runs from -1 to 1, and is shared between the two nearest bins. */
function count(histogram: Float32Array, angle: number, value: number, weight: number): void {
  const place = ((Math.max(-1, Math.min(1, value || 0)) + 1) / 2) * (BINS - 1);
  const bin = Math.min(BINS - 2, Math.floor(place));
  histogram[angle * BINS + bin] += weight * (bin + 1 - place);
  histogram[angle * BINS + bin + 1] += weight * (place - bin);
}
