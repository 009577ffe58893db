import { compose, type Pose, shift, turnAbout } from '../../../math/pose.ts';
import type { Matrix3 } from '../../../math/rotation.ts';
import { best } from '../../../math/selection.ts';
import { add, addScaled, cross, dot, scale, subtract, type Vector3 } from '../../../math/vector.ts';
import {
  depthOf,
  metresPerPixel,
  type Pixel,
  pixelGap,
  pixelOf,
  rayThrough,
  type View,
} from '../camera/camera.ts';
import type { NudgeDrag } from '../viewport-props.ts';

/** In pixels, when seen square on. */
const ARROW_LENGTH = 104;
const ARC_RADIUS = 72;
const ARC_STEPS = 16;

/** An arrow that points at the eye, or an arc seen edge on, cannot be dragged with any precision. */
const STEEPEST_ARROW = 0.96;
const FLATTEST_ARC = 0.15;

export interface Handle extends Pick<NudgeDrag, 'kind' | 'axis'> {
  readonly pivot: Vector3;
  readonly direction: Vector3;
  /** The arrow's shaft or the arc. */
  readonly path: readonly Pixel[];
  /** The whole circle of which an arc is a quarter. */
  readonly ring?: readonly Pixel[];
  readonly knob: Pixel;
}

/** The handles that can be used from this view, for a gizmo at `pivot` in project coordinates. */
export function layOutHandles(view: View, pivot: Vector3, axes: Matrix3): Handle[] {
  const centre = pixelOf(view, pivot);
  if (!centre) return [];
  const metres = metresPerPixel(view, depthOf(view, pivot));
  const at = (offset: Vector3): Pixel => pixelOf(view, addScaled(pivot, offset, metres)) ?? centre;
  const sight = rayThrough(view, centre).direction;
  const handles: Handle[] = [];
  for (const [axis, direction] of axes.entries()) {
    if (Math.abs(dot(direction, sight)) > STEEPEST_ARROW) continue;
    const tip = at(scale(direction, ARROW_LENGTH));
    const path = [centre, at(scale(direction, ARC_RADIUS)), tip];
    handles.push({ kind: 'move', axis, pivot, direction, path, knob: tip });
  }
  for (const [axis, direction] of axes.entries()) {
    if (Math.abs(dot(direction, sight)) < FLATTEST_ARC) continue;
    // Each arc goes into the quadrant where its knob is clearest of the handles so far.
    const taken = handles.flatMap(({ kind, path, knob }) => (kind === 'move' ? path : knob));
    const clearance = (arc: Pixel[]): number =>
      Math.min(...taken.map((pixel) => pixelGap(pixel, arc[ARC_STEPS / 2])));
    const ring = circleAbout(axes, axis).map(at);
    const arcs = [0, 1, 2, 3].map((quadrant) =>
      ring.slice(quadrant * ARC_STEPS, (quadrant + 1) * ARC_STEPS + 1),
    );
    const [path] = best(arcs, clearance, 1);
    handles.push({ kind: 'turn', axis, pivot, direction, path, ring, knob: path[ARC_STEPS / 2] });
  }
  return handles;
}

/** As offsets in pixels, closed. */
function circleAbout(axes: Matrix3, axis: number): Vector3[] {
  const [first, second] = [axes[(axis + 1) % 3], axes[(axis + 2) % 3]];
  return Array.from({ length: 4 * ARC_STEPS + 1 }, (_, step) => {
    const angle = ((Math.PI / 2) * step) / ARC_STEPS;
    return add(scale(first, ARC_RADIUS * Math.cos(angle)), scale(second, ARC_RADIUS * Math.sin(angle)));
  });
}

/** How far from the pivot the axis passes under the pointer; null beyond its vanishing point. */
function placeAlong(
  view: View,
  { pivot, direction, path: [centre], knob: tip }: Handle,
  pixel: Pixel,
): number | null {
  const [right, down] = [tip.x - centre.x, tip.y - centre.y];
  const share = ((pixel.x - centre.x) * right + (pixel.y - centre.y) * down) / (right * right + down * down);
  const ray = rayThrough(view, { x: centre.x + share * right, y: centre.y + share * down });
  const cosine = dot(direction, ray.direction);
  const apart = subtract(ray.origin, pivot);
  const along = (dot(apart, direction) - cosine * dot(apart, ray.direction)) / (1 - cosine * cosine);
  const inFront = pixelOf(view, addScaled(pivot, direction, along)) !== null;
  return inFront && Math.abs(cosine) < 0.999 ? along : null;
}

/** From the pivot to where the pointer meets the plane of the turn; null beyond that plane's horizon. */
function spoke(view: View, { pivot, direction }: Handle, pixel: Pixel): Vector3 | null {
  const ray = rayThrough(view, pixel);
  const range = dot(subtract(pivot, ray.origin), direction) / dot(ray.direction, direction);
  if (!Number.isFinite(range) || (!view.orthographic && range <= 0)) return null;
  return subtract(addScaled(ray.origin, ray.direction, range), pivot);
}

/** The metres or radians by which moving the pointer between two pixels drags a handle. */
export function dragAmount(view: View, handle: Handle, from: Pixel, to: Pixel): number | null {
  if (handle.kind === 'move') {
    const [start, end] = [placeAlong(view, handle, from), placeAlong(view, handle, to)];
    return start === null || end === null ? null : end - start;
  }
  const [start, end] = [spoke(view, handle, from), spoke(view, handle, to)];
  return start && end && Math.atan2(dot(cross(start, end), handle.direction), dot(start, end));
}

export function draggedPose(pose: Pose, { kind, pivot, direction }: Handle, amount: number): Pose {
  const step = scale(direction, amount);
  return compose(kind === 'move' ? shift(step) : turnAbout(pivot, step), pose);
}
