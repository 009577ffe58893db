import { sampleIndices } from '../cloud/sampling.ts';
import { convexHull, type Vector2 } from '../math/polygon.ts';
import { quantile } from '../math/statistics.ts';
import {
  addScaled,
  DEGREE,
  dot,
  normalize,
  scale,
  subtract,
  type Vector3,
  vectorAt,
  ZERO,
} from '../math/vector.ts';
import { DistanceField } from './distance-field.ts';
import type { Points } from './points.ts';
import { type Primitive, planeAxes } from './primitive.ts';
import type { Cone, Shape } from './shape.ts';

const FULL_TURN = 2 * Math.PI;
const OUTLINE_STRIPS = 64;
/** A gap in the angles narrower than this lies between samples of the surface. */
const WIDEST_SAMPLING_GAP = 20 * DEGREE;
/** A cone this slender is a cylinder to the last digit, and still has an apex that JSON can hold. */
const LEAST_SLOPE = 1e-9;

/** One coordinate of each point in the primitive's frame. */
function measure(
  primitive: Primitive,
  points: Points,
  coordinate: (field: DistanceField) => number,
): Float64Array {
  const field = new DistanceField(primitive);
  const values = new Float64Array(points.length / 3);
  for (let index = 0; index < values.length; index++) {
    field.distanceAt(points, index);
    values[index] = coordinate(field);
  }
  return values;
}

const aboutAxis = (field: DistanceField): number => Math.atan2(field.second, field.first);

function span(values: Float64Array): [number, number] {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** The lowest and highest of the points along the primitive's axis, from its origin. */
export function heightsOf(primitive: Primitive, points: Points): [number, number] {
  return span(measure(primitive, points, (field) => field.height));
}

/** Sorts the angles, and gives the gap after each. */
function gapsAfter(angles: Float64Array): Float64Array {
  angles.sort();
  return angles.map((angle, index) => (angles[index + 1] ?? angles[0] + FULL_TURN) - angle);
}

/** The hull of the two outermost points of each strip, which bounds the number of corners. */
function outlineOf(plane: Primitive, points: Points): Vector2[] {
  const across = measure(plane, points, (field) => field.first);
  const along = measure(plane, points, (field) => field.second);
  const outermost = new Set<number>();
  for (const [strips, values] of [
    [across, along],
    [along, across],
  ]) {
    const [low, high] = span(strips);
    const least = new Int32Array(OUTLINE_STRIPS + 1).fill(-1);
    const most = least.slice();
    for (let index = 0; index < values.length; index++) {
      const strip = Math.floor((OUTLINE_STRIPS * (strips[index] - low)) / (high - low)) || 0;
      if (least[strip] < 0 || values[index] < values[least[strip]]) least[strip] = index;
      if (most[strip] < 0 || values[index] > values[most[strip]]) most[strip] = index;
    }
    for (const index of [...least, ...most]) if (index >= 0) outermost.add(index);
  }
  return convexHull([...outermost].map((index) => [across[index], along[index]]));
}

function boundCone(cone: Primitive, points: Points): Cone {
  const slope = Math.max(LEAST_SLOPE, Math.abs(cone.slope));
  const axis = scale(cone.axis, cone.slope < 0 ? -1 : 1);
  const apexHeight = -cone.radius / Math.tan(slope);
  // The heights of the points' feet on the surface: on a flat cone, noise would swamp their own.
  const feet = measure(
    { ...cone, axis, slope },
    points,
    ({ height, fromAxis }) =>
      Math.cos(slope) * (height * Math.cos(slope) + (fromAxis - cone.radius) * Math.sin(slope)),
  );
  const [low, high] = span(feet).map((height) => Math.max(apexHeight, height));
  return {
    kind: 'cone',
    apex: addScaled(cone.origin, axis, apexHeight),
    axis,
    halfAngle: slope / DEGREE,
    start: addScaled(cone.origin, axis, low),
    end: addScaled(cone.origin, axis, high),
    startRadius: Math.max(0, cone.radius + low * Math.tan(slope)),
    endRadius: cone.radius + high * Math.tan(slope),
  };
}

/** The part of the primitive that its points span. */
export function boundShape(primitive: Primitive, points: Points): Shape {
  const { kind, origin, axis, radius, majorRadius } = primitive;
  const [first, second] = planeAxes(axis);
  const inPlane = (from: Vector3, [x, y]: Vector2): Vector3 =>
    addScaled(addScaled(from, first, x), second, y);
  switch (kind) {
    case 'plane':
      return {
        kind,
        point: origin,
        normal: axis,
        outline: outlineOf(primitive, points).map((corner) => inPlane(origin, corner)),
      };
    case 'circle':
      return { kind, center: origin, normal: axis, radius };
    case 'sphere':
      return { kind, center: origin, radius };
    case 'cylinder': {
      const [start, end] = heightsOf(primitive, points).map((height) => addScaled(origin, axis, height));
      return { kind, start, end, radius };
    }
    case 'cone':
      return boundCone(primitive, points);
    case 'torus': {
      const angles = measure(primitive, points, aboutAxis);
      const gaps = gapsAfter(angles);
      const widest = span(gaps)[1];
      const start = angles[(gaps.indexOf(widest) + 1) % angles.length];
      const arc = widest < WIDEST_SAMPLING_GAP ? 360 : 360 - widest / DEGREE;
      const arcStart = inPlane(ZERO, [Math.cos(start), Math.sin(start)]);
      return { kind, center: origin, axis, majorRadius, minorRadius: radius, arcStart, arc };
    }
  }
}

/** A cap of a sphere has its area in proportion to its height, and so have its points' heights. */
function sphereCoverage({ origin }: Primitive, points: Points): number {
  const directions = Array.from(sampleIndices(points.length / 3, 2000), (index) =>
    normalize(subtract(vectorAt(points, index), origin)),
  );
  const pole = normalize(directions.reduce((total, direction) => addScaled(total, direction, 1), ZERO));
  return (
    (1 -
      quantile(
        directions.map((direction) => dot(direction, pole)),
        0.002,
      )) /
    2
  );
}

/** See `FittedShape.coverage`. A torus is measured round its tube. */
export function coverageOf(primitive: Primitive, points: Points): number | null {
  const { kind, majorRadius } = primitive;
  if (kind === 'plane') return null;
  if (kind === 'sphere') return sphereCoverage(primitive, points);
  const aboutTube = (field: DistanceField): number => Math.atan2(field.height, field.fromAxis - majorRadius);
  const gaps = gapsAfter(measure(primitive, points, kind === 'torus' ? aboutTube : aboutAxis));
  // Few points leave wide gaps even where they are spread evenly.
  const limit = Math.max(WIDEST_SAMPLING_GAP, (1.5 * FULL_TURN) / gaps.length);
  return Math.max(0, 1 - gaps.reduce((empty, gap) => (gap > limit ? empty + gap : empty), 0) / FULL_TURN);
}
