// A prepared scan holds no more of its points than the scan that it was made from, which may be very few.
import { PointsNeeded } from '../src/cloud/points-needed.ts';
import type { PreparedScan } from '../src/features/prepare-scan.ts';
import type { ScanPair } from '../src/registration/frames.ts';
import { loadImagePoints } from './scan-points.ts';

export async function withImagePoints(prepared: PreparedScan): Promise<PreparedScan> {
  return { ...prepared, scan: await loadImagePoints(prepared.scan) };
}

/** Only circles and objects need the points, and few pairs get that far. Unless `isLikely`, they wait for that. */
export async function withPointsIfNeeded<Result>(
  pair: ScanPair,
  work: (pair: ScanPair) => Result,
  isLikely = false,
): Promise<Result> {
  try {
    if (!isLikely) return work(pair);
  } catch (error) {
    if (!(error instanceof PointsNeeded)) throw error;
  }
  return work({
    ...pair,
    source: await withImagePoints(pair.source),
    target: await withImagePoints(pair.target),
  });
}
