import { IDENTITY, type Pose } from '../../math/pose.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { rotate } from '../../math/rotation.ts';
import { dot, length, scale } from '../../math/vector.ts';
import type { ShapeMesh } from '../mesh.ts';
import { Boundary } from './boundary.ts';
import { ballAround, boundsOf } from './bounds.ts';
import { solidOf } from './build.ts';
import { areaVector } from './cells.ts';
import { facetsOf } from './facets.ts';
import type { Part } from './part.ts';
import { closeSeams } from './seams.ts';
import type { Solid } from './solid.ts';

/** Closed. Triangles share no vertices across facets, but their positions there are equal. */
export interface PartMesh extends ShapeMesh {
  /** For each triangle, its face in the solid's `Boundary`. */
  readonly faces: Uint16Array;
}

/** As a share of the solid's size. */
const WELD = 2e-8;

/** `sides` is the number of facets in a full turn. */
export function meshOfSolid(solid: Solid, pose: Pose = IDENTITY, sides = 48): PartMesh {
  const boundary = new Boundary(solid);
  const size = ballAround(boundsOf(solid)).radius;
  const [positions, normals, indices, faces]: number[][] = [[], [], [], []];
  for (const { corners, normal, face } of closeSeams(facetsOf(solid, sides), WELD * size)) {
    const count = corners.length;
    const first = positions.length / 3;
    // A fan from a corner would have empty triangles where the next two corners are in line with it.
    const fromCorner = corners
      .slice(2)
      .every(
        (corner, index) => length(areaVector([corners[0], corners[index + 1], corner])) > WELD * size * size,
      );
    const middle = meanOf(corners);
    for (const point of fromCorner ? corners : [...corners, middle]) {
      const smooth = boundary.normalAt(face, point);
      positions.push(...rotate(pose.rotation, point));
      normals.push(...rotate(pose.rotation, scale(smooth, dot(smooth, normal) < 0 ? -1 : 1)));
    }
    for (let side = fromCorner ? 1 : 0; side < (fromCorner ? count - 1 : count); side++) {
      indices.push(first + (fromCorner ? 0 : count), first + side, first + ((side + 1) % count));
      faces.push(face);
    }
  }
  return {
    origin: pose.translation,
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    indices: new Uint32Array(indices),
    faces: new Uint16Array(faces),
  };
}

/** In the project's coordinates. */
export function meshOfPart(part: Part, sides?: number): PartMesh {
  return meshOfSolid(solidOf(part), part.pose, sides);
}
