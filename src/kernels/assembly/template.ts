// Measured points of one scan (the template of Akca and Gruen) compared with the surface elements of the other (the
// search surface). The search surface stays where it is and the points are carried to it, so nothing is rebuilt.
import { KdTree } from './kd-tree';
import { create, List, reserve } from './memory';
import { distanceFromPatch, fitPatch, Patch } from './patches';
import { Scan } from './scan';
import { findNearest } from './search';
import { dot, length, scale, square, Transform, vectorAt, xOf, yOf, zOf } from './vector';

/** 7 degrees. */
const HALF_TRUST_TILT: f32 = 0.122173;
/** The cosine of 30 degrees. */
const LEAST_ALIGNMENT: f32 = 0.866025;
/** A point keeps its element until it has moved by this share of the element's radius. */
const TRACKING_REACH: f32 = 0.3;
const NONE: i32 = -1;

@unmanaged
class Member extends Patch {
  /** Where it was when its element was last searched for; NaN before the first search. */
  searchedAt!: v128;
  /** The other scan's point that its element is about. */
  anchor!: i32;
  moved!: v128;
}

@unmanaged
export class Template {
  own!: Scan;
  other!: Scan;
  ownDetail!: KdTree;
  otherDetail!: KdTree;
  count!: i32;
  /** For each member, its measured point, and the surfel that lends it a normal and a residual. */
  points!: List<i32>;
  surfels!: List<i32>;
  /** For each member, the normal of its plane if that is a true one, or else zero. */
  planeNormals!: List<f32>;
  terms!: i32;
  members!: usize;
  /** For each of the other scan's points, how many members lie on the element about it just now. */
  users!: List<u16>;

  @inline
  member(index: i32): Member {
    return changetype<Member>(this.members + index * offsetof<Member>());
  }
}

export function createTemplate(
  own: Scan,
  other: Scan,
  ownDetail: KdTree,
  otherDetail: KdTree,
  count: i32,
  points: List<i32>,
  surfels: List<i32>,
  planeNormals: List<f32>,
  terms: i32,
): Template {
  const template = create<Template>();
  template.own = own;
  template.other = other;
  template.ownDetail = ownDetail;
  template.otherDetail = otherDetail;
  template.count = count;
  template.points = points;
  template.surfels = surfels;
  template.planeNormals = planeNormals;
  template.terms = terms;
  template.members = reserve(count * offsetof<Member>());
  template.users = List.zeroed<u16>(otherDetail.count);
  for (let index = 0; index < count; index++) {
    template.member(index).searchedAt = f32x4.splat(f32.NaN);
    template.member(index).anchor = NONE;
  }
  return template;
}

/** One coordinate of a point, by a row of four: in double precision, since steps of a micron must show. */
function carry(motion: List<f64>, row: i32, point: v128): f64 {
  return (
    motion[4 * row] * xOf(point) +
    motion[4 * row + 1] * yOf(point) +
    motion[4 * row + 2] * zOf(point) +
    motion[4 * row + 3]
  );
}

/** Local tracking (3.1): only a point that has moved away from where it found its element searches again. */
export function trackTemplate(template: Template, motion: List<f64>, stride: i32): void {
  const size = max(template.own.size, template.other.size);
  for (let index = 0; index < template.count; index += stride) {
    const member = template.member(index);
    const point = vectorAt(template.ownDetail.points, template.points[index]);
    const moved = f32x4(
      f32(carry(motion, 0, point)),
      f32(carry(motion, 1, point)),
      f32(carry(motion, 2, point)),
      0,
    );
    member.moved = moved;
    const reach = TRACKING_REACH * (member.anchor === NONE ? size / 2 : member.radius);
    if (length(f32x4.sub(moved, member.searchedAt)) < reach) continue;
    member.searchedAt = moved;
    const nearest = findNearest(template.otherDetail, moved, size * 2);
    if (nearest === member.anchor) continue;
    if (member.anchor !== NONE) template.users[member.anchor] -= 1;
    member.anchor =
      nearest >= 0 && fitPatch(member, template.otherDetail, nearest, template.terms) ? nearest : NONE;
    if (member.anchor !== NONE) template.users[member.anchor] += 1;
  }
}

/**
 * Writes nine numbers for each tracked member that says something, and tells how many did: its position and its
 * normal in the target's coordinates, its distance, its roughness and its trust. `pose` is the rigid part of
 * `motion`, and `turnBack` its inverse if the template is the target's, or else null.
 */
export function observeTemplate(
  template: Template,
  motion: List<f64>,
  pose: Transform,
  turnBack: Transform | null,
  stride: i32,
  observations: List<f64>,
): i32 {
  const own = template.own;
  const oriented = own.freeRows > 0 && template.other.freeRows > 0;
  const smooth = square(own.noise) + square(template.other.noise);
  let count = 0;
  for (let index = 0; index < template.count; index += stride) {
    const member = template.member(index);
    if (member.anchor === NONE) continue;
    const surfel = template.surfels[index];
    const ownNormal = pose.turn(vectorAt(own.normals, surfel));
    // The two faces of a thin wall point away from each other, and must not be drawn together.
    const facingAway = dot(member.normal, member.centroid);
    const cosine = dot(member.normal, ownNormal);
    const alignment = oriented ? (facingAway > 0 ? -cosine : cosine) : abs(cosine);
    if (alignment < LEAST_ALIGNMENT) continue;
    // Mixed pixels trail from an edge like a veil, beside a face that their scanner stood behind.
    const ownScannerHeight = dot(member.normal, f32x4.sub(pose.shift, member.moved));
    if (oriented && (facingAway * ownScannerHeight > 0 || dot(ownNormal, member.moved) > 0)) continue;
    const point = vectorAt(template.ownDetail.points, template.points[index]);
    const distance = distanceFromPatch(
      member,
      carry(motion, 0, point),
      carry(motion, 1, point),
      carry(motion, 2, point),
    );
    if (isNaN(distance)) continue;

    // The noise in the normals of a large floor would pass for a hold along it, so a plane lends its own.
    const lent = pose.turn(vectorAt(template.planeNormals, index));
    const side = dot(lent, member.normal);
    const outward = side === 0 ? member.normal : scale(lent, copysign<f32>(1, side));
    const squaredRoughness = max<f32>(1, (square(own.residuals[surfel]) + square(member.residual)) / smooth);
    const squaredTilt = ((f32(1) - alignment) * 2) / square(HALF_TRUST_TILT);
    const first = 9 * count++;
    putVector(observations, first, turnBack ? point : member.moved);
    putVector(observations, first + 3, turnBack ? f32x4.neg(turnBack.turn(outward)) : outward);
    observations[first + 6] = distance;
    observations[first + 7] = sqrt(squaredRoughness);
    // Many close points on one wide element all repeat its error.
    const repeats = f32(template.users[member.anchor]);
    observations[first + 8] = f32(1) / (square(squaredTilt) / squaredRoughness + 1) / repeats;
  }
  return count;
}

function putVector(numbers: List<f64>, first: i32, vector: v128): void {
  numbers[first] = xOf(vector);
  numbers[first + 1] = yOf(vector);
  numbers[first + 2] = zOf(vector);
}
