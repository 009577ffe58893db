import { voxelize } from '../../cloud/voxels.ts';
import { invert, type Pose } from '../../math/pose.ts';
import { sharedArray } from '../../math/shared-array.ts';
import { distanceTo } from '../../shapes/bounded-distance.ts';
import { ballOf } from '../../shapes/bounding-ball.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { spreadOf } from '../../shapes/points.ts';
import { primitiveOf } from '../../shapes/primitive.ts';
import type { Shape } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';

export const NO_SHAPE = -1;

/** In multiples of a fit's RMS: how far its own points scatter. */
export const ON_SHAPE = 3;

/** For each point, its nearest shape and the signed distance to that; `NO_SHAPE` and NaN if none is within reach. */
export interface Deviations {
  readonly nearest: Int32Array;
  readonly distances: Float32Array;
}

export interface DeviationInput {
  /** In project coordinates. */
  readonly shapes: readonly Shape[];
  /** x, y, z triples in metres, and the pose that takes them into the project. */
  readonly positions: Float32Array;
  readonly pose: Pose;
  /** Shapes further than this from a point do not count. Without it, all do. */
  readonly reach?: number;
}

const CELLS_ACROSS = 25;

export function measureDeviations({
  shapes,
  positions,
  pose,
  reach = Number.POSITIVE_INFINITY,
}: DeviationInput): Deviations {
  const count = positions.length / 3;
  const nearest = sharedArray(Int32Array, count).fill(NO_SHAPE);
  const distances = sharedArray(Float32Array, count).fill(Number.NaN);
  const local = shapes.map((shape) => transformShape(invert(pose), shape));
  const fromShapes = local.map(distanceTo);
  // Never further than the bounded shape, and far cheaper to measure.
  const unbounded = local.map((shape) => new DistanceField(primitiveOf(shape)));
  const balls = local.map(ballOf);
  const size = spreadOf(positions) / CELLS_ACROSS || 1;
  const diagonal = Math.sqrt(3) * size;
  const { voxelOf } = voxelize(positions, size);
  // A distance changes no faster than its point moves, so one point of a cell rules most shapes out for all.
  const rivalsAt = (x: number, y: number, z: number): number[] => {
    const away = balls.map(({ center, radius }, shape) =>
      (x - center[0]) ** 2 + (y - center[1]) ** 2 + (z - center[2]) ** 2 > (radius + reach + diagonal) ** 2
        ? Number.POSITIVE_INFINITY
        : Math.abs(fromShapes[shape](x, y, z)),
    );
    const limit = Math.min(reach, Math.min(...away) + diagonal) + diagonal;
    return [...away.keys()].filter((shape) => away[shape] <= limit);
  };
  const rivals: number[][] = [];
  for (let index = 0; index < count; index++) {
    const x = positions[3 * index];
    const y = positions[3 * index + 1];
    const z = positions[3 * index + 2];
    rivals[voxelOf[index]] ??= rivalsAt(x, y, z);
    let least = reach;
    for (const shape of rivals[voxelOf[index]]) {
      if (Math.abs(unbounded[shape].distance(x, y, z)) >= least) continue;
      const distance = fromShapes[shape](x, y, z);
      if (!(Math.abs(distance) < least)) continue;
      least = Math.abs(distance);
      nearest[index] = shape;
      distances[index] = distance;
    }
  }
  return { nearest, distances };
}
