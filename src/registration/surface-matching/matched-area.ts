import { moveRegion, type Region, regionHolds } from '../../cloud/region.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { compose, IDENTITY, invert, type Pose, shift, transformPoint } from '../../math/pose.ts';
import { scale, vectorAt } from '../../math/vector.ts';
import type { ScanPair } from '../frames.ts';
import type { MatchingOptions } from './matching-settings.ts';
import { overlappingSurfels } from './overlap.ts';
import { chooseSubpatches } from './subpatches.ts';

/** The surfels of each scan that take part in the match. */
export interface MatchedArea {
  readonly source: readonly number[];
  readonly target: readonly number[];
  /** In the target's stored coordinates; none where the whole overlap is matched. */
  readonly subpatches: readonly Region[];
}

/** The overlap at `pose`, less what is excluded from either scan, and within the subpatches if there are any. */
export function matchedArea(
  { source, target }: ScanPair,
  pose: Pose,
  { subpatches = 'all', excluded }: MatchingOptions,
): MatchedArea {
  const inTarget = (regions: readonly Region[], scan: PreparedScan, targetFromScan: Pose): Region[] =>
    regions.map((region) => moveRegion(compose(targetFromScan, shift(scale(scan.origin, -1))), region));
  const outside = [
    ...inTarget(excluded?.source ?? [], source, pose),
    ...inTarget(excluded?.target ?? [], target, IDENTITY),
  ];
  const keep = (
    scan: PreparedScan,
    targetFromScan: Pose,
    surfels: number[],
    inside: Region[] | null,
  ): number[] => {
    if (outside.length === 0 && !inside) return surfels;
    return surfels.filter((surfel) => {
      const position = transformPoint(targetFromScan, vectorAt(scan.surfels.positions, surfel));
      const holds = (region: Region): boolean => regionHolds(region, position);
      return !outside.some(holds) && (!inside || inside.some(holds));
    });
  };

  const ofTarget = overlappingSurfels(target, source, invert(pose));
  let inside: Region[] | null = null;
  if (subpatches === 'automatic') inside = chooseSubpatches(target, keep(target, IDENTITY, ofTarget, null));
  else if (subpatches !== 'all' && subpatches.length > 0) inside = inTarget(subpatches, target, IDENTITY);
  return {
    source: keep(source, pose, overlappingSurfels(source, target, pose), inside),
    target: keep(target, IDENTITY, ofTarget, inside),
    subpatches: (inside ?? []).map((region) => moveRegion(shift(target.origin), region)),
  };
}
