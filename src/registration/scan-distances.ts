// How far a scan's surface lies from those of other scans.

import { keepTree } from '../cloud/kd-tree.ts';
import { NeighbourSearch } from '../cloud/neighbour-search.ts';
import { type PreparedScan, surfelsOf } from '../features/prepare-scan.ts';
import { beginWork } from '../kernels/machine.ts';
import { type Pose, transformPoint } from '../math/pose.ts';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import { rotate } from '../math/rotation.ts';
import { sharedArray } from '../math/shared-array.ts';
import { median } from '../math/statistics.ts';
import { DEGREE, dot, vectorAt } from '../math/vector.ts';
import { fromStored, isOriented, resolutionOf, type ScanPair } from './frames.ts';
import { TERMS } from './surface-matching/matching-settings.ts';

/** A scan to compare with. `transform` takes the measured scan's stored coordinates into this one's. */
export interface Neighbour {
  readonly scan: PreparedScan;
  readonly transform: Pose;
}

/** The median of this many points shows an offset between two surfaces, where single points show their noise. */
const POINTS_PER_SURFEL = 7;
/** In surfel sizes. A parallel surface further off is more likely another surface than the same one misplaced. */
const REACH = 3;
/** In units of the noise. On rougher ground, as across an edge, the elements miss the surface by more than the scans do. */
const MOST_ROUGHNESS = 2;
const LEAST_ALIGNMENT = Math.cos(30 * DEGREE);

/**
 * For each of the scan's points, given as in `Scan.positions`: the distance of the surface there from the same
 * surface in a neighbour, along its normal. Of several neighbours the furthest counts, so that two which agree
 * cannot hide a third. NaN where none saw the surface, and where it is not smooth.
 */
export function scanDistances(
  scan: PreparedScan,
  neighbours: readonly Neighbour[],
  positions: Float32Array,
  progress: Progress = ignoreProgress,
): Float32Array {
  const { surfels } = scan;
  const largest = new Float32Array(surfels.count).fill(Number.NaN);
  for (const [index, { scan: target, transform }] of neighbours.entries()) {
    progress(index / (neighbours.length + 1), 'Comparing the surfaces');
    surfelDistances({ source: scan, target }, transform).forEach((distance, surfel) => {
      if (distance > largest[surfel] || Number.isNaN(largest[surfel])) largest[surfel] = distance;
    });
  }
  const nearest = surfelsOf(scan, positions);
  const distances = sharedArray(Float32Array, nearest.length);
  for (let index = 0; index < distances.length; index++)
    distances[index] = nearest[index] < 0 ? Number.NaN : largest[nearest[index]];
  return distances;
}

function surfelDistances(pair: ScanPair, transform: Pose): Float32Array {
  const { surfels, detail } = pair.source;
  const pose = fromStored(pair, transform);
  const reach = REACH * resolutionOf(pair);
  const noise = Math.hypot(pair.source.noise, pair.target.noise);
  const oriented = isOriented(pair);
  const search = new NeighbourSearch(detail);
  return Float32Array.from(surfels.planar, (planar, surfel) => {
    if (!planar) return Number.NaN;
    const machine = beginWork();
    const { kernels } = machine;
    const position = transformPoint(pose, vectorAt(surfels.positions, surfel));
    const patch = kernels.findPatch(
      keepTree(machine, pair.target.detail),
      ...position,
      reach,
      TERMS.quadratic,
    );
    if (patch === 0) return Number.NaN;
    const floats = machine.view(Float32Array, patch, 10);
    const roughness = Math.hypot(surfels.residuals[surfel], floats[8]) / noise;
    if (roughness > MOST_ROUGHNESS) return Number.NaN;

    // The two faces of a thin wall are different surfaces, and each faces its own scanner.
    const [centroid, normal] = [0, 4].map((first) => vectorAt(floats.subarray(first), 0));
    const alignment = dot(normal, rotate(pose.rotation, vectorAt(surfels.normals, surfel)));
    const facing = oriented ? -Math.sign(dot(normal, centroid)) * alignment : Math.abs(alignment);
    if (facing < LEAST_ALIGNMENT) return Number.NaN;

    const count = search.searchAbout(surfels.positions, surfel, POINTS_PER_SURFEL, 2 * surfels.size);
    const distances = Array.from(search.found.subarray(0, count), (point) =>
      kernels.distanceFromPatch(patch, ...transformPoint(pose, vectorAt(detail, point))),
    ).filter(Number.isFinite);
    return distances.length > 0 ? Math.abs(median(distances)) : Number.NaN;
  });
}
