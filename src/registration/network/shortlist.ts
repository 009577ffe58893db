import type { PreparedScan } from '../../features/prepare-scan.ts';
import { transformPoint } from '../../math/pose.ts';
import { best, indices, pairsOf } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { distance } from '../../math/vector.ts';
import type { Link } from '../link.ts';
import { fitOfReliefs, type Relief, reliefOf } from './relief.ts';
import { type Signature, signatureOf, signatureOfTargets, similaritiesAmong } from './signature.ts';
import type { Station } from './survey.ts';
import { countCommonUprights, type Uprights, uprightsOf } from './uprights.ts';

export type ScanIds = Pick<Link, 'from' | 'to'>;

/** What a scan saw, in forms that do not depend on where it stood. */
export interface Looks {
  readonly signature: Signature;
  readonly uprights?: Uprights;
  /** Only where the signature is poor. */
  readonly relief?: Relief;
}

/** What is known of a scan before any is matched. */
export interface Hint extends Looks {
  readonly name: string;
}

export interface RankedPair extends ScanIds {
  /** One of the scans shows too few planes and edges for the quick matchers. */
  readonly natural: boolean;
}

/** A room or a street gives a thousand words, and a forest ten. */
const LEAST_WORDS = 100;
/** Twice the common uprights of chance count as much as the likeness of next-door scans in a building. */
const PER_CHANCE_UPRIGHTS = 0.15;
/** The ground of neighbours fits by about 0.3. */
const PER_RELIEF = 0.7;
/** Chance gives at least this many common uprights. */
const LEAST_BY_CHANCE = 8;
/** A scan overlaps fewer others than this, so its likeness to the next one is chance. */
const MOST_PARTNERS = 8;
/** Likeness beyond chance that seldom comes without overlap. */
const TELLING = 0.08;
/** What each hint adds to the likeness of next-door neighbours. They only decide what is tried first. */
const BONUS = { name: 0.12, walkingOrder: 0.3, filePose: 1 };

export function looksOf(scan: PreparedScan): Looks {
  const signature = signatureOf(scan);
  return {
    signature,
    uprights: uprightsOf(scan),
    relief: signature.size < LEAST_WORDS ? reliefOf(scan) : undefined,
  };
}

/**
 * Every pair, the likeliest to overlap first: those that saw the same things, whose names follow each other, or
 * that their files put close together. The source is the later scan.
 */
export function rankPairs(stations: readonly Station[], hints: readonly Hint[]): RankedPair[] {
  const pairs = pairsOf(indices(stations.length));
  const isNatural = (pair: readonly number[]): boolean =>
    pair.some((scan) => hints[scan].signature.size < LEAST_WORDS);
  const likeness = likenessAmong(stations, hints, pairs.filter(isNatural));
  const [byName, byFilePose] = [nameBonus(hints, likeness), filePoseBonus(stations)];
  return best(
    pairs,
    ([first, second]) => likeness[first][second] + byName(first, second) + byFilePose(first, second),
  ).map((pair) => ({ from: stations[pair[1]].id, to: stations[pair[0]].id, natural: isNatural(pair) }));
}

/** Beyond chance, which is higher for some scans, such as one that is like every room. Zero for a scan itself. */
function likenessAmong(
  stations: readonly Station[],
  hints: readonly Hint[],
  naturalPairs: readonly [number, number][],
): Float64Array[] {
  const rows = similaritiesAmong(hints.map(({ signature }) => signature));
  const common = naturalPairs.map((pair) => {
    const [first, second] = pair.map((scan) => hints[scan].uprights);
    return first && second ? countCommonUprights(first, second) : 0;
  });
  const byChance = Math.max(LEAST_BY_CHANCE, median(common) || 0);
  for (const [index, [first, second]] of naturalPairs.entries()) {
    // The cosine of a few words is large by chance.
    const words = Math.min(hints[first].signature.size, hints[second].signature.size);
    rows[first][second] =
      (rows[first][second] * words) / LEAST_WORDS + (PER_CHANCE_UPRIGHTS * common[index]) / byChance;
    const [ground, other] = [hints[first].relief, hints[second].relief];
    if (ground && other) rows[first][second] += PER_RELIEF * fitOfReliefs(ground, other);
    rows[second][first] = rows[first][second];
  }
  const byTargets = similaritiesAmong(stations.map(({ targets = [] }) => signatureOfTargets(targets)));
  const totals = rows.map((row, own) => row.map((part, other) => part + byTargets[own][other]));
  const chances = totals.map(
    (row) => row.toSorted().at(-1 - Math.min(MOST_PARTNERS + 1, row.length - 1)) ?? 0,
  );
  return totals.map((row, own) =>
    row.map((total, other) => (other === own ? 0 : total - (chances[own] + chances[other]) / 2)),
  );
}

/** Names count where nothing else tells, and where the likeness shows that they follow the walk. */
function nameBonus(
  hints: readonly Hint[],
  likeness: readonly Float64Array[],
): (first: number, second: number) => number {
  const collator = new Intl.Collator('en', { numeric: true });
  const order = indices(hints.length).sort((a, b) => collator.compare(hints[a].name, hints[b].name));
  const places = hints.map((_, scan) => order.indexOf(scan));
  const untold = likeness.filter((row) => row.every((part) => part < TELLING)).length;
  const following = order.slice(1).filter((scan, before) => likeness[scan][order[before]] >= TELLING).length;
  const bonus = (BONUS.name * untold + BONUS.walkingOrder * following) / hints.length;
  return (first, second) => bonus / Math.abs(places[first] - places[second]);
}

function filePoseBonus(stations: readonly Station[]): (first: number, second: number) => number {
  const positions = stations.map(({ filePose, position }) => transformPoint(filePose, position));
  const usualGap = median(
    positions.map((own, index) =>
      Math.min(
        ...positions.map((other, at) => (at === index ? Number.POSITIVE_INFINITY : distance(own, other))),
      ),
    ),
  );
  return (first, second) =>
    usualGap > 0
      ? (BONUS.filePose * usualGap) / (usualGap + distance(positions[first], positions[second]))
      : 0;
}
