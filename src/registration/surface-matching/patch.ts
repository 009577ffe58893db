import type { SurfaceElement } from '../../cloud/surface-elements.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import { dotWith } from '../../math/triples.ts';
import { cross, dot, perpendicular, scale, subtract, type Vector3 } from '../../math/vector.ts';

/** The pull of each bending term towards none, which settles them where the points lie in two rows. */
const BENDING_PRIOR = [0, 0, 0, 0.05, 0.05, 0.05];

/**
 * A surface element that bends: a quadratic height over the element's plane. A flat element cuts inside
 * a pipe by millimetres, and more so in the scan that saw the pipe from further away.
 */
export class Patch {
  readonly centroid: Vector3;
  readonly normal: Vector3;
  /** The standard deviation of its points about it. */
  readonly residual: number;
  /** Axes in the plane, scaled so that the points lie at a distance of about 1. */
  private readonly across: Vector3;
  private readonly along: Vector3;
  private readonly coefficients: Float64Array;

  /** `members` are the indices of the element's points. */
  constructor(element: SurfaceElement, points: Float32Array, members: Uint32Array) {
    const { centroid, normal } = element;
    this.centroid = centroid;
    this.normal = normal;
    this.across = scale(perpendicular(normal), 1 / Math.hypot(element.length, element.width));
    this.along = cross(normal, this.across);
    const equations = new NormalEquations(6);
    const middle = [dot(centroid, this.across), dot(centroid, this.along), dot(centroid, normal)];
    for (const member of members) {
      const across = dotWith(points, member, this.across) - middle[0];
      const along = dotWith(points, member, this.along) - middle[1];
      equations.add(termsAt(across, along), middle[2] - dotWith(points, member, normal));
    }
    this.coefficients = equations.solveFirm(BENDING_PRIOR);
    let squaredSum = equations.squaredSum;
    for (let term = 0; term < 6; term++) squaredSum += this.coefficients[term] * equations.gradient[term];
    this.residual = Math.sqrt(Math.max(0, squaredSum) / Math.max(1, members.length - 6));
  }

  /** Along the normal; NaN beyond the patch's own points, where it says nothing. */
  distanceOf(point: Vector3): number {
    const offset = subtract(point, this.centroid);
    const across = dot(offset, this.across);
    const along = dot(offset, this.along);
    if (across * across + along * along > 1) return Number.NaN;
    const terms = termsAt(across, along);
    let distance = dot(offset, this.normal);
    for (let term = 0; term < 6; term++) distance -= this.coefficients[term] * terms[term];
    return distance;
  }
}

function termsAt(across: number, along: number): number[] {
  return [1, across, along, across * across, across * along, along * along];
}
