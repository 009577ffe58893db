import { compose, invert, type Pose, transformPoint } from '../../math/pose.ts';
import { rotationFromVector } from '../../math/rotation.ts';
import { cross, DEGREE, scale, type Vector3, vectorAt } from '../../math/vector.ts';
import { DistanceField } from '../distance-field.ts';
import { Boundary } from './boundary.ts';
import { type Bounds, ballAround, boundsOf } from './bounds.ts';
import { solidOf } from './build.ts';
import { surfacesOf } from './leaf.ts';
import type { Dimension, Part } from './part.ts';
import { leavesOf, type Solid } from './solid.ts';

/** A part's parameters are three shifts along its own axes, three turns about them, and then its dimensions. */
export const POSE_PARAMETERS = 6;
/** As a share of the part's size: the step by which faces are differenced. */
const NUDGE = 1e-7;

/** Metres per unit of a dimension. Angles count by how far they move a point at the distance `size`. */
export function leverOf({ unit }: Dimension, size: number): number {
  return unit === 'angle' ? size * DEGREE : 1;
}

/** The part after a change of each of its parameters, all of which are lengths. */
export function movePart(part: Part, step: ArrayLike<number>, size: number): Part {
  const rotation = rotationFromVector(scale(vectorAt(step, 1), 1 / size));
  const dimensions = { ...part.dimensions };
  part.kind.dimensions.forEach((dimension, index) => {
    dimensions[dimension.name] += step[POSE_PARAMETERS + index] / leverOf(dimension, size);
  });
  return { ...part, dimensions, pose: compose(part.pose, { rotation, translation: vectorAt(step, 0) }) };
}

/** A part as one step of a fit sees it. Its solid, bounds and boundary are in the part's own coordinates. */
export class PlacedPart {
  readonly solid: Solid;
  readonly bounds: Bounds;
  /** Half the diagonal of its bounds. */
  readonly size: number;
  readonly boundary: Boundary;
  readonly parameters: number;
  readonly partFromProject: Pose;
  /** For each dimension, the faces after it has grown a little. */
  private grown: DistanceField[][] | null = null;

  constructor(readonly part: Part) {
    this.solid = solidOf(part);
    this.bounds = boundsOf(this.solid);
    this.size = ballAround(this.bounds).radius;
    this.boundary = new Boundary(this.solid);
    this.parameters = POSE_PARAMETERS + part.kind.dimensions.length;
    this.partFromProject = invert(part.pose);
  }

  toLocal(point: Vector3): Vector3 {
    return transformPoint(this.partFromProject, point);
  }

  moved(step: ArrayLike<number>): PlacedPart {
    return new PlacedPart(movePart(this.part, step, this.size));
  }

  /**
   * The height over a face of a point that stands still in the project, given in the part's coordinates.
   * Adds `share` times that height's derivative by each parameter to `slopes`.
   */
  addSlopes(face: number, point: Vector3, share: number, slopes: Float64Array): number {
    const { field } = this.boundary.faces[face];
    const height = field.distance(point[0], point[1], point[2]);
    const normal = field.normal();
    const moment = cross(point, normal);
    for (let axis = 0; axis < 3; axis++) {
      slopes[axis] -= share * normal[axis];
      slopes[3 + axis] -= (share * moment[axis]) / this.size;
    }
    this.grown ??= this.part.kind.dimensions.map((dimension) => this.facesAfterGrowth(dimension));
    for (let index = 0; index < this.grown.length; index++) {
      const change = this.grown[index][face].distance(point[0], point[1], point[2]) - height;
      slopes[POSE_PARAMETERS + index] += (share * change) / (NUDGE * this.size);
    }
    return height;
  }

  private facesAfterGrowth(dimension: Dimension): DistanceField[] {
    const { kind, dimensions } = this.part;
    const value = dimensions[dimension.name] + (NUDGE * this.size) / leverOf(dimension, this.size);
    return leavesOf(solidOf({ kind, dimensions: { ...dimensions, [dimension.name]: value } }))
      .flatMap(surfacesOf)
      .map((surface) => new DistanceField(surface));
  }
}
