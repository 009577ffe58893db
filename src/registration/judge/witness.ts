import { clearance } from '../../cloud/free-space.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { DEGREE } from '../../math/vector.ts';
import { resolutionOf } from '../frames.ts';
import { Probe } from '../probe.ts';

/** What one surfel says of a pose. Hidden from the other scanner, or out of its view, it says nothing. */
export const UNKNOWN = 0;
export const AGREES = 1;
export const CONFLICTS = 2;
/** It lies by the other scan's surface, but on foliage or an edge, where little can be told. */
export const TOUCHES = 3;

const PARALLEL = Math.cos(30 * DEGREE);

/** Tests the source's surfels against what the target's scanner saw. */
export class Witness extends Probe {
  private readonly size: number;
  /** Surfaces closer than this are the same. */
  private readonly tolerance: number;

  /** `misfit` is the scatter between the two scans where they overlap: more than their noise if one is warped. */
  constructor(source: PreparedScan, target: PreparedScan, misfit = 0) {
    super(source, target);
    this.size = resolutionOf(this);
    this.tolerance = Math.max(
      this.size / 5,
      2 * Math.hypot(source.noise, target.noise),
      Math.min(3 * misfit, this.size),
    );
  }

  /** A quick look at the free space alone, which overstates the conflict. */
  isInFreeSpace(surfel: number): boolean {
    this.carry(surfel);
    return this.seenThrough(3 * this.size);
  }

  testify(surfel: number): number {
    const { size } = this;
    const own = this.source.surfels;
    const other = this.target.surfels;
    this.carry(surfel);
    const partner = this.findPartner(3 * size);
    if (partner >= 0) {
      const { distance, height } = this;
      const tolerance = this.tolerance + own.residuals[surfel] + other.residuals[partner];
      if (own.planar[surfel] && other.planar[partner] && this.alignment > PARALLEL) {
        const squaredSideways = distance * distance - height * height;
        if (Math.abs(height) < tolerance)
          return squaredSideways < other.radii[partner] ** 2 ? AGREES : UNKNOWN;
        if (Math.abs(height) < 2 * tolerance) return UNKNOWN;
        // Just in front of a surface is free space, however obliquely the scanner saw it. Where front
        // and back are not known, a doubled surface is the only sign of a wrong pose.
        if (squaredSideways < (0.6 * other.size) ** 2 && (height > 0 || !this.oriented)) return CONFLICTS;
      } else if (distance < size) {
        // Rays slip past thin things, so the free space is not trusted this close to a surface.
        return distance < 0.6 * size && !(own.planar[surfel] && other.planar[partner]) ? TOUCHES : UNKNOWN;
      }
    }
    return this.seenThrough(size + 2 * this.tolerance) ? CONFLICTS : UNKNOWN;
  }

  private seenThrough(margin: number): boolean {
    const { freeSpace } = this.target;
    return (
      freeSpace !== null &&
      clearance(freeSpace, this.position[0], this.position[1], this.position[2]) > margin
    );
  }
}
