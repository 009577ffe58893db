import { keepSurface } from '../cloud/keep-surface.ts';
import type { Surface } from '../cloud/surface.ts';
import { beginWork } from '../kernels/machine.ts';
import { indices } from '../math/selection.ts';
import { normalize, type Vector3, vectorAt } from '../math/vector.ts';
import type { NeighbourGraph } from './neighbour-graph.ts';

/** A flat piece of a segment, in local coordinates. */
export interface Plane {
  readonly centroid: Vector3;
  /** Towards the scanner where it is known. */
  readonly normal: Vector3;
  readonly area: number;
  /** Root mean square distance of its surfels from it. */
  readonly residual: number;
  readonly segment: number;
}

export interface Planes {
  readonly planes: readonly Plane[];
  /** The plane of each surfel. */
  readonly planeOf: Int32Array;
}

export const NO_PLANE = -1;
/** A plane askew to the voxels passes through this many of them for each face's worth of its area. */
const SURFELS_PER_FACE = 1.5;

/** A smooth segment may run round a bend, so each is divided into the planes that fit it. */
export function findPlanes(
  surface: Surface,
  graph: NeighbourGraph,
  seeds: Uint32Array,
  segmentOf: Int32Array,
): Planes {
  const { count, size } = surface.surfels;
  const machine = beginWork();
  const scan = keepSurface(machine, surface);
  const planeOf = machine.reserve(4 * count);
  // Nine floats for each plane, which has at least ten surfels.
  const planes = machine.reserve(4 * count);
  const found = machine.kernels.growPlanes(
    scan,
    machine.put(graph.starts),
    machine.put(graph.neighbours),
    machine.put(seeds),
    seeds.length,
    machine.put(segmentOf),
    planeOf,
    planes,
  );
  return {
    planeOf: machine.take(Int32Array, planeOf, count),
    planes: indices(found).map((plane) => {
      const own = machine.view(Float32Array, planes + 36 * plane, 9);
      return {
        centroid: vectorAt(own, 0),
        normal: normalize(vectorAt(own, 1)),
        residual: own[6],
        segment: own[7],
        area: (own[8] * size * size) / SURFELS_PER_FACE,
      };
    }),
  };
}
