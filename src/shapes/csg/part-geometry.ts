// Parts in the project's coordinates.
import { compose, type Pose, transformPoint } from '../../math/pose.ts';
import type { Distance } from '../bounded-distance.ts';
import type { Ball } from '../bounding-ball.ts';
import { ballAround, boundsOf } from './bounds.ts';
import { solidOf } from './build.ts';
import { exactContacts } from './exact-distance.ts';
import type { Part } from './part.ts';
import { PlacedPart } from './placed-part.ts';

/** The part carried by a rigid motion. */
export function transformPart(pose: Pose, part: Part): Part {
  return { ...part, pose: compose(pose, part.pose) };
}

export function ballOfPart(part: Part): Ball {
  const { center, radius } = ballAround(boundsOf(solidOf(part)));
  return { center: transformPoint(part.pose, center), radius };
}

/** Positive outside. It is exact within `reach`, and beyond that a quick figure that may be too small. */
export function distanceToPart(part: Part, reach = Number.POSITIVE_INFINITY): Distance {
  const placed = new PlacedPart(part);
  const find = exactContacts(placed.boundary, placed.size);
  return (x, y, z) => {
    const point = placed.toLocal([x, y, z]);
    const contact = find(point, reach);
    if (contact) return contact.distance;
    const level = placed.boundary.level(point);
    return (level < 0 ? -1 : 1) * Math.max(Math.abs(level), Number.isFinite(reach) ? reach : 0);
  };
}
