import { CellTable } from '../../cloud/cell-table.ts';
import { best, indices, pairsOf } from '../../math/selection.ts';
import {
  addScaled,
  angleBetween,
  cross,
  DEGREE,
  distance,
  dot,
  length,
  midpoint,
  normalize,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { heightsOf } from '../../shapes/extent.ts';
import { pick, someOf, vectorsOf } from '../../shapes/points.ts';
import { makePrimitive } from '../../shapes/primitive.ts';

import type { Piece } from './extract.ts';
import type { SitePoints } from './site-points.ts';
import { LEAST_SAMPLES } from './verification.ts';

/** Where the axes of two pipes of one size meet. */
interface Corner {
  readonly pipes: readonly [Pipe, Pipe];
  readonly point: Vector3;
  /** From the corner along each pipe. */
  readonly legs: readonly [Vector3, Vector3];
  readonly radius: number;
  /** The elbow lies within this distance of the corner. */
  readonly reach: number;
}

interface Pipe extends Piece {
  /** Of its ends along its axis. */
  readonly heights: readonly [number, number];
}

/** As a share of the radius. */
const MOST_MISMATCH = 0.2;
const LEAST_TURN = 20 * DEGREE;
/** The bend radii that are tried, in radii of the pipe: from a tight elbow to a bend of five diameters. */
const BENDS = indices(46).map((step) => 1.3 * 1.05 ** step);
/** Of the points near the elbow's tube, the share that must lie on it. A mitre or a tee has fewer. */
const LEAST_AGREEMENT = 0.75;

function cornerOf(pipes: [Pipe, Pipe]): Corner | null {
  const [first, second] = pipes.map(({ primitive }) => primitive);
  const radius = (first.radius + second.radius) / 2;
  const normal = cross(first.axis, second.axis);
  if (
    Math.abs(first.radius - second.radius) > (MOST_MISMATCH * radius) / 2 ||
    length(normal) < Math.sin(LEAST_TURN)
  )
    return null;
  const between = subtract(second.origin, first.origin);
  const heights = [second, first].map(({ axis }) => dot(cross(between, axis), normal) / dot(normal, normal));
  const [onFirst, onSecond] = [first, second].map(({ origin, axis }, side) =>
    addScaled(origin, axis, heights[side]),
  );
  if (distance(onFirst, onSecond) > MOST_MISMATCH * radius) return null;

  const legs = pipes.map(({ primitive, heights: [low, high] }, side) =>
    scale(primitive.axis, Math.sign((low + high) / 2 - heights[side])),
  );
  const setbacks = pipes.map(({ heights: [low, high] }, side) =>
    Math.max(low - heights[side], heights[side] - high),
  );
  const longest = (BENDS[BENDS.length - 1] * radius) / Math.tan(angleBetween(legs[0], legs[1]) / 2);
  if (setbacks.some((setback) => setback < -radius || setback > longest)) return null;
  return {
    pipes,
    point: midpoint(onFirst, onSecond),
    legs: [legs[0], legs[1]],
    radius,
    reach: Math.max(...setbacks) + 3 * radius,
  };
}

/** The elbow of this bend radius that touches both pipes, and the leg along which a point lies beyond its ends. */
function elbowAt(
  { point, legs, radius }: Corner,
  majorRadius: number,
): { field: DistanceField; legOf: (at: Vector3) => number } {
  const half = angleBetween(...legs) / 2;
  const center = addScaled(point, normalize(midpoint(...legs)), majorRadius / Math.sin(half));
  const primitive = makePrimitive('torus', center, normalize(cross(...legs)), {
    radius,
    majorRadius,
    reach: majorRadius,
  });
  return {
    field: new DistanceField(primitive),
    legOf: (at) => legs.findIndex((leg) => dot(subtract(at, center), leg) > 0),
  };
}

function fitElbow({ points }: SitePoints, corner: Corner, around: readonly number[]): Piece | null {
  const tolerance = 1.2 * Math.max(...corner.pipes.map((pipe) => pipe.tolerance));
  const pipeFields = corner.pipes.map(({ primitive }) => new DistanceField(primitive));
  const probes = vectorsOf(points, someOf(around, 500));
  const [{ field, legOf }] = best(
    BENDS.map((bend) => elbowAt(corner, bend * corner.radius)),
    (elbow) =>
      probes.reduce(
        (support, at) =>
          support +
          1 / (1 + ((pipeFields[elbow.legOf(at)] ?? elbow.field).distance(...at) / (tolerance / 2)) ** 2),
        0,
      ),
    1,
  );
  const away = (index: number): number => Math.abs(field.distanceAt(points, index));
  const near = around.filter(
    (index) => away(index) < corner.radius / 2 && legOf(vectorAt(points, index)) < 0,
  );
  const members = Uint32Array.from(near.filter((index) => away(index) < tolerance));
  const agrees = members.length >= Math.max(2 * LEAST_SAMPLES, LEAST_AGREEMENT * near.length);
  return agrees ? { primitive: field.primitive, members, tolerance, implied: true } : null;
}

/** The points within reach of each corner, found in one pass by way of the cells that the corners touch. */
function pointsNear({ points }: SitePoints, corners: readonly Corner[]): number[][] {
  const side = 2 * Math.max(0, ...corners.map(({ reach }) => reach));
  const cells = new CellTable();
  const cornersOf: number[][] = [];
  corners.forEach(({ point, reach }, corner) => {
    for (let octant = 0; octant < 8; octant++) {
      const [x, y, z] = point.map((value, axis) =>
        Math.floor((value + ((octant >> axis) & 1 ? reach : -reach)) / side),
      );
      const cell = cells.add(x, y, z);
      cornersOf[cell] ??= [];
      if (cornersOf[cell].at(-1) !== corner) cornersOf[cell].push(corner);
    }
  });
  const near = corners.map((): number[] => []);
  for (let index = 0; corners.length > 0 && index < points.length / 3; index++) {
    const cell = cells.find(
      Math.floor(points[3 * index] / side),
      Math.floor(points[3 * index + 1] / side),
      Math.floor(points[3 * index + 2] / side),
    );
    if (cell < 0) continue;
    for (const corner of cornersOf[cell]) {
      const { point, reach } = corners[corner];
      const x = points[3 * index] - point[0];
      const y = points[3 * index + 1] - point[1];
      const z = points[3 * index + 2] - point[2];
      if (x * x + y * y + z * z < reach * reach) near[corner].push(index);
    }
  }
  return near;
}

/**
 * A short elbow hardly shows on its own, since the pipes on either side take most of it. But two pipes that
 * meet leave only its bend radius to be found. Such elbows take their points from all other pieces.
 */
export function addElbows(site: SitePoints, pieces: readonly Piece[]): Piece[] {
  const pipes = pieces.flatMap((piece): Pipe[] =>
    piece.primitive.kind === 'cylinder'
      ? [{ ...piece, heights: heightsOf(piece.primitive, pick(site.points, piece.members)) }]
      : [],
  );
  const corners = best(
    pairsOf(pipes).flatMap((pair) => cornerOf(pair) ?? []),
    (corner) => Math.min(...corner.pipes.map(({ members }) => members.length)),
  );
  const taken = new Uint8Array(site.points.length / 3);
  const survives = ({ members }: Piece): boolean =>
    2 * members.reduce((count, index) => count + taken[index], 0) < members.length;
  const elbows: Piece[] = [];
  const surroundings = pointsNear(site, corners);
  for (const [number, corner] of corners.entries()) {
    const around = corner.pipes.every(survives) ? surroundings[number].filter((index) => !taken[index]) : [];
    const elbow = around.length > 0 && fitElbow(site, corner, around);
    if (!elbow) continue;
    for (const index of elbow.members) taken[index] = 1;
    elbows.push(elbow);
  }
  const rest = pieces
    .filter(survives)
    .map((piece) => ({ ...piece, members: piece.members.filter((index) => !taken[index]) }));
  return [...rest, ...elbows];
}
