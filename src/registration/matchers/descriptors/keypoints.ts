import { keepTree } from '../../../cloud/kd-tree.ts';
import { keepSurface } from '../../../cloud/keep-surface.ts';
import { voxelCentroids, voxelize } from '../../../cloud/voxels.ts';
import type { PreparedScan } from '../../../features/prepare-scan.ts';
import { DESCRIPTOR_BYTES } from '../../../kernels/limits.ts';
import { beginWork } from '../../../kernels/machine.ts';

/** A scan at one coarse scale. */
export interface Keypoints {
  readonly count: number;
  readonly positions: Float32Array;
  /** Only the kernels read them (kernels/assembly/descriptors.ts). */
  readonly descriptors: Uint8Array;
}

/** In keypoint spacings. */
const DESCRIPTOR_REACH = 4.5;

/** Unless `oriented`, the descriptors do not depend on the signs of the normals. */
export function findKeypoints(scan: PreparedScan, spacing: number, oriented: boolean): Keypoints {
  const { surfels } = scan;
  const positions = voxelCentroids(surfels.positions, voxelize(surfels.positions, spacing));
  const count = positions.length / 3;
  const machine = beginWork();
  const { kernels } = machine;
  const described = keepSurface(machine, scan);
  const tree = keepTree(machine, positions);
  const points = machine.put(positions);
  const normals = kernels.fitKeypoints(described, points, count, Math.max(1.3 * spacing, 2.5 * surfels.size));
  const descriptors = kernels.describeKeypoints(tree, normals, DESCRIPTOR_REACH * spacing, oriented);
  return {
    count,
    positions,
    descriptors: machine.view(Uint8Array, descriptors, count * DESCRIPTOR_BYTES).slice(),
  };
}
