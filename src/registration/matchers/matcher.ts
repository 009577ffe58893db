import type { PreparedScan } from '../../features/prepare-scan.ts';
import type { Pose } from '../../math/pose.ts';

/**
 * A matcher only proposes; the judge decides. Each pose takes the source's local coordinates into the
 * target's. Likelier poses come first, and there may be hundreds.
 */
export interface Matcher {
  propose(source: PreparedScan, target: PreparedScan): Pose[];
  /** What the scans lack when there is nothing to propose, to follow "These scans do not share". */
  readonly needs: string;
}
