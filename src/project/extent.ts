import { type Pose, poseThrough, transformPoint } from '../math/pose.ts';
import { angleBetweenRotations, type Matrix3, rotationBetweenFrames } from '../math/rotation.ts';
import { addScaled, DEGREE, distance, dot, type Vector3, ZERO } from '../math/vector.ts';

/** A ball that holds most of a scan; in its stored coordinates unless said otherwise. */
export interface Extent {
  readonly middle: Vector3;
  readonly radius: number;
}

/** How far the middle of the scan moves, and by how many radians it turns, from one pose to the other. */
export function poseChange(extent: Extent, a: Pose, b: Pose): { shift: number; turn: number } {
  return {
    shift: distance(transformPoint(a, extent.middle), transformPoint(b, extent.middle)),
    turn: angleBetweenRotations(a.rotation, b.rotation),
  };
}

/** True of poses so close that refinement would take both to the same place. */
export function isSamePose(extent: Extent, a: Pose, b: Pose): boolean {
  const { shift, turn } = poseChange(extent, a, b);
  return turn < 3 * DEGREE && shift <= 0.025 * extent.radius;
}

/** A ball that holds all of these. */
export function extentOfAll(extents: readonly Extent[]): Extent {
  const middle = extents.reduce((total, extent) => addScaled(total, extent.middle, 1 / extents.length), ZERO);
  return {
    middle,
    radius: Math.max(...extents.map((extent) => distance(extent.middle, middle) + extent.radius)),
  };
}

/**
 * Poses that line scans up beside those already placed, upright and clear of each other. `placed` and
 * `axes` are in the frame that the poses lead into, and the row runs along the first axis.
 */
export function posesBeside(
  placed: readonly Extent[],
  axes: Matrix3,
  scans: readonly { readonly extent: Extent; readonly axes: Matrix3 }[],
): Pose[] {
  const [along] = axes;
  const start = placed[0].middle;
  let edge = Math.max(...placed.map(({ middle, radius }) => dot(middle, along) + radius)) - dot(start, along);
  return scans.map(({ extent, axes: ownAxes }) => {
    const place = addScaled(start, along, edge + extent.radius);
    edge += 2 * extent.radius;
    return poseThrough(rotationBetweenFrames(ownAxes, axes), extent.middle, place);
  });
}
