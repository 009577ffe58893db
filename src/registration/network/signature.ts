import { directionOf, lengthOf, middleOf } from '../../features/lines/line.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { best, pairsOf } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { addScaled, DEGREE, dot, length, normalize, reject, subtract } from '../../math/vector.ts';

/**
 * What a scan saw, in a form that does not depend on where it stood: the gaps between its parallel planes and
 * between its parallel edges. Each kind and size of gap is a word, with a weight.
 */
export type Signature = ReadonlyMap<number, number>;

const PLANES = 60;
const LINES = 80;
const PARALLEL = Math.cos(1.5 * DEGREE);
/** Words lie this share of a gap apart. Edges are found less exactly than planes. */
const STEP = { planes: 0.003, lines: 0.01 };
const KINDS = 3;

export function signatureOf({ planes, lines, surfels }: PreparedScan): Signature {
  const words = new Map<number, number>();
  const note = (kind: number, gap: number, step: number, weight: number): void => {
    if (gap < surfels.size) return;
    const place = Math.log(gap) / step;
    for (const near of [Math.floor(place), Math.floor(place) + 1]) {
      const word = KINDS * near + kind;
      words.set(word, Math.max(words.get(word) ?? 0, weight * (1 - Math.abs(place - near))));
    }
  };
  for (const [larger, smaller] of pairsOf(best(planes, ({ area }) => area, PLANES))) {
    const alignment = dot(larger.normal, smaller.normal);
    if (Math.abs(alignment) < PARALLEL) continue;
    const gap = Math.abs(dot(larger.normal, subtract(smaller.centroid, larger.centroid)));
    note(alignment > 0 ? 0 : 1, gap, STEP.planes, Math.log(1 + smaller.area / surfels.size ** 2));
  }
  for (const [longer, shorter] of pairsOf(best(lines, lengthOf, LINES))) {
    const alignment = dot(directionOf(longer), directionOf(shorter));
    if (Math.abs(alignment) < PARALLEL) continue;
    const direction = normalize(addScaled(directionOf(longer), directionOf(shorter), Math.sign(alignment)));
    note(2, length(reject(subtract(middleOf(shorter), middleOf(longer)), direction)), STEP.lines, 1);
  }
  return words;
}

/** Compares signatures by the cosine of their words, from 0 to 1. A word that most scans have counts little. */
export function similarityAmong(signatures: readonly Signature[]): (first: number, second: number) => number {
  const holders = new Map<number, number>();
  for (const signature of signatures)
    for (const word of signature.keys()) holders.set(word, (holders.get(word) ?? 0) + 1);
  const vectors = signatures.map((signature) => {
    const weighted = [...signature].map(([word, weight]) => [
      word,
      weight * Math.log((signatures.length + 1) / (holders.get(word) ?? 1)),
    ]);
    const norm = Math.sqrt(sum(weighted.map(([, weight]) => weight * weight))) || 1;
    return new Map(weighted.map(([word, weight]) => [word, weight / norm]));
  });
  return (first, second) => {
    let cosine = 0;
    for (const [word, weight] of vectors[first]) cosine += weight * (vectors[second].get(word) ?? 0);
    return cosine;
  };
}
