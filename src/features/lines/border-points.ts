import { directionCell } from '../../cloud/direction-map.ts';
import type { FreeSpace } from '../../cloud/free-space.ts';
import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import type { Surface } from '../../cloud/surface.ts';
import { dotWith } from '../../math/triples.ts';
import {
  addScaled,
  cross,
  DEGREE,
  dot,
  length,
  normalize,
  perpendicular,
  reject,
  scale,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import type { NeighbourGraph } from '../neighbour-graph.ts';
import { NO_PLANE, type Planes } from '../planes.ts';

/** A place where a plane really ends. */
export interface BorderPoint {
  readonly plane: number;
  readonly position: Vector3;
  /** In the plane, away from it. */
  readonly outward: Vector3;
}

/** A surfel with no neighbour of its plane within this angle lies on the border. */
const LEAST_OPEN_ANGLE = 140 * DEGREE;

/**
 * The borders of the planes, less those that only the scanner's position made: shadows, and the limits of
 * its field of view. `skipped` marks surfels that need no look.
 */
export function findBorderPoints(
  surface: Surface,
  freeSpace: FreeSpace,
  graph: NeighbourGraph,
  { planes, planeOf }: Planes,
  skipped: Uint8Array,
): BorderPoint[] {
  const { positions, size, count } = surface.surfels;
  const bases = planes.map(({ normal }) => [perpendicular(normal), cross(normal, perpendicular(normal))]);
  const endsThere = edgeTest(freeSpace, size);
  const search = new NeighbourSearch(surface.detail.tree);
  const borders: BorderPoint[] = [];
  for (let surfel = 0; surfel < count; surfel++) {
    const plane = planeOf[surfel];
    if (plane === NO_PLANE || skipped[surfel]) continue;
    const [across, along] = bases[plane];
    const x = dotWith(positions, surfel, across);
    const y = dotWith(positions, surfel, along);
    if (isSurrounded(positions, graph, planeOf, surfel, across, along)) continue;
    const angles: number[] = [];
    for (let edge = graph.starts[surfel]; edge < graph.starts[surfel + 1]; edge++) {
      const neighbour = graph.neighbours[edge];
      if (planeOf[neighbour] !== plane) continue;
      angles.push(
        Math.atan2(dotWith(positions, neighbour, along) - y, dotWith(positions, neighbour, across) - x),
      );
    }
    if (angles.length < 3) continue;
    const open = widestOpening(angles);
    if (open.width < LEAST_OPEN_ANGLE) continue;
    const outward = addScaled(scale(across, Math.cos(open.middle)), along, Math.sin(open.middle));
    const position = outermostPoint(surface, search, surfel, planes[plane].normal, outward);
    if (endsThere(position, outward)) borders.push({ plane, position, outward });
  }
  return borders;
}

/** A quick way to rule most surfels out: a neighbour in each of six sectors leaves no opening wide enough. */
function isSurrounded(
  positions: Float32Array,
  graph: NeighbourGraph,
  planeOf: Int32Array,
  surfel: number,
  across: Vector3,
  along: Vector3,
): boolean {
  const x = dotWith(positions, surfel, across);
  const y = dotWith(positions, surfel, along);
  let sectors = 0;
  for (let edge = graph.starts[surfel]; edge < graph.starts[surfel + 1]; edge++) {
    const neighbour = graph.neighbours[edge];
    if (planeOf[neighbour] !== planeOf[surfel]) continue;
    const right = dotWith(positions, neighbour, across) - x;
    const up = dotWith(positions, neighbour, along) - y;
    const third = up * up > 3 * right * right ? 1 : right > 0 ? 0 : 2;
    sectors |= 1 << (up > 0 ? third : 3 + third);
  }
  return sectors === 0b111111;
}

function widestOpening(angles: number[]): { width: number; middle: number } {
  angles.sort((a, b) => a - b);
  let previous = angles[angles.length - 1] - 2 * Math.PI;
  let widest = { width: 0, middle: 0 };
  for (const angle of angles) {
    if (angle - previous > widest.width) widest = { width: angle - previous, middle: (angle + previous) / 2 };
    previous = angle;
  }
  return widest;
}

/** A surfel's centre lies inside the edge by up to its size; the measured points reach the edge itself. */
function outermostPoint(
  { surfels, detail, noise }: Surface,
  search: NeighbourSearch,
  surfel: number,
  normal: Vector3,
  outward: Vector3,
): Vector3 {
  const centre = vectorAt(surfels.positions, surfel);
  const found = search.search(...centre, 24, 1.2 * surfels.size);
  let farthest = 0;
  for (const point of search.found.subarray(0, found)) {
    const height = dotWith(detail.points, point, normal) - dot(centre, normal);
    if (Math.abs(height) > 3 * noise + surfels.size / 10) continue;
    farthest = Math.max(farthest, dotWith(detail.points, point, outward) - dot(centre, outward));
  }
  return addScaled(centre, outward, farthest);
}

/** Tells whether the scanner looked just past a border and saw nothing in front of the plane. */
function edgeTest(
  { rows, ranges }: FreeSpace,
  size: number,
): (position: Vector3, outward: Vector3) => boolean {
  const columns = 2 * rows;
  const scannedRows = new Uint8Array(rows);
  const scannedColumns = new Uint8Array(columns);
  for (let cell = 0; cell < ranges.length; cell++) {
    if (ranges[cell] === 0) continue;
    scannedRows[Math.floor(cell / columns)] = 1;
    scannedColumns[cell % columns] = 1;
  }
  return (position, outward) => {
    const foreshortening = length(reject(outward, normalize(position)));
    if (foreshortening < 0.15) return false;
    // Far enough out for the free space there not to be bounded by the plane's own returns.
    const step = Math.max(size, (2.5 * Math.PI * length(position)) / rows / foreshortening);
    // In a sparse scan the plane's returns bound it further out, so a look that meets only them is taken again.
    for (const steps of [1, 2]) {
      const probe = addScaled(position, outward, steps * step);
      const range = length(probe);
      const cell = directionCell(rows, ...probe);
      if (ranges[cell] === 0)
        return scannedRows[Math.floor(cell / columns)] === 1 && scannedColumns[cell % columns] === 1;
      if (ranges[cell] > range) return true;
      if (ranges[cell] < Math.min(range, length(position)) - step) break;
    }
    return false;
  };
}
