import type { PreparedScan } from '../../features/prepare-scan.ts';
import { invert, type Pose } from '../../math/pose.ts';
import type { Matrix3 } from '../../math/rotation.ts';
import { dotWith } from '../../math/triples.ts';
import { DEGREE } from '../../math/vector.ts';
import { isOriented, resolutionOf } from '../frames.ts';
import type { Element } from './matching-settings.ts';
import type { Observations } from './observations.ts';
import { CENTROID, NO_ELEMENT, NORMAL, RADIUS, RESIDUAL, SearchSurface, USERS } from './search-surface.ts';
import type { TemplatePoints } from './template-points.ts';

/** The source's local coordinates are multiplied by `scale`, and then moved into the target's. */
export interface Similarity {
  readonly pose: Pose;
  readonly scale: number;
}

const HALF_TRUST_TILT = 7 * DEGREE;
const LEAST_ALIGNMENT = Math.cos(30 * DEGREE);
/** A point keeps its element until it has moved by this share of the element's radius. */
const TRACKING_REACH = 0.3;

/**
 * Measured points of one scan (the paper's template) that are compared with the surface elements of the
 * other (its search surface). The search surface stays where it is and the points are carried to it, so
 * nothing is ever rebuilt.
 */
export class Template {
  private readonly surface: SearchSurface;
  private readonly elementOf: Int32Array;
  /** Where each point was when its element was last searched for; NaN before the first search. */
  private readonly searchedAt: Float32Array;
  private readonly moved = new Float64Array(3);
  private readonly turned = new Float64Array(3);

  /** `role` is the part that the template's own scan has in the pair. */
  constructor(
    private readonly role: 'source' | 'target',
    private readonly own: PreparedScan,
    private readonly other: PreparedScan,
    private readonly members: TemplatePoints,
    element: Element,
  ) {
    const count = members.points.length;
    this.surface = new SearchSurface(other, element);
    this.elementOf = new Int32Array(count).fill(NO_ELEMENT);
    this.searchedAt = new Float32Array(3 * count).fill(Number.NaN);
  }

  /** Adds what every `stride`-th point says. */
  observe({ pose, scale }: Similarity, stride: number, observations: Observations): void {
    const { own, other, members, surface, moved, turned } = this;
    const isSource = this.role === 'source';
    const { rotation, translation } = isSource ? pose : invert(pose);
    const [before, after] = isSource ? [scale, 1] : [1, 1 / scale];
    const oriented = isOriented({ source: own, target: other });
    const size = resolutionOf({ source: own, target: other });
    const smooth = own.noise ** 2 + other.noise ** 2;
    const carry = (member: number): void => {
      for (let axis = 0; axis < 3; axis++)
        moved[axis] =
          after * (before * dotWith(own.detail, members.points[member], rotation[axis]) + translation[axis]);
    };

    for (let member = 0; member < members.points.length; member += stride) {
      carry(member);
      this.track(member, size);
    }
    for (let member = 0; member < members.points.length; member += stride) {
      const point = members.points[member];
      const surfel = members.surfels[member];
      const record = this.elementOf[member];
      carry(member);
      if (record === NO_ELEMENT) continue;
      const { records } = surface;

      // The two faces of a thin wall point away from each other, and must not be drawn together.
      let alignment = 0;
      let facingAway = 0;
      let ownScannerHeight = 0;
      let otherScannerHeight = 0;
      for (let axis = 0; axis < 3; axis++) {
        const ownNormal = dotWith(own.surfels.normals, surfel, rotation[axis]);
        alignment += records[record + NORMAL + axis] * ownNormal;
        ownScannerHeight += records[record + NORMAL + axis] * (translation[axis] - moved[axis]);
        otherScannerHeight -= ownNormal * moved[axis];
        facingAway += records[record + NORMAL + axis] * records[record + CENTROID + axis];
      }
      alignment = oriented ? -Math.sign(facingAway) * alignment : Math.abs(alignment);
      if (alignment < LEAST_ALIGNMENT) continue;
      // Mixed pixels trail from an edge like a veil, beside a face that their scanner stood behind.
      if (oriented && (facingAway * ownScannerHeight > 0 || otherScannerHeight < 0)) continue;
      const distance = surface.distance(record, moved[0], moved[1], moved[2]);
      if (Number.isNaN(distance)) continue;

      const index = observations.count++;
      const squaredRoughness = Math.max(
        1,
        (own.surfels.residuals[surfel] ** 2 + records[record + RESIDUAL] ** 2) / smooth,
      );
      const squaredTilt = (2 * (1 - alignment)) / HALF_TRUST_TILT ** 2;
      observations.distances[index] = distance;
      observations.roughness[index] = Math.sqrt(squaredRoughness);
      // Many close points on one wide element all repeat its error.
      const repeats = records[record + USERS];
      observations.trust[index] = 1 / (1 + (squaredTilt * squaredTilt) / squaredRoughness) / repeats;
      this.findOutward(surfel, record, rotation);
      for (let axis = 0; axis < 3; axis++) {
        observations.positions[3 * index + axis] = isSource ? moved[axis] : own.detail[3 * point + axis];
        observations.normals[3 * index + axis] = isSource
          ? turned[axis]
          : -dotWith(turned, 0, pose.rotation[axis]);
      }
    }
  }

  /** Local tracking (3.1): only a point that has moved away from where it found its element searches again. */
  private track(member: number, size: number): void {
    const { moved, searchedAt, surface, elementOf } = this;
    const record = elementOf[member];
    const reach = TRACKING_REACH * (record === NO_ELEMENT ? size / 2 : surface.records[record + RADIUS]);
    let squaredMove = 0;
    for (let axis = 0; axis < 3; axis++) squaredMove += (moved[axis] - searchedAt[3 * member + axis]) ** 2;
    if (squaredMove < reach * reach) return;
    for (let axis = 0; axis < 3; axis++) searchedAt[3 * member + axis] = moved[axis];
    const found = surface.near(moved[0], moved[1], moved[2], 2 * size);
    if (record !== NO_ELEMENT) surface.records[record + USERS]--;
    if (found !== NO_ELEMENT) surface.records[found + USERS]++;
    elementOf[member] = found;
  }

  /**
   * Leaves the element's normal in `turned`. The noise in the normals of a large floor would pass for a hold
   * along it, so a surfel's plane lends its own.
   */
  private findOutward(surfel: number, record: number, rotation: Matrix3): void {
    const { own, turned } = this;
    const { records } = this.surface;
    const planeIndex = own.planeOf[surfel];
    if (planeIndex < 0 || own.planes[planeIndex].residual >= own.noise) {
      for (let axis = 0; axis < 3; axis++) turned[axis] = records[record + NORMAL + axis];
      return;
    }
    const { normal } = own.planes[planeIndex];
    let alignment = 0;
    for (let axis = 0; axis < 3; axis++) {
      turned[axis] =
        rotation[axis][0] * normal[0] + rotation[axis][1] * normal[1] + rotation[axis][2] * normal[2];
      alignment += turned[axis] * records[record + NORMAL + axis];
    }
    if (alignment < 0) for (let axis = 0; axis < 3; axis++) turned[axis] = -turned[axis];
  }
}
