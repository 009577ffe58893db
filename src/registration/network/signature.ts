import { directionOf, lengthOf, middleOf } from '../../features/lines/line.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import type { Target } from '../../features/targets/target.ts';
import { best, pairsOf } from '../../math/selection.ts';
import { addScaled, DEGREE, distance, dot, length, normalize, reject, subtract } from '../../math/vector.ts';

/**
 * What a scan saw, in a form that does not depend on where it stood: the gaps between its parallel planes and
 * between its parallel edges. Each kind and size of gap is a word, with a weight.
 */
export type Signature = ReadonlyMap<number, number>;

const PLANES = 60;
const LINES = 80;
const PARALLEL = Math.cos(1.5 * DEGREE);
/**
 * Words lie this share of a gap apart. Edges are found less exactly than planes. The coarse words serve any
 * scanner, and the fine ones tell a hundred rooms apart if the scanner is good.
 */
const STEPS = { planes: [0.003, 0.001], lines: [0.01, 0.003] };
const KINDS = 3;
/** In metres. */
const TARGET_STEP = 0.01;

/** Shares a weight between the two words on either side of a place on one kind's scale. */
function note(words: Map<number, number>, place: number, weight: number, kind = 0, kinds = 1): void {
  for (const near of [Math.floor(place), Math.floor(place) + 1]) {
    const word = kinds * near + kind;
    words.set(word, Math.max(words.get(word) ?? 0, weight * (1 - Math.abs(place - near))));
  }
}

export function signatureOf({ planes, lines, surfels }: PreparedScan): Signature {
  const words = new Map<number, number>();
  const noteGap = (kind: number, gap: number, steps: readonly number[], weight: number): void => {
    if (gap < surfels.size) return;
    for (const [scale, step] of steps.entries())
      note(words, Math.log(gap) / step, weight, KINDS * scale + kind, KINDS * steps.length);
  };
  for (const [larger, smaller] of pairsOf(best(planes, ({ area }) => area, PLANES))) {
    const alignment = dot(larger.normal, smaller.normal);
    if (Math.abs(alignment) < PARALLEL) continue;
    const gap = Math.abs(dot(larger.normal, subtract(smaller.centroid, larger.centroid)));
    noteGap(alignment > 0 ? 0 : 1, gap, STEPS.planes, Math.log(1 + smaller.area / surfels.size ** 2));
  }
  for (const [longer, shorter] of pairsOf(best(lines, lengthOf, LINES))) {
    const alignment = dot(directionOf(longer), directionOf(shorter));
    if (Math.abs(alignment) < PARALLEL) continue;
    const direction = normalize(addScaled(directionOf(longer), directionOf(shorter), Math.sign(alignment)));
    noteGap(2, length(reject(subtract(middleOf(shorter), middleOf(longer)), direction)), STEPS.lines, 1);
  }
  return words;
}

/** The distances between a scan's targets. */
export function signatureOfTargets(targets: readonly Target[]): Signature {
  const words = new Map<number, number>();
  for (const [first, second] of pairsOf(targets))
    note(words, distance(first.center, second.center) / TARGET_STEP, 1);
  return words;
}

/** The cosine of each two signatures' words, from 0 to 1. A word that most scans have counts little. */
export function similaritiesAmong(signatures: readonly Signature[]): Float64Array[] {
  const holders = new Map<number, { scan: number; weight: number }[]>();
  for (const [scan, signature] of signatures.entries())
    for (const [word, weight] of signature) {
      if (!holders.has(word)) holders.set(word, []);
      holders.get(word)?.push({ scan, weight });
    }
  const products = signatures.map(() => new Float64Array(signatures.length));
  for (const own of holders.values()) {
    const rarity = Math.log((signatures.length + 1) / own.length) ** 2;
    for (const first of own)
      for (const second of own) products[first.scan][second.scan] += rarity * first.weight * second.weight;
  }
  const norms = products.map((row, scan) => Math.sqrt(row[scan]) || 1);
  return products.map((row, first) => row.map((product, second) => product / (norms[first] * norms[second])));
}
