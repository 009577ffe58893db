// The finder of Franaszek, Cheok and Witzgall in four stages, so that workers can share the second.
import type { Scan } from '../../cloud/scan.ts';
import { best } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { findCandidates, uniqueCandidates } from './candidates.ts';
import type { Candidate } from './cone-filter.ts';
import { pointsInCones } from './cones.ts';
import { type Detection, examine, reliableRangeOf } from './examine.ts';
import { locateScanner } from './locate-scanner.ts';
import { measureRangeNoise, type RangeNoise } from './range-noise.ts';
import { buildScanImage, type ScanImage } from './scan-image.ts';
import { settleSizes } from './sizes.ts';
import { asTarget, type ScanTargets, type Target, type TargetSearch } from './target.ts';
import {
  describeDiameter,
  resolveSettings,
  type TargetParameters,
  type TargetSettings,
} from './target-settings.ts';

/** A scan that is ready to be searched. */
export interface TargetView {
  readonly image: ScanImage;
  readonly noise: RangeNoise;
}

/** What the search of one scan gave, before the sizes are settled. */
export interface Findings {
  readonly detections: readonly Detection[];
  readonly searches: readonly TargetSearch[];
  readonly noise: number;
}

const LEAST_POINTS = 30;

/** Null if the scan was not taken from one known place. */
export function viewScan(scan: Scan): TargetView | null {
  const viewpoint = scan.count >= LEAST_POINTS ? locateScanner(scan) : null;
  if (!viewpoint) return null;
  const image = buildScanImage(scan, viewpoint);
  return { image, noise: measureRangeNoise(image) };
}

/** Steps 1A and 1B on one of `bands` equal bands of rows: the candidates for each size. */
export function searchBand(
  view: TargetView,
  sizes: readonly TargetParameters[],
  band: number,
  bands: number,
): Candidate[][] {
  const [firstRow, endRow] = [band, band + 1].map((edge) =>
    Math.floor((edge * view.image.rows.count) / bands),
  );
  return sizes.map((parameters) => findCandidates({ ...view, parameters }, firstRow, endRow));
}

/** Steps 1C to 1E on the results of all the bands, in their order. */
export function examineBands(
  view: TargetView,
  sizes: readonly TargetParameters[],
  bands: readonly Candidate[][][],
): Findings {
  const { image } = view;
  const suspects = sizes.flatMap((parameters, size) =>
    uniqueCandidates(
      bands.flatMap((band) => band[size]),
      parameters.radius,
    ).map((candidate) => ({ candidate, parameters })),
  );
  const members = pointsInCones(
    image.scan,
    image.offset,
    suspects.map(({ candidate: { center, slack }, parameters }) => ({
      center,
      radius: parameters.outerClearance + slack,
    })),
  );
  return {
    detections: suspects.flatMap(
      ({ candidate, parameters }, index) => examine({ ...view, parameters }, candidate, members[index]) ?? [],
    ),
    searches: sizes.map((parameters) => ({
      parameters,
      reliableRange: reliableRangeOf(image, parameters.radius),
    })),
    noise: median(view.noise),
  };
}

/** Settles the sizes over all the scans, ranks each scan's targets (step 1F) and says what is amiss. */
export function reportTargets(
  findings: readonly (Findings | null)[],
  settings: TargetSettings,
  knownRadii: readonly number[] = [],
): ScanTargets[] {
  const { distanceTolerance, knownDistances } = settings;
  return settleSizes(
    findings.map((own) => own?.detections ?? []),
    knownRadii,
  ).map((measured, index) => {
    const spheres = best(measured, ({ rms, points }) => -rms / Math.sqrt(points)).map((sphere, rank) =>
      asTarget(sphere, rank + 1),
    );
    return {
      spheres,
      searches: findings[index]?.searches ?? [],
      notes: notesOn(findings[index], spheres),
      ...(distanceTolerance === undefined ? {} : { distanceTolerance }),
      ...(knownDistances === undefined ? {} : { knownDistances }),
    };
  });
}

export function searchScan(scan: Scan, sizes: readonly TargetParameters[]): Findings | null {
  const view = viewScan(scan);
  return view && examineBands(view, sizes, [searchBand(view, sizes, 0, 1)]);
}

/** The whole search on one thread. The scans are in metres, and of one survey. */
export function findTargets(scans: readonly Scan[], settings: TargetSettings): ScanTargets[] {
  const sizes = resolveSettings(settings);
  const findings = scans.map((scan) => searchScan(scan, sizes));
  return reportTargets(findings, settings);
}

function notesOn(findings: Findings | null, spheres: readonly Target[]): string[] {
  if (!findings)
    return [
      "The points were not seen from one known place, which the search for targets needs. Export each station on its own, as E57 or PTX or in the scanner's coordinates, or point out each sphere.",
    ];
  const { searches, noise } = findings;
  const { parameters, reliableRange } = searches[searches.length - 1];
  const notes: string[] = [];
  if (spheres.length === 0) {
    const size = describeDiameter(parameters.radius);
    const [what, advice] =
      searches.length > 1
        ? ['of a common size', 'Give their size']
        : [`${size} across`, 'Check the size (the radius is half the diameter), try the common sizes'];
    notes.push(
      `No sphere ${what} was found. At this scan's density one of ${size} is reliable up to ${reliableRange.toFixed(1)} m. ${advice}, or point one out.`,
    );
  }
  if (noise > parameters.radius / 10)
    notes.push(
      `The ranges scatter by ${(1000 * noise).toFixed(1)} mm, over a tenth of the radius, so targets may be missed. Use larger spheres or a slower scan.`,
    );
  return notes;
}
