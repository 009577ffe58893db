import type { Surface } from '../cloud/surface.ts';
import { Moments } from '../math/moments.ts';
import { sharedArray } from '../math/shared-array.ts';
import { dotWith } from '../math/triples.ts';
import { DEGREE, dot, scale, type Vector3, vectorAt } from '../math/vector.ts';
import type { NeighbourGraph } from './neighbour-graph.ts';
import { NO_SEGMENT } from './segments.ts';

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
const SMALLEST_PLANE = 10;
const LEAST_ALIGNMENT = Math.cos(15 * DEGREE);
/** A plane askew to the voxels passes through this many of them for each face's worth of its area. */
const SURFELS_PER_FACE = 1.5;

/** A smooth segment may run round a bend, so each is divided into the planes that fit it. */
export function findPlanes(
  surface: Surface,
  graph: NeighbourGraph,
  seeds: Uint32Array,
  segmentOf: Int32Array,
): Planes {
  const { surfels } = surface;
  const { positions, normals, size } = surfels;
  const tolerance = Math.max(2.5 * surface.noise, size / 5);
  const planeOf = sharedArray(Int32Array, surfels.count).fill(NO_PLANE);
  const tried = new Uint8Array(surfels.count);
  const planes: Plane[] = [];
  for (const seed of seeds) {
    if (tried[seed] || segmentOf[seed] === NO_SEGMENT) continue;
    const members = [seed];
    const moments = new Moments();
    let normal = vectorAt(normals, seed);
    let offset = dotWith(positions, seed, normal);
    let nextFit = SMALLEST_PLANE;
    planeOf[seed] = planes.length;
    for (const current of members) {
      tried[current] = 1;
      moments.addFrom(positions, current);
      if (moments.count >= nextFit) {
        const fit = moments.plane();
        if (fit.width > size / 2) normal = fit.normal;
        offset = dot(fit.centroid, normal);
        nextFit *= 1.3;
      }
      for (let edge = graph.starts[current]; edge < graph.starts[current + 1]; edge++) {
        const neighbour = graph.neighbours[edge];
        if (planeOf[neighbour] !== NO_PLANE || segmentOf[neighbour] !== segmentOf[seed]) continue;
        if (Math.abs(dotWith(positions, neighbour, normal) - offset) > tolerance) continue;
        if (Math.abs(dotWith(normals, neighbour, normal)) < LEAST_ALIGNMENT) continue;
        planeOf[neighbour] = planes.length;
        members.push(neighbour);
      }
    }
    const fit = moments.plane();
    if (members.length >= SMALLEST_PLANE && fit.width > Math.max(0.4 * size, 4 * fit.residual)) {
      const facing = scale(fit.normal, dotWith(normals, seed, fit.normal) < 0 ? -1 : 1);
      planes.push({
        centroid: fit.centroid,
        normal: facing,
        residual: fit.residual,
        segment: segmentOf[seed],
        area: (members.length * size * size) / SURFELS_PER_FACE,
      });
    } else {
      for (const member of members) planeOf[member] = NO_PLANE;
    }
  }
  return { planes, planeOf };
}
