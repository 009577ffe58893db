import { CellTable } from '../../../cloud/cell-table.ts';
import type { Pose } from '../../../math/pose.ts';
import type { Matrix3 } from '../../../math/rotation.ts';
import { best, distinct } from '../../../math/selection.ts';
import {
  add,
  addScaled,
  DEGREE,
  distance,
  dot,
  midpoint,
  scale,
  type Vector3,
  ZERO,
} from '../../../math/vector.ts';
import { resolutionOf, type ScanPair } from '../../frames.ts';
import { type LineMatch, matchesAt, possibleMatches } from './line-matches.ts';

/** The paper's N. */
const CLUSTERS = 10;
const PARALLEL = Math.cos(5 * DEGREE);
const CROSSING = Math.cos(25 * DEGREE);

export interface LinePose {
  readonly pose: Pose;
  readonly matchingLines: number;
}

/**
 * Translations for a rotation (Chao and Stamos 2.2): every two line matches that agree give one, and the
 * centres of the ten largest clusters are ranked by the lines that they bring together.
 */
export function linePoses(pair: ScanPair, rotation: Matrix3, longestLines: number): LinePose[] {
  const tolerance = resolutionOf(pair);
  const matches = possibleMatches(pair, rotation, longestLines);
  const table = new CellTable();
  const clusters: { total: Vector3; count: number }[] = [];
  for (let first = 0; first < matches.length; first++) {
    for (let second = 0; second < first; second++) {
      const translation = translationFrom(matches[first], matches[second], tolerance);
      if (!translation) continue;
      const [x, y, z] = scale(translation, 1 / (2 * tolerance));
      const cell = table.add(Math.round(x), Math.round(y), Math.round(z));
      const { total, count } = clusters[cell] ?? { total: ZERO, count: 0 };
      clusters[cell] = { total: add(total, translation), count: count + 1 };
    }
  }
  const centres = best(clusters, ({ count }) => count, 8 * CLUSTERS).map(({ total, count }) =>
    scale(total, 1 / count),
  );
  const poses = distinct(centres, (a, b) => distance(a, b) < 2 * tolerance, CLUSTERS).map((translation) => ({
    pose: { rotation, translation },
    matchingLines: matchesAt(matches, translation, tolerance).length,
  }));
  return best(poses, ({ matchingLines }) => matchingLines);
}

/** The translation that joins the lines of both matches, if there is one. */
export function translationFrom(first: LineMatch, second: LineMatch, tolerance: number): Vector3 | null {
  if (first.source === second.source || first.target === second.target) return null;
  const x = second.middles[0] - first.middles[0];
  const y = second.middles[1] - first.middles[1];
  const z = second.middles[2] - first.middles[2];
  const squaredGap = x * x + y * y + z * z;
  const cosine = dot(first.direction, second.direction);
  // Four parallel lines fix nothing along themselves, except where their middles agree.
  if (Math.abs(cosine) > PARALLEL)
    return squaredGap < tolerance * tolerance ? midpoint(first.middles, second.middles) : null;
  if (Math.abs(cosine) > CROSSING) return null;

  // Each match allows a line of translations; the answer is where those two lines pass closest.
  const alongFirst = x * first.direction[0] + y * first.direction[1] + z * first.direction[2];
  const alongSecond = x * second.direction[0] + y * second.direction[1] + z * second.direction[2];
  const firstSlide = (alongFirst - cosine * alongSecond) / (1 - cosine * cosine);
  const secondSlide = cosine * firstSlide - alongSecond;
  const squaredMiss = squaredGap - firstSlide * alongFirst + secondSlide * alongSecond;
  if (
    squaredMiss > tolerance * tolerance ||
    Math.abs(firstSlide) > first.slack ||
    Math.abs(secondSlide) > second.slack
  )
    return null;
  return midpoint(
    addScaled(first.middles, first.direction, firstSlide),
    addScaled(second.middles, second.direction, secondSlide),
  );
}
