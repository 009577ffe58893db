// Bounded shapes as plain JSON. Lengths are in metres, angles in degrees, directions are unit vectors.
import type { Vector3 } from '../math/vector.ts';
import type { CircleShape } from './circle.ts';

export interface Plane {
  readonly kind: 'plane';
  readonly point: Vector3;
  readonly normal: Vector3;
  /** A convex polygon in the plane, anticlockwise about the normal. */
  readonly outline: readonly Vector3[];
}

export interface Circle extends CircleShape {
  readonly kind: 'circle';
}

export interface Sphere {
  readonly kind: 'sphere';
  readonly center: Vector3;
  readonly radius: number;
}

export interface Cylinder {
  readonly kind: 'cylinder';
  readonly start: Vector3;
  readonly end: Vector3;
  readonly radius: number;
}

export interface Cone {
  readonly kind: 'cone';
  readonly apex: Vector3;
  /** Towards the wide end. */
  readonly axis: Vector3;
  readonly halfAngle: number;
  /** The centres and radii of the narrow and the wide end. */
  readonly start: Vector3;
  readonly end: Vector3;
  readonly startRadius: number;
  readonly endRadius: number;
}

export interface Torus {
  readonly kind: 'torus';
  readonly center: Vector3;
  readonly axis: Vector3;
  readonly majorRadius: number;
  readonly minorRadius: number;
  /** The direction from the centre to the first end, from which `arc` runs anticlockwise about the axis. */
  readonly arcStart: Vector3;
  readonly arc: number;
}

export type Shape = Plane | Circle | Sphere | Cylinder | Cone | Torus;
export type ShapeKind = Shape['kind'];
export type ShapeOf<Kind extends ShapeKind> = Extract<Shape, { kind: Kind }>;

export const SHAPE_KINDS = ['plane', 'circle', 'sphere', 'cylinder', 'cone', 'torus'] as const;

/** The kinds that are surfaces, simplest first. */
export const SURFACE_KINDS = ['plane', 'sphere', 'cylinder', 'cone', 'torus'] as const;
export type SurfaceKind = (typeof SURFACE_KINDS)[number];

/** Standard deviations, named after the shape's fields. Null where the points do not determine the value. */
export interface ShapeSigma {
  /** Along x, y and z. */
  readonly center?: Vector3 | null;
  readonly apex?: Vector3 | null;
  /** Of a plane along its normal, and of the ends of a cylinder across its axis. */
  readonly point?: number | null;
  readonly start?: number | null;
  readonly end?: number | null;
  /** Of the direction, as an angle. */
  readonly normal?: number | null;
  readonly axis?: number | null;
  readonly radius?: number | null;
  readonly halfAngle?: number | null;
  readonly majorRadius?: number | null;
  readonly minorRadius?: number | null;
}

/** A shape, and how well its points support it. */
export interface FittedShape<Kind extends ShapeKind = ShapeKind> {
  readonly shape: ShapeOf<Kind>;
  readonly sigma: ShapeSigma;
  /** How many points lie on it, outliers apart, and their root mean square distance. */
  readonly points: number;
  readonly rms: number;
  /** The share, from 0 to 1, of the circumference that holds points; of a sphere, the area of the cap that holds them. Null for a plane. */
  readonly coverage: number | null;
}

export interface FitFailure {
  readonly shape: null;
  /** A sentence for the user. */
  readonly reason: string;
}
