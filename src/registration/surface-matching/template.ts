import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import type { SurfaceElement } from '../../cloud/surface-elements.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { invert, type Pose, transformPoint } from '../../math/pose.ts';
import { rotate } from '../../math/rotation.ts';
import { DEGREE, dot, scale, subtract, type Vector3, vectorAt } from '../../math/vector.ts';
import { isOriented, resolutionOf } from '../frames.ts';
import { Probe } from '../probe.ts';
import { ElementTable } from './element-table.ts';

/** One point's distance from the other scan's surface, in the target's coordinates. */
export interface Observation {
  readonly position: Vector3;
  /** Moving the source along it lengthens `distance`. */
  readonly normal: Vector3;
  readonly distance: number;
  /** The standard deviation expected of `distance` here, over that on a smooth surface. */
  readonly roughness: number;
}

const LEAST_ALIGNMENT = Math.cos(30 * DEGREE);

/**
 * Measured points of one scan (the paper's template) that are compared with the surface elements of
 * the other (its search surface).
 */
export class Template {
  /** A surfel, for its normal and residual, and the measured point nearest to it. */
  private readonly members: { surfel: number; point: Vector3; element?: SurfaceElement }[] = [];
  private readonly elements: ElementTable;

  /** Takes up to `wanted` points that lie near `other` at the pose given. */
  constructor(
    private readonly own: PreparedScan,
    private readonly other: PreparedScan,
    otherFromOwn: Pose,
    wanted: number,
  ) {
    this.elements = new ElementTable(other);
    const probe = new Probe(own, other);
    const search = new NeighbourSearch(own.detail.tree);
    probe.setPose(otherFromOwn);
    for (const surfel of own.order) {
      if (this.members.length >= wanted) break;
      if (!own.surfels.planar[surfel]) continue;
      probe.carry(surfel);
      if (probe.findPartner(1.5 * resolutionOf(probe)) < 0 || probe.alignment < 0.5) continue;
      search.searchAbout(own.surfels.positions, surfel, 1);
      this.members.push({ surfel, point: vectorAt(own.detail.points, search.found[0]) });
    }
  }

  /**
   * `role` is the part that the template's own scan has in `targetFromSource`. Unless `searchAgain`, each
   * point keeps the element that it had.
   */
  observe(targetFromSource: Pose, role: 'source' | 'target', searchAgain: boolean): Observation[] {
    const { own, other } = this;
    const otherFromOwn = role === 'source' ? targetFromSource : invert(targetFromSource);
    const oriented = isOriented({ source: own, target: other });
    const reach = 2 * resolutionOf({ source: own, target: other });
    const smooth = own.noise ** 2 + other.noise ** 2;
    const query = new Float64Array(3);
    const observations: Observation[] = [];
    for (const member of this.members) {
      const moved = transformPoint(otherFromOwn, member.point);
      query.set(moved);
      if (searchAgain) member.element = this.elements.near(query, reach);
      const { element, surfel } = member;
      if (!element?.planar) continue;

      // The two faces of a thin wall point away from each other, and must not be drawn together.
      const alignment = dot(
        rotate(otherFromOwn.rotation, vectorAt(own.surfels.normals, surfel)),
        element.normal,
      );
      const side = oriented ? -Math.sign(dot(element.normal, element.centroid)) : Math.sign(alignment);
      if (side * alignment < LEAST_ALIGNMENT) continue;

      const offset = subtract(moved, element.centroid);
      const distance = dot(offset, element.normal);
      // Beyond its own points an element says nothing: the other scan ends there.
      if (dot(offset, offset) - distance * distance > element.length ** 2 + element.width ** 2) continue;

      const roughness = Math.sqrt(
        Math.max(1, (own.surfels.residuals[surfel] ** 2 + element.residual ** 2) / smooth),
      );
      observations.push(
        role === 'source'
          ? { position: moved, normal: element.normal, distance, roughness }
          : {
              position: member.point,
              normal: scale(rotate(targetFromSource.rotation, element.normal), -1),
              distance,
              roughness,
            },
      );
    }
    return observations;
  }
}
