import type { Surfels } from '../../cloud/surfels.ts';
import {
  addScaled,
  cross,
  DEGREE,
  dot,
  length,
  normalize,
  reject,
  subtract,
  vectorAt,
} from '../../math/vector.ts';
import type { NeighbourGraph } from '../neighbour-graph.ts';
import { NO_PLANE, type Planes } from '../planes.ts';
import { coveredStretches, type Line } from './line.ts';

/** Planes more nearly parallel than this cross in a line too uncertain to use. */
const LEAST_SINE = Math.sin(25 * DEGREE);
/** Planes of one smooth segment are mostly facets of a curve, unless a rounded edge joined them. */
const LEAST_SINE_IN_SEGMENT = Math.sin(60 * DEGREE);
/** How far from the line, in surfel sizes, the last surfels of a plane that reaches it may lie. */
const REACH = 1.8;

/** The lines in which neighbouring planes meet. `onLine` marks the surfels along them. */
export function findIntersectionLines(
  surfels: Surfels,
  graph: NeighbourGraph,
  { planes, planeOf }: Planes,
): { lines: Line[]; onLine: Uint8Array } {
  const lines: Line[] = [];
  const onLine = new Uint8Array(surfels.count);
  for (const [key, touching] of findContacts(graph, planeOf, planes.length)) {
    const pair = [Math.floor(key / planes.length), key % planes.length];
    const [first, second] = pair.map((index) => planes[index]);
    const across = cross(first.normal, second.normal);
    if (length(across) < (first.segment === second.segment ? LEAST_SINE_IN_SEGMENT : LEAST_SINE)) continue;
    const direction = normalize(across);
    const towardsLine = cross(direction, first.normal);
    const gap = dot(subtract(second.centroid, first.centroid), second.normal);
    const through = addScaled(first.centroid, towardsLine, gap / dot(towardsLine, second.normal));
    const near = [...touching].filter(
      (surfel) =>
        length(reject(subtract(vectorAt(surfels.positions, surfel), through), direction)) <
        REACH * surfels.size,
    );
    // A plane that merely passes near another's edge has no surfels at the line.
    if (!pair.every((plane) => near.some((surfel) => planeOf[surfel] === plane))) continue;
    const points = near.map((surfel) => vectorAt(surfels.positions, surfel));
    for (const stretch of coveredStretches(through, direction, points, surfels.size)) {
      lines.push({ ...stretch, planes: pair });
    }
    for (const surfel of near) onLine[surfel] = 1;
  }
  return { lines, onLine };
}

/** The surfels at which two planes touch, by `lower index * planeCount + higher index`. */
function findContacts(
  { starts, neighbours }: NeighbourGraph,
  planeOf: Int32Array,
  planeCount: number,
): Map<number, Set<number>> {
  const contacts = new Map<number, Set<number>>();
  for (let surfel = 0; surfel < planeOf.length; surfel++) {
    // The surfels on an edge itself belong to neither plane; they join the planes on both sides.
    let anchor = surfel;
    for (let edge = starts[surfel]; edge < starts[surfel + 1]; edge++) {
      const neighbour = neighbours[edge];
      const own = planeOf[anchor];
      const other = planeOf[neighbour];
      if (other === NO_PLANE || other === own) continue;
      if (own === NO_PLANE) {
        anchor = neighbour;
        continue;
      }
      const key = Math.min(own, other) * planeCount + Math.max(own, other);
      contacts.set(key, (contacts.get(key) ?? new Set<number>()).add(anchor).add(neighbour));
    }
  }
  return contacts;
}
