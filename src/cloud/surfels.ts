import { beginWork } from '../kernels/machine.ts';
import { median } from '../math/statistics.ts';
import { keepTree } from './kd-tree.ts';
import { sampleIndices } from './sampling.ts';
import { USUAL_NEIGHBOURS } from './surface-elements.ts';
import { voxelCentroids, voxelize } from './voxels.ts';

/**
 * A scan's surface as small patches, one per voxel. Each stands for about the same area, so counting
 * surfels weighs by area and not by how densely the scanner happened to sample.
 */
export interface Surfels {
  readonly count: number;
  /** The side of the voxels. */
  readonly size: number;
  readonly positions: Float32Array;
  /** Towards the scanner where it is known; otherwise of either sign. */
  readonly normals: Float32Array;
  /** Root mean square distance of the neighbouring points from the patch. */
  readonly residuals: Float32Array;
  /** How far from its position a surfel stands for the surface; more than `size` where points are sparse. */
  readonly radii: Float32Array;
  /** 1 where the normal is reliable; 0 on foliage, wires and sharp edges. */
  readonly planar: Uint8Array;
}

/** `oriented` says that the scanner stood at the origin. */
export function buildSurfels(detail: Float32Array, size: number, oriented: boolean): Surfels {
  const positions = voxelCentroids(detail, voxelize(detail, size));
  const count = positions.length / 3;
  const machine = beginWork();
  const tree = keepTree(machine, detail);
  const [normals, residuals, radii, planar] = [12, 4, 4, 1].map((bytes) => machine.reserve(bytes * count));
  machine.inSlices(positions, (slice, sliced, first) =>
    machine.kernels.fitSurfels(
      tree,
      slice,
      sliced,
      USUAL_NEIGHBOURS,
      size,
      oriented,
      normals + 12 * first,
      residuals + 4 * first,
      radii + 4 * first,
      planar + first,
    ),
  );
  return {
    count,
    size,
    positions,
    normals: machine.take(Float32Array, normals, 3 * count),
    residuals: machine.take(Float32Array, residuals, count),
    radii: machine.take(Float32Array, radii, count),
    planar: machine.take(Uint8Array, planar, count),
  };
}

/** Enough for their median to within a percent. */
const NOISE_SAMPLES = 4000;

/** The scatter of points about their surface: the scanner's noise and the surface's own roughness. */
export function estimateNoise({ residuals, planar, size }: Surfels): number {
  const sample = sampleIndices(residuals.length, NOISE_SAMPLES).filter((surfel) => planar[surfel]);
  // A plane through twelve points absorbs three of their degrees of freedom.
  const unbiased = Math.sqrt(12 / 9) * median(Array.from(sample, (surfel) => residuals[surfel]));
  // Error-free points, such as those sampled from a model, must still leave room for rounding.
  return Math.max(unbiased || 0, size / 1000);
}
