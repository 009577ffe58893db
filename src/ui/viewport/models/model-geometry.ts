import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  midpoint,
  normalize,
  subtract,
  type Vector3,
  vectorAt,
  ZERO,
} from '../../../math/vector.ts';
import type { ModelMesh } from '../viewport-props.ts';

/** A mesh is flat if no vertex is further off its plane than this share of its radius. */
const FLATNESS = 1e-4;

export interface MeshFacts {
  /** A ball round the mesh, in project coordinates. */
  readonly middle: Vector3;
  readonly radius: number;
  /** Of either sign, for a flat mesh. */
  readonly normal: Vector3 | null;
}

const known = new WeakMap<Float32Array, { mesh: ModelMesh; facts: MeshFacts }>();

export function sameMesh(a: ModelMesh, b: ModelMesh): boolean {
  return a.positions === b.positions && a.indices === b.indices && distance(a.origin, b.origin) === 0;
}

/** As offsets from the mesh's origin. */
export function* trianglesOf({ positions, indices }: ModelMesh): Generator<[Vector3, Vector3, Vector3]> {
  const corner = (entry: number): Vector3 => vectorAt(positions, indices[entry]);
  for (let first = 0; first + 2 < indices.length; first += 3) {
    yield [corner(first), corner(first + 1), corner(first + 2)];
  }
}

function findFacts(mesh: ModelMesh): MeshFacts {
  const vertices = Array.from({ length: mesh.positions.length / 3 }, (_, index) =>
    vectorAt(mesh.positions, index),
  );
  const furthestFrom = (point: Vector3): Vector3 =>
    vertices.reduce((far, vertex) => (distance(vertex, point) > distance(far, point) ? vertex : far), point);
  // Two ends of the mesh and the vertex furthest from the line between them span its plane, if it has one.
  const start = furthestFrom(vertices[0] ?? ZERO);
  const end = furthestFrom(start);
  const widest = vertices
    .map((vertex) => cross(subtract(end, start), subtract(vertex, start)))
    .reduce((best, area) => (length(area) > length(best) ? area : best), ZERO);
  const middle = midpoint(start, end);
  const radius = distance(middle, furthestFrom(middle));
  const normal = length(widest) > 0 ? normalize(widest) : null;
  const isFlat =
    normal && vertices.every((vertex) => Math.abs(dot(normal, subtract(vertex, start))) <= FLATNESS * radius);
  return { middle: add(mesh.origin, middle), radius, normal: isFlat ? normal : null };
}

export function factsOf(mesh: ModelMesh): MeshFacts {
  const last = known.get(mesh.positions);
  if (last && sameMesh(last.mesh, mesh)) return last.facts;
  const facts = findFacts(mesh);
  known.set(mesh.positions, { mesh, facts });
  return facts;
}

/** Where the plane of the points with `normal` · point = `level` cuts a mesh, in project coordinates. */
export function sectionOf(mesh: ModelMesh, normal: Vector3, level: number): [Vector3, Vector3][] {
  const { middle, radius } = factsOf(mesh);
  if (Math.abs(dot(normal, middle) - level) > radius) return [];
  const ownLevel = level - dot(normal, mesh.origin);
  const segments: [Vector3, Vector3][] = [];
  for (const corners of trianglesOf(mesh)) {
    const heights = corners.map((corner) => dot(normal, corner) - ownLevel);
    const [start, end] = corners.flatMap((corner, index) => {
      const next = (index + 1) % 3;
      if (heights[index] < 0 === heights[next] < 0) return [];
      const share = heights[index] / (heights[index] - heights[next]);
      return [add(mesh.origin, addScaled(corner, subtract(corners[next], corner), share))];
    });
    if (end) segments.push([start, end]);
  }
  return segments;
}
