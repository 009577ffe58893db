import { transformPoint } from '../../math/pose.ts';
import { best, indices, pairsOf } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { distance } from '../../math/vector.ts';
import type { Link } from '../link.ts';
import { type Signature, similarityAmong } from './signature.ts';
import type { Station } from './survey.ts';

export type ScanIds = Pick<Link, 'from' | 'to'>;

/** What is known of a scan before any is matched. */
export interface Hint {
  readonly name: string;
  readonly signature: Signature;
}

/** What each hint adds to the similarity of next-door neighbours. They only decide what is tried first. */
const BONUS = { name: 0.08, filePose: 1 };

/**
 * Every pair, the likeliest to overlap first: those that saw the same things, whose names follow each other, or
 * that their files put close together. The source is the later scan.
 */
export function rankPairs(stations: readonly Station[], hints: readonly Hint[]): ScanIds[] {
  const similarity = similarityAmong(hints.map(({ signature }) => signature));
  const collator = new Intl.Collator('en', { numeric: true });
  const byName = indices(hints.length).sort((a, b) => collator.compare(hints[a].name, hints[b].name));
  const positions = stations.map(({ filePose, position }) => transformPoint(filePose, position));
  const pairs = pairsOf(indices(stations.length));
  const usualGap = median(
    positions.map((own, index) =>
      Math.min(
        ...positions.map((other, at) => (at === index ? Number.POSITIVE_INFINITY : distance(own, other))),
      ),
    ),
  );
  const likelihood = ([first, second]: [number, number]): number =>
    similarity(first, second) +
    BONUS.name / Math.abs(byName.indexOf(first) - byName.indexOf(second)) +
    (usualGap > 0
      ? (BONUS.filePose * usualGap) / (usualGap + distance(positions[first], positions[second]))
      : 0);
  return best(pairs, likelihood).map(([first, second]) => ({
    from: stations[second].id,
    to: stations[first].id,
  }));
}
