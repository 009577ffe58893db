// Which pairs of matches span the same length in both scans, as a row of bits for each match.
import { create, List } from './memory';
import { length, vectorAt } from './vector';

@unmanaged
export class ConsistencyGraph {
  count!: i32;
  words!: i32;
  bits!: List<u64>;
  /** The partners of the match last asked about. */
  partners!: List<i32>;
  shared!: List<i32>;

  @inline
  join(from: i32, to: i32): void {
    this.bits[from * this.words + (to >> 6)] |= u64(1) << u64(to);
  }

  @inline
  agree(first: i32, second: i32): bool {
    return ((this.bits[first * this.words + (second >> 6)] >>> u64(second)) & 1) === 1;
  }

  countShared(first: i32, second: i32): i32 {
    const own = changetype<List<u64>>(this.bits.addressOf(first * this.words));
    const other = changetype<List<u64>>(this.bits.addressOf(second * this.words));
    let total: u64 = 0;
    for (let word = 0; word < this.words; word++) total += popcnt(own[word] & other[word]);
    return i32(total);
  }

  listPartners(match: i32): i32 {
    let listed = 0;
    for (let word = 0; word < this.words; word++) {
      for (let rest = this.bits[match * this.words + word]; rest !== 0; rest &= rest - 1)
        this.partners[listed++] = 64 * word + i32(ctz(rest));
    }
    return listed;
  }
}

export function compareSpans(
  source: List<f32>,
  target: List<f32>,
  count: i32,
  tolerance: f32,
): ConsistencyGraph {
  const graph = create<ConsistencyGraph>();
  graph.count = count;
  graph.words = (count + 63) >> 6;
  graph.bits = List.zeroed<u64>(count * graph.words);
  graph.partners = List.reserve<i32>(count);
  graph.shared = List.reserve<i32>(count);
  for (let first = 0; first < count; first++) {
    for (let second = 0; second < first; second++) {
      const span = length(f32x4.sub(vectorAt(source, first), vectorAt(source, second)));
      const otherSpan = length(f32x4.sub(vectorAt(target, first), vectorAt(target, second)));
      // Neighbours have like descriptors and so go wrong together; their agreement proves nothing.
      if (abs(span - otherSpan) > tolerance || span < tolerance * 3) continue;
      graph.join(first, second);
      graph.join(second, first);
    }
  }
  return graph;
}

/** The most partners that a match shares with one of a sample of its own, less for a match that has many. */
export function measurePromise(graph: ConsistencyGraph, match: i32): f32 {
  const partners = graph.listPartners(match);
  let most = 0;
  for (let index = 0; index < partners; index += (partners + 39) / 40)
    most = max(most, graph.countShared(match, graph.partners[index]));
  return f32(most) / sqrt(f32(partners) + 1);
}

/** Fills `clique` with up to `size` matches, the seed among them, that all agree with each other. Tells how many. */
export function gatherClique(graph: ConsistencyGraph, seed: i32, size: i32, clique: List<i32>): i32 {
  const partners = graph.partners;
  const shared = graph.shared;
  let left = graph.listPartners(seed);
  for (let index = 0; index < left; index++) shared[index] = graph.countShared(seed, partners[index]);
  clique[0] = seed;
  let members = 1;
  while (members < size && left > 0) {
    let best = 0;
    for (let index = 1; index < left; index++) if (shared[index] > shared[best]) best = index;
    const member = partners[best];
    clique[members++] = member;
    let kept = 0;
    for (let index = 0; index < left; index++) {
      partners[kept] = partners[index];
      shared[kept] = shared[index];
      kept += i32(graph.agree(member, partners[index]));
    }
    left = kept;
  }
  return members;
}
