import { sharedArray } from '../math/shared-array.ts';
import { median } from '../math/statistics.ts';
import { buildKdTree, type KdTree } from './kd-tree.ts';
import { type Detail, ElementFitter } from './surface-elements.ts';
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
  readonly tree: KdTree;
}

/** A scanner gets no return from a surface that it sees more nearly edge-on than this cosine. */
const LEAST_INCIDENCE = 0.02;

/** `oriented` says that the scanner stood at the origin. */
export function buildSurfels(detail: Detail, size: number, oriented: boolean): Surfels {
  const positions = voxelCentroids(detail.points, voxelize(detail.points, size));
  const count = positions.length / 3;
  const normals = sharedArray(Float32Array, 3 * count);
  const residuals = sharedArray(Float32Array, count);
  const radii = sharedArray(Float32Array, count);
  const planar = sharedArray(Uint8Array, count);
  const fitter = new ElementFitter(detail);
  for (let index = 0; index < count; index++) {
    const element = fitter.fitAbout(positions, index);
    const [x, y, z] = element.centroid;
    const { normal } = element;
    const incidence = -(normal[0] * x + normal[1] * y + normal[2] * z) / Math.sqrt(x * x + y * y + z * z);
    const sign = oriented && incidence < 0 ? -1 : 1;
    for (let axis = 0; axis < 3; axis++) normals[3 * index + axis] = sign * normal[axis];
    residuals[index] = element.residual;
    radii[index] = element.planar ? Math.min(2 * size, Math.max(size, element.length)) : size;
    planar[index] = element.planar && !(oriented && Math.abs(incidence) < LEAST_INCIDENCE) ? 1 : 0;
  }
  return { count, size, positions, normals, residuals, radii, planar, tree: buildKdTree(positions) };
}

/** The scatter of points about their surface: the scanner's noise and the surface's own roughness. */
export function estimateNoise({ residuals, planar, size }: Surfels): number {
  // A plane through twelve points absorbs three of their degrees of freedom.
  const unbiased = Math.sqrt(12 / 9) * median(residuals.filter((_, index) => planar[index]));
  // Error-free points, such as those sampled from a model, must still leave room for rounding.
  return Math.max(unbiased || 0, size / 1000);
}
