// The nearest point of a solid's true boundary (Rabbani's ICS). It lies on one face, on the edge between two,
// or in the corner of three, and counts only if the solid begins there.
import {
  addScaled,
  cross,
  distance,
  dot,
  normalize,
  scale,
  subtract,
  type Vector3,
  ZERO,
} from '../../math/vector.ts';
import type { Boundary } from './boundary.ts';

export interface Contact {
  /** Positive outside the solid. */
  readonly distance: number;
  /** On a stand-in for the boundary, the part of the distance along the normal. A fit acts on this alone. */
  readonly pull?: number;
  readonly point: Vector3;
  /** The faces that meet there, and how the distance changes with the height over each. */
  readonly faces: readonly number[];
  readonly shares: readonly number[];
}

/** The contact of a point in the part's coordinates; null if there is none within reach. */
export type FindContact = (point: Vector3, reach?: number) => Contact | null;

/** As shares of the solid's size: how far to either side of a face it is probed, and how near is on it. */
const PROBE = 1e-7;
const CONVERGED = 1e-10;
/** Normals that span less than this area or volume belong to faces that touch but do not cross. */
const LEAST_SPAN = 1e-4;
const MOST_STEPS = 16;
const ASIDE: Vector3 = [0.31, -0.53, 0.79];

/** For two or three normals, the vectors along which the height over only one of the faces changes, by 1. */
function dualsOf(normals: readonly Vector3[]): Vector3[] | null {
  const [first, second, third = normalize(cross(first, second))] = normals;
  const duals = [cross(second, third), cross(third, first), cross(first, second)];
  const span = dot(first, duals[0]);
  return Math.abs(span) > LEAST_SPAN
    ? duals.slice(0, normals.length).map((dual) => scale(dual, 1 / span))
    : null;
}

interface Meeting {
  readonly point: Vector3;
  readonly duals: readonly Vector3[];
}

/** A point on all of the faces, by Newton's method. */
function meet(boundary: Boundary, faces: readonly number[], from: Vector3, size: number): Meeting | null {
  let point = from;
  for (let step = 0; step < MOST_STEPS; step++) {
    const heights = faces.map((face) => boundary.heightOver(face, point));
    const duals = dualsOf(faces.map((face) => boundary.faces[face].field.normal()));
    if (!duals) return null;
    if (heights.every((height) => Math.abs(height) < CONVERGED * size)) return { point, duals };
    point = duals.reduce((moved, dual, index) => addScaled(moved, dual, -heights[index]), point);
  }
  return null;
}

/** Slides along an edge for as long as that leads nearer to the target. */
function nearestOnEdge(
  boundary: Boundary,
  faces: readonly number[],
  target: Vector3,
  size: number,
): Meeting | null {
  let nearest = meet(boundary, faces, target, size);
  for (let step = 0, stride = 1; nearest && step < MOST_STEPS; step++) {
    const tangent = normalize(cross(nearest.duals[0], nearest.duals[1]));
    const ahead = stride * dot(subtract(target, nearest.point), tangent);
    if (Math.abs(ahead) < 100 * PROBE * size) break;
    const trial = meet(boundary, faces, addScaled(nearest.point, tangent, ahead), size);
    if (trial && distance(trial.point, target) < distance(nearest.point, target)) nearest = trial;
    else stride /= 2;
  }
  return nearest;
}

/** Whether the solid fills some of the sectors about a point, but not all. */
function isOnBoundary(boundary: Boundary, { point, duals }: Meeting, size: number): boolean {
  let filled = 0;
  for (let sector = 0; sector < 2 ** duals.length; sector++) {
    const offset = duals.reduce(
      (sum, dual, index) => addScaled(sum, dual, (sector >> index) & 1 ? 1 : -1),
      ZERO,
    );
    if (boundary.level(addScaled(point, offset, PROBE * size)) < 0) filled++;
    if (filled > 0 && filled <= sector) return true;
  }
  return false;
}

export function exactContacts(boundary: Boundary, size: number): FindContact {
  const { heights } = boundary;
  const round = boundary.faces
    .map(({ field }) => field)
    .filter(({ primitive }) => primitive.kind !== 'plane');
  return (given, reach = Number.POSITIVE_INFINITY) => {
    let target = given;
    let level = boundary.level(target);
    if (!(Math.abs(level) < reach)) return null;
    // On its axis a round face has no normal, and where two solids butt a point is inside neither.
    if (Math.abs(level) < CONVERGED * size || round.some(({ fromAxis }) => fromAxis < CONVERGED * size)) {
      target = addScaled(given, ASIDE, 10 * CONVERGED * size);
      level = boundary.level(target);
    }
    const side = level < 0 ? -1 : 1;
    const onFace = (face: number, height: number, normal: Vector3): Contact => ({
      distance: side * Math.abs(height),
      point: addScaled(target, normal, -height),
      faces: [face],
      shares: [height === 0 ? boundary.faces[face].sign : side * Math.sign(height)],
    });
    // Most points lie so near one face that no other passes between them and it.
    let crowd = 0;
    for (let face = 0; face < heights.length; face++)
      if (Math.abs(heights[face]) <= Math.abs(level) + PROBE * size) crowd++;
    const { decisive } = boundary;
    if (crowd === 1) return onFace(decisive, heights[decisive], boundary.faces[decisive].field.normal());

    const near: { face: number; height: number; away: number }[] = [];
    for (let face = 0; face < heights.length; face++) {
      const height = heights[face];
      if (Math.abs(height) < reach) near.push({ face, height, away: Math.abs(height) });
    }
    near.sort((a, b) => a.away - b.away);
    let nearest: Contact | null = null;
    let least = reach;
    for (const { face, height, away } of near) {
      if (away < Math.abs(level)) continue;
      const normal = boundary.normalAt(face, target);
      const contact = onFace(face, height, normal);
      if (!isOnBoundary(boundary, { point: contact.point, duals: [normal] }, size)) continue;
      if (away <= Math.abs(level) + PROBE * size) return contact;
      [nearest, least] = [contact, away];
      break;
    }
    /** Tells whether a corner on these faces could still be nearer. */
    const consider = (faces: number[], meeting: Meeting | null): boolean => {
      const away = meeting ? distance(meeting.point, target) : 0;
      if (!meeting || !(away < least)) return false;
      if (!isOnBoundary(boundary, meeting, size)) return true;
      const direction = scale(normalize(subtract(target, meeting.point)), side);
      const shares = meeting.duals.map((dual) => dot(dual, direction));
      [nearest, least] = [{ distance: side * away, point: meeting.point, faces, shares }, away];
      return false;
    };
    const hidden: number[][] = [];
    for (let second = 1; second < near.length && near[second].away < least; second++) {
      for (let first = 0; first < second; first++) {
        const faces = [near[first].face, near[second].face];
        if (consider(faces, nearestOnEdge(boundary, faces, target, size))) hidden.push(faces);
      }
    }
    for (const edge of hidden) {
      for (const { face, away } of near) {
        if (away >= least || edge.includes(face)) continue;
        consider([...edge, face], meet(boundary, [...edge, face], target, size));
      }
    }
    return nearest;
  };
}
