import { Moments } from '../../math/moments.ts';
import { sum } from '../../math/statistics.ts';
import { cross, dot, length, normalize, scale, subtract, type Vector3 } from '../../math/vector.ts';
import { type CircleShape, offsetFromCircle } from '../../shapes/circle.ts';
import { planeAxes } from '../../shapes/primitive.ts';
import { type EdgeImage, grainAt } from '../edges/edge-image.ts';

export interface EdgePoint {
  readonly cell: number;
  readonly position: Vector3;
  /** The unit vector from the scanner. */
  readonly ray: Vector3;
  readonly grain: number;
}

/** On a slanted surface, missing an edge by half a cell puts a point far off in depth, so depth counts less. */
const DEPTH_WEIGHT = { least: 1 / 12, most: 1 / 3 };

/** In grains. A point this close to a circle lies on it. */
export const ON_CIRCLE = 1;

export function edgePoint(image: EdgeImage, cell: number, position: Vector3): EdgePoint {
  const range = length(position);
  return { cell, position, ray: scale(position, 1 / range), grain: grainAt(image, range) };
}

export function positionsOf(points: readonly EdgePoint[]): Vector3[] {
  return points.map(({ position }) => position);
}

/** The part of a point's offset from a circle that the scanner sees as across the curve, with its sign. */
function acrossCurve(circle: CircleShape, { position, ray }: EdgePoint, offset: Vector3): number {
  const tangent = cross(circle.normal, subtract(position, circle.center));
  return dot(offset, normalize(cross(ray, tangent)));
}

/** The distance of a point from a circle, in grains. */
export function misfit(circle: CircleShape, point: EdgePoint): number {
  const { position, ray, grain } = point;
  const offset = offsetFromCircle(circle, position);
  const across = acrossCurve(circle, point, offset);
  const facing = Math.abs(dot(circle.normal, ray));
  const weight = Math.max(DEPTH_WEIGHT.least, Math.min(DEPTH_WEIGHT.most, facing / 2));
  return Math.sqrt(across * across + weight * weight * (dot(offset, offset) - across * across)) / grain;
}

export function pointsOn(circle: CircleShape, points: readonly EdgePoint[], limit = ON_CIRCLE): EdgePoint[] {
  return points.filter((point) => misfit(circle, point) < limit);
}

export function meanOver(points: readonly EdgePoint[], value: (point: EdgePoint) => number): number {
  return points.reduce((total, point) => total + value(point), 0) / points.length;
}

/** How far the points stray from a straight line, as a standard deviation in grains: in space, and as seen. */
export function bulge(points: readonly EdgePoint[]): number {
  const inSpace = new Moments();
  const asSeen = new Moments();
  for (const { position, ray } of points) {
    inSpace.add(position[0], position[1], position[2]);
    asSeen.add(ray[0], ray[1], ray[2]);
  }
  const range = meanOver(points, ({ position }) => length(position));
  return (
    Math.min(inSpace.plane().width, range * asSeen.plane().width) / meanOver(points, ({ grain }) => grain)
  );
}

/** Points further apart than this many grains leave a gap. */
const WIDEST_STEP = 4;

/** The points in order around the circle, each with its angle. */
function around(
  { center, normal }: CircleShape,
  points: readonly EdgePoint[],
): { point: EdgePoint; angle: number }[] {
  const [first, second] = planeAxes(normal);
  return points
    .map((point) => {
      const offset = subtract(point.position, center);
      return { point, angle: Math.atan2(dot(offset, second), dot(offset, first)) };
    })
    .sort((a, b) => a.angle - b.angle);
}

const STRETCHES = 14;

/** The misfit, in grains, that is left once noise is averaged out over short stretches: the mark of corners. */
export function waviness(circle: CircleShape, points: readonly EdgePoint[]): number {
  const misses = around(circle, points).map(
    ({ point }) => acrossCurve(circle, point, offsetFromCircle(circle, point.position)) / point.grain,
  );
  const size = Math.ceil(misses.length / STRETCHES);
  const means = misses.slice(size - 1).map((_, start) => sum(misses.slice(start, start + size)) / size);
  return Math.sqrt(sum(means.map((mean) => mean * mean)) / means.length);
}

/** Radians of the circle that the points cover, gaps left out. */
export function coveredArc(circle: CircleShape, points: readonly EdgePoint[]): number {
  const angles = around(circle, points).map(({ angle }) => angle);
  const widest = (WIDEST_STEP * meanOver(points, ({ grain }) => grain)) / circle.radius;
  return angles.reduce((total, angle, index) => {
    const step = angle - (index > 0 ? angles[index - 1] : angles[angles.length - 1] - 2 * Math.PI);
    return step < widest ? total + step : total;
  }, 0);
}
