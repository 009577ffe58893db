// A face that only borrows points from the noise of its neighbours, as the missing cap of a pipe does, was not
// seen. Fitted to those, it would be given a place and a precision that nothing supports.
import { dot, type Vector3 } from '../../math/vector.ts';
import type { Contact } from './exact-distance.ts';
import type { PlacedPart } from './placed-part.ts';

/** In standard deviations: a point this near a crossing face may belong to that one. */
const AMBIGUOUS = 2.5;
const PARALLEL = 0.99;
/** The noise of its neighbours leaves an unseen face with 4% of its points unambiguous. */
const LEAST_CLEAR = { count: 3, share: 0.1 };
/** Clutter and crossing surfaces leave as many points just beyond the limit as within it; this adds a margin. */
const CLUTTER = 1.5;

export interface Sight {
  /** For each face, whether the points show it. */
  readonly seen: readonly boolean[];
  /**
   * The contacts so near an edge that their face is in doubt. Giving each to the nearer face cuts off one tail
   * of the noise, which would swell a narrow face such as a flange's rim.
   */
  readonly ambiguous: ReadonlySet<Contact>;
}

/** The touches reach to twice the `limit`, beyond which they are outliers. */
export function sightOf(
  placed: PlacedPart,
  touches: readonly { point: Vector3; contact: Contact }[],
  scatter: number,
  limit: number,
): Sight {
  const { faces, heights } = placed.boundary;
  const evidence = faces.map(() => -LEAST_CLEAR.count);
  const counts = faces.map(() => 0);
  /** How many of each face's points would also be inliers of each face that lies back to back with it. */
  const shared = faces.map(() => new Uint32Array(faces.length));
  const ambiguous = new Set<Contact>();
  const sharing = Number.isFinite(limit) ? limit : AMBIGUOUS * scatter;
  for (const { point, contact } of touches) {
    const [face] = contact.faces;
    if (contact.faces.length > 1) {
      if (Math.abs(contact.distance) < sharing) ambiguous.add(contact);
      continue;
    }
    placed.boundary.level(placed.toLocal(point));
    let isClear = true;
    for (let other = 0; other < faces.length; other++) {
      if (other === face || Math.abs(heights[other]) >= sharing) continue;
      const cosine = dot(faces[other].field.normal(), faces[face].field.normal());
      const overFoot = heights[other] - cosine * heights[face];
      if (faces[other].sign * faces[face].sign * cosine <= -PARALLEL) shared[face][other]++;
      else if (Math.abs(cosine) < PARALLEL && Math.abs(overFoot) < AMBIGUOUS * scatter) isClear = false;
    }
    counts[face]++;
    if (!isClear) ambiguous.add(contact);
    if (Math.abs(contact.pull ?? contact.distance) >= limit) evidence[face] -= isClear ? CLUTTER : 0;
    else evidence[face] += (isClear ? 1 : 0) - LEAST_CLEAR.share;
  }
  // Of two faces that split the points of one surface, only the one with more of them is there.
  const isEclipsed = (face: number): boolean =>
    shared[face].some((count, other) => 2 * count > counts[face] && evidence[other] > evidence[face]);
  return { seen: evidence.map((weight, face) => weight > 0 && !isEclipsed(face)), ambiguous };
}
