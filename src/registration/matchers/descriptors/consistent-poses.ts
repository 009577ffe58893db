import { type Pose, transformPoint } from '../../../math/pose.ts';
import { type Correspondence, fitPose } from '../../../math/rigid-fit.ts';
import { best, indices } from '../../../math/selection.ts';
import { distanceAt } from '../../../math/triples.ts';
import { distance } from '../../../math/vector.ts';

const MOST_SEEDS = 150;
const CORE_SIZE = 12;

/**
 * Poses from matches of which most are wrong. A rigid motion keeps lengths, so right matches agree in
 * their distances with each other, and share many more such partners than wrong ones do.
 */
export function consistentPoses(matches: readonly Correspondence[], tolerance: number): Pose[] {
  const graph = new ConsistencyGraph(matches, tolerance);
  const explained = new Uint8Array(matches.length);
  const found: { pose: Pose; inliers: number }[] = [];
  for (const seed of best(indices(matches.length), (match) => graph.promise(match))) {
    if (found.length >= MOST_SEEDS) break;
    if (explained[seed]) continue;
    const core = graph.cliqueAbout(seed, CORE_SIZE);
    if (core.length < 4) continue;
    let pose = fitPose(core.map((match) => matches[match]));
    const inliers = indices(matches.length).filter(
      (match) => distance(transformPoint(pose, matches[match].source), matches[match].target) < 2 * tolerance,
    );
    if (inliers.length >= core.length) pose = fitPose(inliers.map((match) => matches[match]));
    for (const match of inliers) explained[match] = 1;
    found.push({ pose, inliers: inliers.length });
  }
  return best(found, ({ inliers }) => inliers).map(({ pose }) => pose);
}

/** Which pairs of matches span the same length in both scans. */
class ConsistencyGraph {
  private readonly words: number;
  private readonly bits: Int32Array;
  private readonly partners: number[][];

  constructor(matches: readonly Correspondence[], tolerance: number) {
    const source = Float32Array.from(matches.flatMap((match) => match.source));
    const target = Float32Array.from(matches.flatMap((match) => match.target));
    this.words = Math.ceil(matches.length / 32);
    this.bits = new Int32Array(matches.length * this.words);
    this.partners = matches.map(() => []);
    for (let first = 0; first < matches.length; first++) {
      for (let second = 0; second < first; second++) {
        const span = distanceAt(source, first, second);
        // Neighbours have like descriptors and so go wrong together; their agreement proves nothing.
        if (span < 3 * tolerance || Math.abs(span - distanceAt(target, first, second)) > tolerance) continue;
        this.join(first, second);
        this.join(second, first);
      }
    }
  }

  /** The most partners that a match shares with one of a sample of its own. */
  promise(match: number): number {
    const partners = this.partners[match];
    const stride = Math.ceil(partners.length / 40);
    let most = 0;
    for (let index = 0; index < partners.length; index += stride)
      most = Math.max(most, this.shared(match, partners[index]));
    return most / Math.sqrt(1 + partners.length);
  }

  /** Up to `size` matches, the seed among them, that all agree with each other. */
  cliqueAbout(seed: number, size: number): number[] {
    const clique = [seed];
    for (const partner of best(this.partners[seed], (match) => this.shared(seed, match))) {
      if (clique.length < size && clique.every((member) => this.agree(member, partner))) clique.push(partner);
    }
    return clique;
  }

  private join(from: number, to: number): void {
    this.bits[from * this.words + (to >> 5)] |= 1 << (to & 31);
    this.partners[from].push(to);
  }

  private agree(first: number, second: number): boolean {
    return (this.bits[first * this.words + (second >> 5)] & (1 << (second & 31))) !== 0;
  }

  private shared(first: number, second: number): number {
    const { bits, words } = this;
    let total = 0;
    for (let word = 0; word < words; word++)
      total += countBits(bits[first * words + word] & bits[second * words + word]);
    return total;
  }
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
