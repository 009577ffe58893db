import { type Pose, transformPoint } from '../../math/pose.ts';
import { best } from '../../math/selection.ts';
import { distance } from '../../math/vector.ts';
import type { PairResult } from '../link.ts';
import { type Edge, Forest, isSamePlace } from './forest.ts';
import { isRevealed, type RoleList } from './link-roles.ts';
import type { Glance } from './reveal.ts';
import { type Attempt, type Depth, planSearches } from './search-plan.ts';
import type { RankedPair, ScanIds } from './shortlist.ts';
import { type LinkRole, pairKey, type Station, type Survey, type SurveyLink } from './survey.ts';

/** The work that takes time, which the caller hands to its workers. */
export interface SurveyWork {
  /** See `rankPairs` and `listRoles`. */
  rank(): Promise<RankedPair[]>;
  roles(ids: readonly number[], links: readonly SurveyLink[]): Promise<RoleList>;
  search(pair: ScanIds, depth: Depth): Promise<PairResult>;
  glance(pair: ScanIds, transform: Pose): Promise<Glance>;
  /** Null where the scans do not fit. */
  reveal(pair: ScanIds, transform: Pose): Promise<PairResult | null>;
  /** Told of each link as it is found or replaced. */
  onLink?(link: SurveyLink): void;
}

/** Each scan is glanced at from this many of the nearest stations, and linked to this many at least if they fit. */
const NEAR_STATIONS = 8;
const WANTED_LINKS = 4;
const LEAST_AGREEING = 0.05;
/** More conflict than this between two placed scans means that some link between them may be wrong. */
const CONTRADICTION = 0.08;
/** One wrong link can put every scan through many others, and a few of those pairs are enough to show it. */
const CONTRADICTIONS_PER_SCAN = 3;

/**
 * Finds the links that a survey lacks, and gives them all. Pairs that have a link are not searched again.
 * The pairs of one round run side by side, and which they are does not depend on timing.
 */
export async function linkSurvey(
  { stations, links }: Survey,
  work: SurveyWork,
  refine = true,
): Promise<SurveyLink[]> {
  const run = new LinkingRun(stations, links, work);
  await run.joinGroups();
  if (stations.length > 2 && refine) {
    await run.closeLoops();
    await run.questionSuspects();
    await run.refineChosenCandidates();
  }
  return [...run.links.values()];
}

interface Roles {
  readonly roles: ReadonlyMap<SurveyLink, LinkRole>;
  readonly edges: readonly Edge[];
  readonly sure: Forest;
}

class LinkingRun {
  /** By `pairKey`. */
  readonly links: Map<string, SurveyLink>;
  private readonly ids: number[];

  constructor(
    private readonly stations: readonly Station[],
    known: readonly SurveyLink[],
    private readonly work: SurveyWork,
  ) {
    this.links = new Map(known.map((link) => [pairKey(link), link]));
    this.ids = stations.map(({ id }) => id);
  }

  /** Searches the likeliest pairs that would join two groups, until there is one group or no pair is left. */
  async joinGroups(): Promise<void> {
    const { ids, work } = this;
    const unfinished = new Map<string, Attempt>();
    const attemptAt = (pair: ScanIds): Attempt | undefined =>
      this.isUnsearched(pair)
        ? unfinished.get(pairKey(pair))
        : { depth: 'full', promise: this.find(pair)?.candidates[0]?.score ?? 0 };
    let ranked: RankedPair[] | undefined;
    for (;;) {
      const joined = (await this.roles()).sure.edges.map(({ link }) => link);
      if (joined.length >= ids.length - 1) return;
      ranked ??= (await work.rank()).filter((pair) => !this.find(pair)?.byUser);
      const round = planSearches(ids, joined, ranked, attemptAt);
      if (round.length === 0) return;
      await this.putAll(round, async ({ from, to, depth: planned }) => {
        // With no other partner to try, a shallow search would only be repeated.
        const depth = ids.length > 2 ? planned : 'full';
        const result = await work.search({ from, to }, depth);
        if (depth === 'full' || result.verdict === 'confident') return result;
        unfinished.set(pairKey({ from, to }), { depth, promise: result.candidates[0]?.score ?? 0 });
        return null;
      });
    }
  }

  /** Links the neighbours that the poses reveal, and searches those that the poses put through each other. */
  async closeLoops(): Promise<void> {
    const { sure, edges } = await this.roles();
    const used = new Set(edges.map(({ link }) => link));
    const isOpen = (pair: ScanIds): boolean => {
      const link = this.find(pair);
      return !link || !(link.byUser || (link.verdict === 'confident' && !isRevealed(link)) || used.has(link));
    };
    const glanced = await Promise.all(
      this.neighbours(sure)
        .filter(isOpen)
        .map(async (pair) => ({ pair, ...(await this.work.glance(pair, sure.implied(pair))) })),
    );
    const linked = new Tally(used);
    const wanted = best(glanced, ({ agreeing }) => agreeing).filter(
      ({ pair, agreeing, conflicting }) =>
        agreeing >= LEAST_AGREEING &&
        conflicting <= CONTRADICTION &&
        Math.min(...linked.countsAt(pair)) < WANTED_LINKS &&
        linked.add(pair),
    );
    await this.putAll(
      wanted.map(({ pair }) => pair),
      (pair) => this.refineNear(pair, sure.implied(pair)),
    );
    const questioned = new Tally([]);
    const contradicted = best(glanced, ({ conflicting }) => conflicting).filter(
      ({ pair, conflicting }) =>
        conflicting > CONTRADICTION &&
        Math.max(...questioned.countsAt(pair)) < CONTRADICTIONS_PER_SCAN &&
        questioned.add(pair),
    );
    await this.putAll(
      contradicted.map(({ pair }) => pair).filter((pair) => this.isUnsearched(pair)),
      (pair) => this.work.search(pair, 'full'),
    );
  }

  /** In a loop that does not close, the wrong link is the one whose scans fit where the others put them. */
  async questionSuspects(): Promise<void> {
    const { roles } = await this.roles();
    const searched = [...this.links.values()].filter(
      (link) => link.verdict === 'confident' && !isRevealed(link) && roles.get(link) !== 'wrong',
    );
    const suspects = searched.filter((link) => roles.get(link) === 'suspect' && !link.byUser);
    await this.putAll(suspects, async (suspect) => {
      const others = new Forest(
        this.ids,
        searched.filter((link) => link !== suspect).map((link) => ({ link, candidate: 0 })),
      );
      if (!others.joins(suspect) || others.closingCandidate(suspect) >= 0) return null;
      const [rival] = (await this.refineNear(suspect, others.implied(suspect)))?.candidates ?? [];
      const isCredible = rival && rival.conflict <= suspect.candidates[0].conflict + 0.01;
      return isCredible
        ? {
            ...suspect,
            candidates: [...suspect.candidates, { ...rival, method: suspect.candidates[0].method }],
          }
        : null;
    });
  }

  /** A candidate that a loop picked is refined, and becomes its link's first. */
  async refineChosenCandidates(): Promise<void> {
    const chosen = (await this.roles()).edges.filter(({ candidate }) => candidate > 0);
    await this.putAll(
      chosen.map(({ link }) => link),
      async (link) => {
        const candidate = link.candidates[chosen.find((edge) => edge.link === link)?.candidate ?? 0];
        const refined = await this.refineNear(link, candidate.transform);
        if (!refined) return null;
        const candidates = [
          { ...refined.candidates[0], method: candidate.method },
          ...link.candidates.filter((other) => other !== candidate),
        ];
        // It now rests on the loop, and must fall with it.
        const reason =
          link.verdict === 'confident'
            ? 'A loop showed its best fit to be wrong, and picked this one.'
            : link.reason;
        return { ...refined, footing: link.footing, verdict: 'ambiguous', reason, candidates };
      },
    );
  }

  private async roles(): Promise<Roles> {
    const links = [...this.links.values()];
    const { roles, edges, sure } = await this.work.roles(this.ids, links);
    const edgeAt = ([place, candidate]: readonly number[]): Edge => ({ link: links[place], candidate });
    return {
      roles: new Map(links.map((link, place) => [link, roles[place]])),
      edges: edges.map(edgeAt),
      sure: new Forest(this.ids, sure.map(edgeAt)),
    };
  }

  private find(pair: ScanIds): SurveyLink | undefined {
    return this.links.get(pairKey(pair));
  }

  private isUnsearched(pair: ScanIds): boolean {
    const link = this.find(pair);
    return !link || isRevealed(link);
  }

  /** Each scan with the nearest stations of its group. A pair that has a link keeps its direction. */
  private neighbours(sure: Forest): ScanIds[] {
    const positions = this.stations.map(({ id, position }) => transformPoint(sure.node(id).pose, position));
    const nearest = this.ids.map((from, own) =>
      best(
        [...this.ids.keys()].filter((other) => other !== own && sure.joins({ from, to: this.ids[other] })),
        (other) => -distance(positions[own], positions[other]),
        NEAR_STATIONS,
      ),
    );
    return this.ids.flatMap((from, own) =>
      this.ids.slice(0, own).flatMap((to, other) => {
        if (!nearest[own].includes(other) && !nearest[other].includes(own)) return [];
        const link = this.find({ from, to });
        return { from: link?.from ?? from, to: link?.to ?? to };
      }),
    );
  }

  private async refineNear({ from, to }: ScanIds, transform: Pose): Promise<PairResult | null> {
    const result = await this.work.reveal({ from, to }, transform);
    return result && isSamePlace({ ...result, from, to }, result.candidates[0].transform, transform)
      ? result
      : null;
  }

  private async putAll<Pair extends ScanIds>(
    pairs: readonly Pair[],
    resultOf: (pair: Pair) => Promise<PairResult | null>,
  ): Promise<void> {
    const found = await Promise.all(
      pairs.map(async (pair) => {
        const result = await resultOf(pair);
        const link = result && { ...result, from: pair.from, to: pair.to };
        if (link) this.work.onLink?.(link);
        return link ?? [];
      }),
    );
    for (const link of found.flat()) this.links.set(pairKey(link), link);
  }
}

/** How many pairs each scan is in. */
class Tally {
  private readonly counts = new Map<number, number>();

  constructor(pairs: Iterable<ScanIds>) {
    for (const pair of pairs) this.add(pair);
  }

  countsAt({ from, to }: ScanIds): number[] {
    return [from, to].map((id) => this.counts.get(id) ?? 0);
  }

  add({ from, to }: ScanIds): true {
    for (const id of [from, to]) this.counts.set(id, (this.counts.get(id) ?? 0) + 1);
    return true;
  }
}
