import { buildKdTree, type KdTree } from '../../../cloud/kd-tree.ts';
import { NeighbourSearch } from '../../../cloud/neighbour-search.ts';
import { voxelCentroids, voxelize } from '../../../cloud/voxels.ts';
import type { PreparedScan } from '../../../features/prepare-scan.ts';
import { Moments } from '../../../math/moments.ts';
import { dotWith } from '../../../math/triples.ts';
import { scale } from '../../../math/vector.ts';

/** A scan at one coarse scale. */
export interface Keypoints {
  readonly count: number;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly tree: KdTree;
}

export function findKeypoints({ surfels, viewpoint }: PreparedScan, size: number): Keypoints {
  const positions = voxelCentroids(surfels.positions, voxelize(surfels.positions, size));
  const count = positions.length / 3;
  const normals = new Float32Array(3 * count);
  const search = new NeighbourSearch(surfels.tree);
  for (let keypoint = 0; keypoint < count; keypoint++) {
    const found = search.searchAbout(positions, keypoint, 40, Math.max(1.3 * size, 2.5 * surfels.size));
    const moments = new Moments();
    for (let rank = 0; rank < found; rank++) moments.addFrom(surfels.positions, search.found[rank]);
    if (found < 4) {
      const nearest = search.found[0];
      normals.set(surfels.normals.subarray(3 * nearest, 3 * nearest + 3), 3 * keypoint);
      continue;
    }
    const { normal } = moments.plane();
    normals.set(scale(normal, viewpoint && dotWith(positions, keypoint, normal) > 0 ? -1 : 1), 3 * keypoint);
  }
  return { count, positions, normals, tree: buildKdTree(positions) };
}
