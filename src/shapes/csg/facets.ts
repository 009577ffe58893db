// The true boundary as flat facets: each leaf's are cut along the other leaves, and kept where the solid begins.
import { meanOf } from '../../math/rigid-fit.ts';
import { addScaled, dot, scale, subtract, type Vector3 } from '../../math/vector.ts';
import { ballAround, boundsOf, boundsOfPoints, squaredGap } from './bounds.ts';
import { type Cell, cellsOf, type Facet, INNER } from './cells.ts';
import { surfacesOf } from './leaf.ts';
import { leavesOf, type Solid } from './solid.ts';

/** As shares of the solid's size: a corner this near a plane lies in it, and a facet is probed this far off. */
const IN_PLANE = 1e-9;
const PROBE = 1e-8;

function heightOver({ corners, normal }: Facet, point: Vector3): number {
  return dot(normal, point) - dot(normal, corners[0]);
}

/** The pieces of a facet inside and outside a cell; the facet itself if it lies wholly outside. */
function cutAlong(facet: Facet, cell: Cell, tolerance: number): Facet[] {
  const { low, high } = boundsOfPoints(facet.corners);
  const apart = (axis: number): boolean =>
    low[axis] > cell.bounds.high[axis] + tolerance || high[axis] < cell.bounds.low[axis] - tolerance;
  if ([0, 1, 2].some(apart)) return [facet];
  const pieces: (readonly Vector3[])[] = [];
  let rest = facet.corners;
  for (const plane of cell.facets) {
    const heights = rest.map((corner) => heightOver(plane, corner));
    if (heights.every((height) => height <= tolerance)) continue;
    if (heights.every((height) => height >= -tolerance)) return [facet];
    const [front, back]: Vector3[][] = [[], []];
    for (const [index, corner] of rest.entries()) {
      const next = (index + 1) % rest.length;
      const [here, there] = [heights[index], heights[next]];
      if (here >= -tolerance) front.push(corner);
      if (here <= tolerance) back.push(corner);
      if (Math.min(here, there) >= -tolerance || Math.max(here, there) <= tolerance) continue;
      const crossing = addScaled(corner, subtract(rest[next], corner), here / (here - there));
      front.push(crossing);
      back.push(crossing);
    }
    pieces.push(front);
    rest = back;
  }
  return [...pieces, rest].map((corners) => ({ ...facet, corners }));
}

/** Whether the solid holds a point, given which of its leaves do, in their order. */
function holds(solid: Solid, inLeaves: Iterator<boolean>): boolean {
  if (!('children' in solid)) return inLeaves.next().value;
  const [first, ...others] = solid.children.map((child) => holds(child, inLeaves));
  if (solid.type === 'union') return first || others.includes(true);
  return first && !others.includes(solid.type === 'difference');
}

/** With normals that point out of the solid. `sides` is the number of facets in a full turn. */
export function facetsOf(solid: Solid, sides: number): Facet[] {
  const size = ballAround(boundsOf(solid)).radius;
  const tolerance = IN_PLANE * size;
  let faces = 0;
  const leaves = leavesOf(solid).map((leaf) => {
    const cells = cellsOf(leaf, faces, sides);
    faces += surfacesOf(leaf).length;
    return cells;
  });
  const isIn = (cell: Cell, point: Vector3): boolean =>
    squaredGap(cell.bounds, point) <= tolerance ** 2 &&
    cell.facets.every((plane) => heightOver(plane, point) <= tolerance);

  return leaves.flatMap((cells, leaf) => {
    let pieces = cells.flatMap(({ facets }) => facets).filter(({ face }) => face !== INNER);
    for (const cell of leaves.filter((other) => other !== cells).flat())
      pieces = pieces.flatMap((piece) => cutAlong(piece, cell, tolerance));
    return pieces.flatMap((piece): Facet[] => {
      const middle = meanOf(piece.corners);
      const [behind, before] = [-1, 1].map((side) => {
        const probe = addScaled(middle, piece.normal, side * PROBE * size);
        return leaves.map((other) => (other === cells ? side < 0 : other.some((cell) => isIn(cell, probe))));
      });
      // Of faces that coincide, the first leaf's is kept.
      if (behind.findIndex((inside, other) => inside !== before[other]) < leaf) return [];
      const filledBehind = holds(solid, behind.values());
      if (filledBehind === holds(solid, before.values())) return [];
      return filledBehind
        ? [piece]
        : [{ ...piece, corners: piece.corners.toReversed(), normal: scale(piece.normal, -1) }];
    });
  });
}
