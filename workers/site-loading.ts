// The points that a search for shapes or parts works on.
import { gather } from '../src/cloud/sampling.ts';
import { holdsAll, totalCount } from '../src/cloud/scan.ts';
import { coordinatesOf, ScanFiller } from '../src/cloud/scan-sample.ts';
import type { PosedScan } from '../src/features/detection/site-points.ts';
import { invert, transformPoint } from '../src/math/pose.ts';
import { sum } from '../src/math/statistics.ts';
import { subtract } from '../src/math/vector.ts';
import type { Ball } from '../src/shapes/bounding-ball.ts';
import { indicesWhere } from '../src/shapes/points.ts';
import { isWithin, loadPoints, loadWithin } from './scan-points.ts';

export interface ShownScan extends PosedScan {
  /** In place of the scan's own points: those of `positions`, offsets from its origin, whose mask is not 0. */
  readonly only?: { readonly positions: Float32Array; readonly mask: Uint8Array };
}

/** A search copies its points three times, so this many take about 600 MB. */
const SITE_POINTS = 16_000_000;

/** Beyond a first fit, as a share of its size and in metres: the full points may show it to be longer. */
const MARGIN = { share: 0.25, least: 0.1 };

function shownPoints({ only, ...posed }: ShownScan): PosedScan {
  if (!only) return posed;
  const kept = indicesWhere(only.mask.length, (index) => only.mask[index] !== 0);
  const positions = gather(only.positions, kept);
  return { ...posed, scan: { ...posed.scan, count: kept.length, positions, whole: undefined } };
}

function pointsIn(scans: readonly PosedScan[]): number {
  return sum(scans.map(({ scan }) => totalCount(scan)));
}

/** Every point or, of a site too large for that, an even sample. What is in memory already is all used. */
export async function loadSite(shown: readonly ShownScan[]): Promise<PosedScan[]> {
  const scans = shown.map(shownPoints);
  const share = Math.min(1, SITE_POINTS / pointsIn(scans));
  const loaded: PosedScan[] = [];
  for (const posed of scans) {
    const wanted = Math.ceil(share * totalCount(posed.scan));
    const isEnough = posed.scan.count >= (share < 1 ? wanted / 2 : wanted);
    loaded.push(isEnough ? posed : { ...posed, scan: await loadPoints(coordinatesOf(posed.scan), wanted) });
  }
  return loaded;
}

/** Every point in and near balls in project coordinates. Elsewhere the sample in memory tells what the scanner saw. */
export async function loadSiteAbout(
  shown: readonly ShownScan[],
  balls: readonly Ball[],
): Promise<PosedScan[]> {
  const scans = shown.map(shownPoints);
  if (pointsIn(scans) <= SITE_POINTS) return loadSite(scans);
  const loaded: PosedScan[] = [];
  for (const posed of scans) {
    const scan = coordinatesOf(posed.scan);
    if (holdsAll(scan)) {
      loaded.push(posed);
      continue;
    }
    const stored = balls.map(({ center, radius }) => ({
      center: transformPoint(invert(posed.pose), center),
      radius: (1 + MARGIN.share) * radius + MARGIN.least,
    }));
    // Few stations of a large survey see much of any one object.
    const inside = await loadWithin(scan, stored, SITE_POINTS / Math.sqrt(2 * scans.length));
    const offsets = stored.map(({ center, radius }) => ({ center: subtract(center, scan.origin), radius }));
    const outside = indicesWhere(scan.count, (point) => !isWithin(scan.positions, point, offsets));
    const filler = new ScanFiller(scan, inside.count + outside.length);
    filler.add(inside);
    filler.addChosen(scan, outside);
    loaded.push({ ...posed, scan: { ...filler.scan, whole: undefined } });
  }
  return loaded;
}

/**
 * Runs a search for one object. Where it could see only a sample of the site, it runs again with every point
 * about what it found. `ballOf` gives nothing for a failure.
 */
export async function searchSite<Outcome>(
  shown: readonly ShownScan[],
  search: (scans: readonly PosedScan[]) => Outcome,
  ballOf: (outcome: Outcome) => Ball | undefined,
): Promise<Outcome> {
  const first = search(await loadSite(shown));
  const ball = ballOf(first);
  const scans = shown.map(shownPoints);
  if (!ball || pointsIn(scans) <= SITE_POINTS || scans.every(({ scan }) => holdsAll(scan))) return first;
  const second = search(await loadSiteAbout(scans, [ball]));
  return ballOf(second) ? second : first;
}
