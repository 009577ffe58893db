// Shapes and parts in one form, from which every format is written.

import { type Pose, shift, transformPoint } from '../../math/pose.ts';
import { indices } from '../../math/selection.ts';
import { addScaled, distance, normalize, subtract, type Vector3, vectorAt, ZERO } from '../../math/vector.ts';
import { portsOf, solidOf } from '../../shapes/csg/build.ts';
import { alongArc } from '../../shapes/csg/leaf.ts';
import { meshOfSolid } from '../../shapes/csg/part-mesh.ts';
import { type Leaf, leavesOf, type Solid } from '../../shapes/csg/solid.ts';
import { meshOf, type ShapeMesh } from '../../shapes/mesh.ts';
import { nearestPipeSize, pipeSizeOfRadius } from '../../shapes/pipe-sizes.ts';
import type { FittedShape, Shape } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import type { Model } from './model-formats.ts';
import { SHAPE_NAMES } from './model-of-project.ts';

export interface Figure {
  readonly label: string;
  /** In metres or degrees. */
  readonly value: number;
  /** Null if the value is undetermined, and absent if it is only how far the points reach. */
  readonly sigma?: number | null;
  readonly isAngle?: boolean;
}

export type Piping = 'segment' | 'bend' | 'junction' | 'transition' | 'connector';

export interface Piece {
  readonly name: string;
  readonly kind: string;
  readonly status?: string;
  /** From the solid's coordinates into the project's. The mesh has the same origin, but is already turned. */
  readonly pose: Pose;
  /** Null for a plane or a circle. */
  readonly solid: Solid | null;
  readonly mesh: ShapeMesh;
  readonly figures: readonly Figure[];
  /** The middles of its ports or ends, in the project. */
  readonly ends: readonly Vector3[];
  readonly piping: Piping | null;
  /** The DN of the standard pipe whose diameter it has. */
  readonly nominalSize: number | null;
  readonly points: number;
  readonly rms: number;
}

const ARC_STEP_DEGREES = 7.5;

function nominalSizeOf(radii: readonly number[]): number | null {
  const size = radii.length > 0 ? pipeSizeOfRadius(Math.max(...radii)) : null;
  return size?.matches ? size.dn : null;
}

function spineOf(leaf: Leaf): Vector3[] {
  if ('start' in leaf) return [leaf.start, addScaled(leaf.start, normalize(leaf.axis), leaf.length)];
  if (leaf.type !== 'torus') return [];
  const steps = Math.ceil(leaf.arc / ARC_STEP_DEGREES);
  return indices(steps + 1).map((step) => alongArc(leaf, (leaf.arc * step) / steps).point);
}

/** The centre lines of its tubes, in the project. */
export function centreLinesOf({ solid, pose }: Pick<Piece, 'solid' | 'pose'>): Vector3[][] {
  return (solid ? leavesOf(solid) : [])
    .map((leaf) => spineOf(leaf).map((point) => transformPoint(pose, point)))
    .filter((line) => line.length > 1);
}

function leafOf(shape: Shape): Leaf | null {
  if (shape.kind === 'plane' || shape.kind === 'circle') return null;
  if (shape.kind === 'sphere') return { ...shape, type: 'sphere' };
  if (shape.kind === 'torus') return { ...shape, type: 'torus' };
  const run = { axis: normalize(subtract(shape.end, shape.start)), length: distance(shape.start, shape.end) };
  return shape.kind === 'cone' ? { ...shape, ...run, type: 'cone' } : { ...shape, ...run, type: 'cylinder' };
}

function figuresOf({ shape, sigma }: FittedShape): Figure[] {
  if (shape.kind === 'plane') return [];
  if (shape.kind === 'torus') {
    return [
      { label: 'Pipe radius', value: shape.minorRadius, sigma: sigma.minorRadius },
      { label: 'Bend radius', value: shape.majorRadius, sigma: sigma.majorRadius },
      { label: 'Angle', value: shape.arc, isAngle: true },
    ];
  }
  const lengths = 'start' in shape ? [{ label: 'Length', value: distance(shape.start, shape.end) }] : [];
  if (shape.kind !== 'cone')
    return [{ label: 'Radius', value: shape.radius, sigma: sigma.radius }, ...lengths];
  return [
    { label: 'Start radius', value: shape.startRadius },
    { label: 'End radius', value: shape.endRadius },
    { label: 'Half angle', value: shape.halfAngle, sigma: sigma.halfAngle, isAngle: true },
    ...lengths,
  ];
}

/** A bare shape is piping only if it has a pipe's size and proportions, which tanks and hoppers lack. */
function pipingOf(shape: Shape): { piping: Piping; radii: number[] } | null {
  if (shape.kind === 'torus') return nearestPipeSize(shape) && { piping: 'bend', radii: [shape.minorRadius] };
  if (shape.kind === 'cylinder')
    return nearestPipeSize(shape) && { piping: 'segment', radii: [shape.radius] };
  if (shape.kind !== 'cone') return null;
  const radii = [shape.startRadius, shape.endRadius];
  return radii.every((radius) => pipeSizeOfRadius(radius)?.matches) ? { piping: 'transition', radii } : null;
}

function shapePiece(fit: Model['shapes'][number]): Piece {
  const { name, status, shape, points, rms } = fit;
  const origin = 'start' in shape ? shape.start : 'center' in shape ? shape.center : shape.point;
  const pose = shift(origin);
  const solid = leafOf(transformShape(shift(subtract(ZERO, origin)), shape));
  const pipe = pipingOf(shape);
  return {
    name,
    status,
    points,
    rms,
    pose,
    solid,
    kind: SHAPE_NAMES[shape.kind],
    mesh: solid ? meshOfSolid(solid, pose) : meshOf(shape),
    figures: figuresOf(fit),
    ends: centreLinesOf({ solid, pose }).flatMap((line) => [line[0], line[line.length - 1]]),
    piping: pipe?.piping ?? null,
    nominalSize: nominalSizeOf(pipe?.radii ?? []),
  };
}

/** Judged by its build, so that a kind from a user's catalogue is classed too. */
function pipingOfPart(solid: Solid, ports: number): Piping | null {
  if (ports === 0) return null;
  if (ports > 2) return 'junction';
  const types = leavesOf(solid).map(({ type }) => type);
  if (types.includes('torus')) return 'bend';
  if (types.includes('cone')) return 'transition';
  return solid.type === 'cylinder' ? 'segment' : 'connector';
}

function partPiece({ name, status, part, sigma, points, rms }: Model['parts'][number]): Piece {
  const [solid, ports] = [solidOf(part), portsOf(part)];
  return {
    name,
    status,
    points,
    rms,
    solid,
    pose: part.pose,
    kind: part.kind.name,
    mesh: meshOfSolid(solid, part.pose),
    figures: part.kind.dimensions.map((dimension) => ({
      label: dimension.label,
      value: part.dimensions[dimension.name],
      sigma: sigma.dimensions[dimension.name],
      isAngle: dimension.unit === 'angle',
    })),
    ends: ports.map(({ position }) => position),
    piping: pipingOfPart(solid, ports.length),
    nominalSize: nominalSizeOf(ports.map(({ radius }) => radius)),
  };
}

export function piecesOf({ shapes, parts }: Model): Piece[] {
  return [...parts.map(partPiece), ...shapes.map(shapePiece)];
}

/** The mesh with one vertex for each place, as offsets from its origin. */
export function welded({ positions, indices: corners }: ShapeMesh): {
  vertices: Vector3[];
  triangles: Vector3[];
} {
  const vertices: Vector3[] = [];
  const known = new Map<string, number>();
  const shared = Array.from(corners, (corner) => {
    const vertex = vectorAt(positions, corner);
    const index = known.get(`${vertex}`) ?? vertices.push(vertex) - 1;
    known.set(`${vertex}`, index);
    return index;
  });
  const triangles = indices(shared.length / 3).map((triangle) => vectorAt(shared, triangle));
  return { vertices, triangles: triangles.filter((triangle) => new Set(triangle).size === 3) };
}
