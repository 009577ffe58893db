import type { Circle } from '../features/circles/circle.ts';
import { findCircles } from '../features/circles/find-circles.ts';
import type { PreparedScan } from '../features/prepare-scan.ts';
import type { Pose } from '../math/pose.ts';
import { add, subtract, type Vector3 } from '../math/vector.ts';
import { fromStored, type ScanPair } from './frames.ts';
import { matchingLines, measureLineFit } from './line-fit.ts';
import { matchingCircles } from './matchers/circles/circles-matcher.ts';

/** A scan abstracted to its lines and circles, in stored coordinates. */
export interface Outline {
  readonly lines: readonly { readonly start: Vector3; readonly end: Vector3 }[];
  readonly circles: readonly Circle[];
}

/** Pairs of indices into the source's and the target's outline. */
export interface OutlineMatches {
  readonly lines: readonly (readonly [number, number])[];
  readonly circles: readonly (readonly [number, number])[];
  readonly planeDistance: number | null;
}

export function outlineOf(scan: PreparedScan): Outline {
  return {
    lines: scan.lines.map(({ start, end }) => ({
      start: add(start, scan.origin),
      end: add(end, scan.origin),
    })),
    circles: findCircles(scan).map((circle) => ({ ...circle, center: add(circle.center, scan.origin) })),
  };
}

/** What a pose brings together. `outlines` are the source's and the target's. */
export function compareOutlines(
  pair: ScanPair,
  transform: Pose,
  outlines: readonly [Outline, Outline],
): OutlineMatches {
  const pose = fromStored(pair, transform);
  const matches = matchingLines(pair, pose);
  const [sourceCircles, targetCircles] = [pair.source, pair.target].map(({ origin }, side) =>
    outlines[side].circles.map((circle) => ({ ...circle, center: subtract(circle.center, origin) })),
  );
  return {
    lines: matches.map(({ source, target }) => [source, target]),
    circles: matchingCircles(sourceCircles, targetCircles, pose),
    planeDistance: measureLineFit(pair, pose, matches).planeDistance,
  };
}
