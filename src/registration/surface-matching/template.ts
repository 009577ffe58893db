import type { PreparedScan } from '../../features/prepare-scan.ts';
import { invert, type Pose, transformPoint } from '../../math/pose.ts';
import { rotate } from '../../math/rotation.ts';
import { DEGREE, dot, scale, type Vector3, vectorAt } from '../../math/vector.ts';
import { isOriented, resolutionOf } from '../frames.ts';
import type { Patch } from './patch.ts';
import { PatchTable } from './patch-table.ts';
import { chooseTemplatePoints, type TemplatePoint } from './template-points.ts';

/** One point's distance from the other scan's surface, in the target's coordinates. */
export interface Observation {
  readonly position: Vector3;
  /** Moving the source along it lengthens `distance`. */
  readonly normal: Vector3;
  readonly distance: number;
  /** The standard deviation expected of `distance` here, over that on a smooth surface. */
  readonly roughness: number;
  /** Up to 1. It falls where the two scans' normals differ, as on an edge that each rounds its own way. */
  readonly trust: number;
}

const HALF_TRUST_TILT = 7 * DEGREE;
const LEAST_ALIGNMENT = Math.cos(30 * DEGREE);

/**
 * Measured points of one scan (the paper's template) that are compared with the surface elements of
 * the other (its search surface).
 */
export class Template {
  private readonly members: (TemplatePoint & { patch?: Patch | null })[];
  private readonly patches: PatchTable;

  /** Takes about `wanted` points that lie near `other` at the pose given. */
  constructor(
    private readonly own: PreparedScan,
    private readonly other: PreparedScan,
    otherFromOwn: Pose,
    wanted: number,
  ) {
    this.patches = new PatchTable(other.detail);
    this.members = chooseTemplatePoints(own, other, otherFromOwn, wanted);
  }

  /**
   * `role` is the part that the template's own scan has in `targetFromSource`. Unless `searchAgain`, each
   * point keeps the patch that it had.
   */
  observe(targetFromSource: Pose, role: 'source' | 'target', searchAgain: boolean): Observation[] {
    const { own, other } = this;
    const otherFromOwn = role === 'source' ? targetFromSource : invert(targetFromSource);
    const oriented = isOriented({ source: own, target: other });
    const reach = 2 * resolutionOf({ source: own, target: other });
    const smooth = own.noise ** 2 + other.noise ** 2;
    const observations: Observation[] = [];
    for (const member of this.members) {
      const moved = transformPoint(otherFromOwn, member.point);
      if (searchAgain) member.patch = this.patches.near(moved, reach);
      const { patch, surfel } = member;
      if (!patch) continue;

      // The two faces of a thin wall point away from each other, and must not be drawn together.
      const alignment = dot(
        rotate(otherFromOwn.rotation, vectorAt(own.surfels.normals, surfel)),
        patch.normal,
      );
      const side = oriented ? -Math.sign(dot(patch.normal, patch.centroid)) : Math.sign(alignment);
      if (side * alignment < LEAST_ALIGNMENT) continue;

      const distance = patch.distanceOf(moved);
      if (Number.isNaN(distance)) continue;
      const roughness = Math.sqrt(
        Math.max(1, (own.surfels.residuals[surfel] ** 2 + patch.residual ** 2) / smooth),
      );
      const trust =
        1 / (1 + (Math.acos(Math.min(1, side * alignment)) / HALF_TRUST_TILT / Math.sqrt(roughness)) ** 4);
      // The noise in the normals of a large floor would pass for a hold along it, so its plane lends its own.
      const plane = own.planes[own.planeOf[surfel]];
      const outward =
        plane?.residual < own.noise
          ? alike(rotate(otherFromOwn.rotation, plane.normal), patch.normal)
          : patch.normal;
      const [position, normal] =
        role === 'source'
          ? [moved, outward]
          : [member.point, scale(rotate(targetFromSource.rotation, outward), -1)];
      observations.push({ position, normal, distance, roughness, trust });
    }
    return observations;
  }
}

/** The direction or its opposite, whichever points the way of `model`. */
function alike(direction: Vector3, model: Vector3): Vector3 {
  return dot(direction, model) < 0 ? scale(direction, -1) : direction;
}
