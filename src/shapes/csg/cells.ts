// A leaf as flat facets: one convex cell, or for a torus a chain of them.
import { meanOf } from '../../math/rigid-fit.ts';
import { indices } from '../../math/selection.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vector3,
  ZERO,
} from '../../math/vector.ts';
import { planeAxes } from '../primitive.ts';
import { type Bounds, boundsOfPoints } from './bounds.ts';
import { alongArc, boxAxes, endRadii } from './leaf.ts';
import type { Leaf } from './solid.ts';

/** A convex polygon, anticlockwise about its normal. */
export interface Facet {
  readonly corners: readonly Vector3[];
  readonly normal: Vector3;
  /** The face that it approximates. */
  readonly face: number;
}

export interface Cell {
  readonly facets: readonly Facet[];
  readonly bounds: Bounds;
}

/** The face of a facet between two cells of one leaf. */
export const INNER = -1;
/** As a share of the squared size of a cell: a facet with less area has collapsed. */
const LEAST_AREA = 1e-14;

/** Along the polygon's normal, and twice as long as its area. */
export function areaVector(corners: readonly Vector3[]): Vector3 {
  const spokes = corners.slice(1).map((corner) => subtract(corner, corners[0]));
  return spokes.slice(1).reduce((total, spoke, index) => add(total, cross(spokes[index], spoke)), ZERO);
}

/** The hull of a stack of rings. None if it is flat. */
function stack(rings: readonly Vector3[][], wall: (side: number) => number, ends: readonly number[]): Cell[] {
  const polygons = rings.slice(1).flatMap((ring, row) =>
    ring.map((corner, side) => {
      const next = (side + 1) % ring.length;
      return { corners: [rings[row][side], rings[row][next], ring[next], corner], face: wall(side) };
    }),
  );
  polygons.push({ corners: rings[0], face: ends[0] }, { corners: rings[rings.length - 1], face: ends[1] });
  const middle = meanOf(rings.flat());
  const bounds = boundsOfPoints(rings.flat());
  const least = LEAST_AREA * length(subtract(bounds.high, bounds.low)) ** 2;
  const facets = polygons.flatMap(({ corners, face }): Facet[] => {
    const area = areaVector(corners);
    if (!(length(area) > least)) return [];
    return dot(area, subtract(corners[0], middle)) > 0
      ? [{ corners, face, normal: normalize(area) }]
      : [{ corners: corners.toReversed(), face, normal: normalize(scale(area, -1)) }];
  });
  return facets.length > 3 ? [{ facets, bounds }] : [];
}

/** `sides` is the number of facets in a full turn, and the leaf's faces are numbered from `firstFace`. */
export function cellsOf(leaf: Leaf, firstFace: number, sides: number): Cell[] {
  const ring = (center: Vector3, [first, second]: readonly Vector3[], radius: number): Vector3[] =>
    indices(sides).map((side) => {
      const angle = (2 * Math.PI * side) / sides;
      return addScaled(addScaled(center, first, radius * Math.cos(angle)), second, radius * Math.sin(angle));
    });
  const wall = (): number => firstFace;
  if (leaf.type === 'box') {
    const halves = boxAxes(leaf).map((axis, index) => scale(axis, leaf.sides[index] / 2));
    const corner = (...signs: number[]): Vector3 =>
      halves.reduce((point, half, index) => addScaled(point, half, signs[index]), leaf.center);
    const rings = [-1, 1].map((z) => [
      corner(-1, -1, z),
      corner(1, -1, z),
      corner(1, 1, z),
      corner(-1, 1, z),
    ]);
    return stack(rings, (side) => firstFace + [2, 1, 3, 0][side], [firstFace + 4, firstFace + 5]);
  }
  if (leaf.type === 'sphere') {
    const steps = Math.ceil(sides / 2);
    const rings = indices(steps + 1).map((step) => {
      const angle = (Math.PI * step) / steps;
      const center = addScaled(leaf.center, [0, 0, 1], leaf.radius * Math.cos(angle));
      return ring(center, planeAxes([0, 0, 1]), leaf.radius * Math.sin(angle));
    });
    return stack(rings, wall, [INNER, INNER]);
  }
  const axis = normalize(leaf.axis);
  if (leaf.type !== 'torus') {
    const rings = endRadii(leaf).map((radius, end) =>
      ring(addScaled(leaf.start, axis, end * leaf.length), planeAxes(axis), radius),
    );
    return stack(rings, wall, [firstFace + 1, firstFace + 2]);
  }
  const arc = Math.min(360, leaf.arc);
  const steps = Math.max(1, Math.ceil((sides * arc) / 360));
  const rings = indices(steps + 1).map((step) => {
    const { point, outward } = alongArc(leaf, (arc * step) / steps);
    return ring(point, [outward, axis], leaf.minorRadius);
  });
  return indices(steps).flatMap((step) =>
    stack(rings.slice(step, step + 2), wall, [
      step === 0 && arc < 360 ? firstFace + 1 : INNER,
      step === steps - 1 && arc < 360 ? firstFace + 2 : INNER,
    ]),
  );
}
