// Roughly where a solid's contours run, hidden ones included, found on its mesh.
import { IDENTITY } from '../../math/pose.ts';
import { addScaled, angleBetween, DEGREE, dot, subtract, type Vector3, vectorAt } from '../../math/vector.ts';
import { meshOfSolid, type PartMesh } from '../csg/part-mesh.ts';
import type { PlacedPart } from '../csg/placed-part.ts';
import type { Contour } from './contour.ts';

export interface Outline {
  readonly contour: Contour;
  readonly points: readonly Vector3[];
}

interface Segment {
  readonly contour: Contour;
  readonly from: Vector3;
  readonly to: Vector3;
}

const SIDES = 32;
/** Faces that meet at less than this run into each other, and a photo shows no edge there. */
const LEAST_CREASE = 3 * DEGREE;

const meshes = new WeakMap<PlacedPart, { mesh: PartMesh; edges: Outline[] }>();

/** The vertices at the ends of a triangle's three sides. */
function sidesOf({ indices }: PartMesh, triangle: number): [number, number][] {
  return [0, 1, 2].map((side) => [indices[3 * triangle + side], indices[3 * triangle + ((side + 1) % 3)]]);
}

/** Joins the segments of each contour end to start. */
function chain(segments: readonly Segment[]): Outline[] {
  const starting = new Map(segments.map((segment) => [`${segment.contour} ${segment.from}`, segment]));
  const ends = new Set(segments.map(({ contour, to }) => `${contour} ${to}`));
  const firsts = segments.filter(({ contour, from }) => !ends.has(`${contour} ${from}`));
  const unused = new Set(segments);
  return [...firsts, ...segments].flatMap((first) => {
    const points = [first.from];
    for (let next: Segment | undefined = first; next && unused.delete(next); ) {
      points.push(next.to);
      next = starting.get(`${next.contour} ${next.to}`);
    }
    return points.length > 1 ? [{ contour: first.contour, points }] : [];
  });
}

function edgesOf(mesh: PartMesh): Outline[] {
  const { positions, normals, faces } = mesh;
  const waiting = new Map<string, { face: number; from: number; to: number }>();
  const segments: Segment[] = [];
  faces.forEach((face, triangle) => {
    for (const [start, end] of sidesOf(mesh, triangle)) {
      const [from, to] = [vectorAt(positions, start), vectorAt(positions, end)];
      const other = waiting.get(`${to} ${from}`);
      if (!other) waiting.set(`${from} ${to}`, { face, from: start, to: end });
      if (!other || other.face === face) continue;
      const crease = Math.max(
        angleBetween(vectorAt(normals, start), vectorAt(normals, other.to)),
        angleBetween(vectorAt(normals, end), vectorAt(normals, other.from)),
      );
      if (crease < LEAST_CREASE) continue;
      segments.push(
        face < other.face
          ? { contour: [face, other.face], from, to }
          : { contour: [other.face, face], from: to, to: from },
      );
    }
  });
  return chain(segments);
}

function silhouettesOf({ boundary }: PlacedPart, mesh: PartMesh, eye: Vector3): Outline[] {
  const { positions, normals, faces } = mesh;
  const facing = Float64Array.from({ length: positions.length / 3 }, (_, vertex) =>
    dot(vectorAt(normals, vertex), subtract(eye, vectorAt(positions, vertex))),
  );
  const crossing = (front: number, back: number): Vector3 => {
    const start = vectorAt(positions, front);
    const share = facing[front] / (facing[front] - facing[back]);
    return addScaled(start, subtract(vectorAt(positions, back), start), share);
  };
  const segments: Segment[] = [];
  faces.forEach((face, triangle) => {
    if (boundary.faces[face].field.primitive.kind === 'plane') return;
    const sides = sidesOf(mesh, triangle);
    const leaving = sides.find(([start, end]) => facing[start] > 0 && facing[end] <= 0);
    const entering = sides.find(([start, end]) => facing[start] <= 0 && facing[end] > 0);
    if (leaving && entering)
      segments.push({ contour: [face], from: crossing(...leaving), to: crossing(entering[1], entering[0]) });
  });
  return chain(segments);
}

/** In the part's own coordinates, as is the eye. */
export function outlinesOf(part: PlacedPart, eye: Vector3): Outline[] {
  let known = meshes.get(part);
  if (!known) {
    const mesh = meshOfSolid(part.solid, IDENTITY, SIDES);
    known = { mesh, edges: edgesOf(mesh) };
    meshes.set(part, known);
  }
  return [...known.edges, ...silhouettesOf(part, known.mesh, eye)];
}
