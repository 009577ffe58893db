import { describeDiameter } from '../../features/targets/target-settings.ts';
import { best } from '../../math/selection.ts';
import { formatFixed, formatList } from '../../project/format.ts';
import type { Project, ScanRecord } from '../../project/project.ts';
import type { TargetSighting } from '../../project/survey-targets.ts';

export function formatRange(metres: number): string {
  return `${formatFixed(metres, metres < 100 ? 1 : 0)} m`;
}

/** The radii of the targets found, the most frequent first. */
export function radiiFound({ scans }: Project): number[] {
  const radii = scans.flatMap(({ targets }) => targets?.spheres.map(({ radius }) => radius) ?? []);
  return best([...new Set(radii)], (radius) => radii.filter((other) => other === radius).length);
}

export function describeSizes(radii: readonly number[]): string {
  return formatList(radii.map(describeDiameter));
}

/** Undefined for a scan that could not be searched. */
export function reliableRangeOf({ targets }: ScanRecord, radius: number): number | undefined {
  const search = targets?.searches.at(0);
  return search && (search.reliableRange * radius) / search.parameters.radius;
}

/** Why a sighting needs a look, as sentences. */
export function warningsOn({
  scan,
  target,
  used,
}: Pick<TargetSighting, 'scan' | 'target' | 'used'>): string[] {
  const reliable = reliableRangeOf(scan, target.radius);
  const warnings: string[] = [];
  if (!used)
    warnings.push(
      `In ${scan.name} it disagrees with the rest and is left out. It may have been moved between the scans.`,
    );
  if (target.beyondReliableRange && target.range !== null && reliable !== undefined)
    warnings.push(
      `It is ${formatRange(target.range)} from ${scan.name}, beyond the reliable range of ${formatRange(reliable)}. Check its close-up.`,
    );
  return warnings;
}
