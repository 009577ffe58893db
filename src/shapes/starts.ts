import { sampleIndices } from '../cloud/sampling.ts';
import { ElementFitter } from '../cloud/surface-elements.ts';
import { OrientationCells } from '../math/orientation-cells.ts';
import { Random } from '../math/random.ts';
import { type Vector3, vectorAt } from '../math/vector.ts';
import { estimateCircle } from './circle-fit.ts';
import {
  bendsOf,
  coneAxisOf,
  estimateAlong,
  estimateCone,
  estimatePlane,
  estimateSphere,
  estimateTorus,
  estimateTorusPiecewise,
  poleOf,
  quadricAxes,
} from './estimates.ts';
import type { Points } from './points.ts';
import { FREE_PARAMETERS, type Primitive, primitiveOf } from './primitive.ts';
import type { ShapeKind } from './shape.ts';

/** A few points, each with its normal of either sign. */
export interface OrientedPoints {
  readonly points: readonly Vector3[];
  readonly normals: readonly Vector3[];
}

/** With half of the points outliers, one of this many draws of four is clean in 998 cases of 1000. */
const DRAWS = 100;
const SEARCHED_AXES = new OrientationCells(8).directions;

function isUsable({ origin, axis, radius, majorRadius, slope }: Primitive): boolean {
  return Number.isFinite(origin[0] + origin[1] + origin[2] + axis[0] + radius + majorRadius + slope);
}

/** The closed-form estimates from points that all belong to the shape. */
export function estimatesOf(kind: ShapeKind, { points, normals }: OrientedPoints): Primitive[] {
  const estimate = (): (Primitive | null)[] => {
    switch (kind) {
      case 'plane':
        return [estimatePlane(points)];
      case 'circle': {
        const circle = estimateCircle(points);
        return [circle && primitiveOf({ kind, ...circle })];
      }
      case 'sphere':
        return [estimateSphere(points)];
      case 'cylinder':
        return [estimateAlong(kind, poleOf(normals), points)];
      case 'cone':
        return [
          estimateCone(points, normals),
          ...[coneAxisOf(points, normals), poleOf(normals)].map((axis) => estimateAlong(kind, axis, points)),
        ];
      case 'torus':
        return [estimateTorus(points, normals), estimateTorusPiecewise(points, normals)];
    }
  };
  return estimate().filter((primitive): primitive is Primitive => primitive !== null && isUsable(primitive));
}

/** At most `wanted` of the points, which lie about the origin. Their normals are found only if `kind` needs them. */
export function orientedSample(kind: ShapeKind, points: Points, wanted: number): OrientedPoints {
  const chosen = (count: number): Vector3[] =>
    Array.from(sampleIndices(points.length / 3, count), (index) => vectorAt(points, index));
  const sample = chosen(wanted);
  if (kind === 'plane' || kind === 'circle' || kind === 'sphere') return { points: sample, normals: [] };
  const around = new Float32Array(chosen(10 * wanted).flat());
  const fitter = new ElementFitter(around);
  const flat = new Float32Array(sample.flat());
  return { points: sample, normals: sample.map((_, index) => fitter.fitAbout(flat, index).normal) };
}

/** Estimates from a few points drawn by lot, of which some are free of outliers. */
export function drawnStarts(kind: ShapeKind, { points, normals }: OrientedPoints): Primitive[] {
  const random = new Random(points.length);
  const size = kind === 'circle' ? 3 : FREE_PARAMETERS[kind].length;
  return Array.from({ length: DRAWS }, () => {
    const drawn = Array.from({ length: size }, () => random.index(points.length));
    return estimatesOf(kind, {
      points: drawn.map((index) => points[index]),
      normals: drawn.map((index) => normals[index]),
    });
  }).flat();
}

/** Estimates that need no normals, which a few scattered probings do not give. */
export function searchedStarts(kind: ShapeKind, { points }: OrientedPoints): Primitive[] {
  if (kind !== 'cylinder' && kind !== 'cone') return [];
  return [...quadricAxes(points), ...SEARCHED_AXES]
    .map((axis) => estimateAlong(kind, axis, points))
    .filter(isUsable);
}

/** Starts for a more general kind from a cylinder that fits part of the surface. */
export function startsFromCylinder(
  kind: ShapeKind,
  cylinder: Primitive,
  points: readonly Vector3[],
): Primitive[] {
  if (kind === 'torus') return bendsOf(cylinder, points).filter(isUsable);
  return kind === 'cone' ? [{ ...cylinder, kind }] : [];
}
