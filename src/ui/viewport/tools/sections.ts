// The slice and the clipping box. Their numbers are coordinates along the rows of the scene's frame.
import { transformPoint } from '../../../math/pose.ts';
import { angleBetweenRotations, type Matrix3 } from '../../../math/rotation.ts';
import { roundLengthBelow } from '../../../math/round-length.ts';
import { median } from '../../../math/statistics.ts';
import { addScaled, DEGREE, distance, dot, type Vector3 } from '../../../math/vector.ts';
import { decodeSpacing } from '../cloud/display-cloud.ts';
import { boundsAlong, middleOf, pointsToFrame } from '../scene/bounds.ts';
import { type Clipping, narrowed, unclipped, withPart } from '../scene/clipping.ts';
import type { PosedCloud } from '../viewport-props.ts';

export interface Slice {
  readonly axes: Matrix3;
  /** The row of `axes` that it lies across; 2 for a horizontal slice. */
  readonly axis: number;
  readonly position: number;
  readonly thickness: number;
}

/** One of a box's six sides. */
export interface Face {
  readonly axis: number;
  readonly end: 'low' | 'high';
}

/** Shares of the scene's diagonal. */
const MARGIN = 0.02;
const USUAL_THICKNESS = 0.01;
const THINNEST_BOX = 0.001;

/** A slice this many point spacings thick shows a wall as an unbroken line. */
const LEAST_SPACINGS = 3;

/** The box round the scans, with some room for what their bulk misses. */
export function extentOf(scans: readonly PosedCloud[], axes: Matrix3): Clipping {
  const { low, high } = boundsAlong(axes, pointsToFrame(scans));
  const margin = MARGIN * (distance(low, high) || 1);
  return { axes, low: addScaled(low, [1, 1, 1], -margin), high: addScaled(high, [1, 1, 1], margin) };
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

function usualThickness(scans: readonly PosedCloud[], { low, high }: Clipping): number {
  const spacings = scans.flatMap(({ cloud }) =>
    Array.from(cloud.bulk, (index) => decodeSpacing(cloud.surfaces[4 * index + 3], cloud.size)),
  );
  const least = spacings.length > 0 ? LEAST_SPACINGS * median(spacings) : 0;
  return roundLengthBelow(Math.max(least, USUAL_THICKNESS * distance(low, high)));
}

/**
 * A horizontal slice starts at the scanners' height, which clears the ground and meets the walls, and a
 * vertical one at the point `through`. Where that is outside the extent, it starts in the middle.
 */
export function firstSlice(
  scans: readonly PosedCloud[],
  extent: Clipping,
  axis: number,
  through?: Vector3,
): Slice {
  const { axes, low, high } = extent;
  const stations = scans.flatMap(({ pose, viewpoint }) =>
    viewpoint ? [transformPoint(pose, viewpoint)] : [],
  );
  const wanted = (axis === 2 ? stations : through ? [through] : []).map((point) => dot(axes[axis], point));
  const inset = 0.1 * (high[axis] - low[axis]) * Number(axis === 2);
  const inside = wanted.filter((along) => along > low[axis] + inset && along < high[axis] - inset);
  // One of the heights and not their mean, which might fall between two storeys.
  const position = inside.sort((a, b) => a - b)[inside.length >> 1] ?? middleOf(extent)[axis];
  return { axes, axis, position, thickness: usualThickness(scans, extent) };
}

export function clippingOf(slice: Slice | null, box: Clipping | null): Clipping | null {
  if (!slice) return box;
  const { axes, axis, position, thickness } = slice;
  const slab = narrowed(unclipped(axes), axis, position - thickness / 2, position + thickness / 2);
  return box ? narrowed(box, axis, slab.low[axis], slab.high[axis]) : slab;
}

/** False once the scans have gone elsewhere, as they do with another link, reference scan or unit. */
export function stillApplies({ axes, low, high }: Clipping, extent: Clipping): boolean {
  return (
    angleBetweenRotations(axes, extent.axes) < 1e-3 * DEGREE &&
    low.every((from, axis) => from <= extent.high[axis] && high[axis] >= extent.low[axis])
  );
}

/** A face stops short of the opposite one, and goes no further out than the scene is large. */
export function rangeOfFace(box: Clipping, { axis, end }: Face, extent: Clipping): [number, number] {
  const size = distance(extent.low, extent.high);
  return end === 'low'
    ? [extent.low[axis] - size, box.high[axis] - THINNEST_BOX * size]
    : [box.low[axis] + THINNEST_BOX * size, extent.high[axis] + size];
}

export function withFaceAt(box: Clipping, face: Face, position: number, extent: Clipping): Clipping {
  const allowed = clamp(position, ...rangeOfFace(box, face, extent));
  return { ...box, [face.end]: withPart(box[face.end], face.axis, allowed) };
}
