import { Moments } from '../../math/moments.ts';
import { dotWith } from '../../math/triples.ts';
import {
  addScaled,
  DEGREE,
  distance,
  dot,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import type { CircleShape } from '../../shapes/circle.ts';
import { estimateCircle } from '../../shapes/circle-fit.ts';
import { cellBeside, type EdgeImage, OUTSIDE } from '../edges/edge-image.ts';
import type { Arc } from './arcs.ts';
import { type EdgePoint, edgePoint, meanOver, ON_CIRCLE, pointsOn, positionsOf } from './edge-points.ts';

/** The points x with `dot(normal, x) = offset`, give or take `thickness`. */
interface Face {
  readonly normal: Vector3;
  readonly offset: number;
  readonly thickness: number;
  /** The share of the band beside the arc that lies in it. */
  readonly share: number;
}

/** The band in which a face is sought, in grains from the arc. */
const BAND = { from: 1, to: 4 };

const LEAST_SHARE = 0.7;
const MOST_TILT = 15 * DEGREE;

const SIDES = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

/**
 * Most round edges border a flat face: the wall about a window, the top of a table. Edge cells miss the
 * true edge by up to a cell, on one side of a recess in depth, which tilts their circle. The face has no
 * such bias, so the arc is measured again as the face's outline. Null where there is no face.
 */
export function traceOnFace(image: EdgeImage, arc: Arc): Arc | null {
  const grain = meanOver(arc.points, (point) => point.grain);
  const cells = cellsAbout(image, arc.points, grain);
  const [outer, inner] = [1, -1].map((side) =>
    fitFace(image, bandBeside(image, cells, arc.circle, side * grain), arc.circle, grain),
  );
  const face = (outer?.share ?? 0) >= (inner?.share ?? 0) ? outer : inner;
  if (!face) return null;

  const outline = outlineOf(image, cells, face);
  let circle = estimateCircle(arc.points.map(({ position }) => alongRayOnto(face, position)));
  for (const limit of [2, 1.5, 1])
    circle &&= estimateCircle(positionsOf(pointsOn(circle, outline, limit * ON_CIRCLE)));
  return circle && { circle, points: pointsOn(circle, outline, 1.5 * ON_CIRCLE) };
}

/** The cells with a return in the rows and columns through the points, as far as the band reaches. */
function cellsAbout(image: EdgeImage, points: readonly EdgePoint[], grain: number): number[] {
  const spacing = image.step * meanOver(points, ({ cell }) => image.ranges[cell]);
  const reach = Math.round((BAND.to * grain) / spacing);
  const cells = new Set<number>();
  for (const { cell } of points) {
    for (let count = -reach; count <= reach; count++) {
      cells.add(cellBeside(image, cell, count, 0)).add(cellBeside(image, cell, 0, count));
    }
  }
  return [...cells].filter((cell) => cell !== OUTSIDE && image.ranges[cell] > 0);
}

function alongRayOnto({ normal, offset }: Pick<Face, 'normal' | 'offset'>, point: Vector3): Vector3 {
  return scale(point, offset / dot(normal, point));
}

/** The points seen just outside the circle or, for a negative `signedGrain`, just inside. */
function bandBeside(
  image: EdgeImage,
  cells: readonly number[],
  circle: CircleShape,
  signedGrain: number,
): Vector3[] {
  const plane = { normal: circle.normal, offset: dot(circle.normal, circle.center) };
  return cells
    .map((cell) => vectorAt(image.points, cell))
    .filter(
      (point) =>
        (distance(alongRayOnto(plane, point), circle.center) - circle.radius) / signedGrain > BAND.from,
    );
}

/** Starts from the circle's own plane and narrows in on the points that are truly flat. */
function fitFace(
  image: EdgeImage,
  band: readonly Vector3[],
  circle: CircleShape,
  grain: number,
): Face | null {
  // Built surfaces are not flat to the scanner's noise over metres.
  const thickness = 3 * image.noise + 0.1 * grain;
  let { normal, center: centroid } = circle;
  let share = 0;
  let residual = 0;
  for (const slack of [2, 0.7, 0.2, 0, 0]) {
    const moments = new Moments();
    for (const point of band) {
      const height = dot(subtract(point, centroid), normal);
      if (Math.abs(height) < thickness + slack * grain) moments.add(point[0], point[1], point[2]);
    }
    share = moments.count / band.length;
    if (moments.count < 12 || share < LEAST_SHARE) return null;
    ({ normal, centroid, residual } = moments.plane());
  }
  if (Math.abs(dot(normal, circle.normal)) < Math.cos(MOST_TILT)) return null;
  return { normal, offset: dot(normal, centroid), thickness: 2.5 * residual + 0.01 * grain, share };
}

/** Half a cell beyond each last cell of the face, which is where its edge lies on average. */
function outlineOf(image: EdgeImage, cells: readonly number[], face: Face): EdgePoint[] {
  const isOnFace = (cell: number): boolean =>
    cell !== OUTSIDE &&
    image.ranges[cell] > 0 &&
    Math.abs(dotWith(image.points, cell, face.normal) - face.offset) < face.thickness;
  const onFace = (cell: number): Vector3 => alongRayOnto(face, vectorAt(image.points, cell));
  return cells.filter(isOnFace).flatMap((cell) =>
    SIDES.flatMap(([down, right]) => {
      const next = cellBeside(image, cell, down, right);
      const previous = cellBeside(image, cell, -down, -right);
      if (next === OUTSIDE || isOnFace(next) || !isOnFace(previous)) return [];
      // A single cell off the face is noise.
      if (isOnFace(cellBeside(image, next, down, right))) return [];
      const last = onFace(cell);
      return edgePoint(image, cell, addScaled(last, subtract(last, onFace(previous)), 0.5));
    }),
  );
}
