import { type Pose, transformPoint } from '../../math/pose.ts';
import { best } from '../../math/selection.ts';
import { distance } from '../../math/vector.ts';
import type { PairResult } from '../link.ts';
import { Forest, Groups, isSamePlace } from './forest.ts';
import { assignRoles, isRevealed, type LinkRoles } from './link-roles.ts';
import type { Glance } from './reveal.ts';
import { type Hint, rankPairs, type ScanIds } from './shortlist.ts';
import type { Station, Survey, SurveyLink } from './survey.ts';

/** The work on the points, which the caller hands to its workers. */
export interface SurveyWork {
  hint(id: number): Promise<Hint>;
  search(pair: ScanIds): Promise<PairResult>;
  glance(pair: ScanIds, transform: Pose): Promise<Glance>;
  /** Null where the scans do not fit. */
  reveal(pair: ScanIds, transform: Pose): Promise<PairResult | null>;
  /** Told of each link as it is found or replaced. */
  onLink?(link: SurveyLink): void;
}

/** A scan is searched with no more others once this many searches have failed, so the work grows linearly. */
const MOST_FAILURES = 8;
/** Each scan is glanced at from this many of the nearest stations, and linked to this many at least if they fit. */
const NEAR_STATIONS = 8;
const WANTED_LINKS = 4;
const LEAST_AGREEING = 0.05;
/** More conflict than this between two placed scans means that some link between them may be wrong. */
const CONTRADICTION = 0.08;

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
  return run.links;
}

class LinkingRun {
  links: SurveyLink[];
  private readonly ids: number[];

  constructor(
    private readonly stations: readonly Station[],
    known: readonly SurveyLink[],
    private readonly work: SurveyWork,
  ) {
    this.links = [...known];
    this.ids = stations.map(({ id }) => id);
  }

  /** Searches the likeliest pairs that would join two groups, until there is one group or no pair is left. */
  async joinGroups(): Promise<void> {
    let ranked: ScanIds[] | undefined;
    for (;;) {
      const { sure } = this.roles();
      if (sure.edges.length >= this.ids.length - 1) return;
      ranked ??= await this.rank();
      const groups = new Groups();
      for (const { link } of sure.edges) groups.join(link);
      const failed = this.links.filter(({ verdict, byUser }) => verdict !== 'confident' && !byUser);
      const failures = new Map(
        this.ids.map((id) => [id, failed.filter(({ from, to }) => from === id || to === id).length]),
      );
      const round = ranked.filter((pair) => {
        const isFresh = [pair.from, pair.to].every((id) => (failures.get(id) ?? 0) < MOST_FAILURES);
        // Joining them at once keeps a second pair from being tried for the same two groups.
        return isFresh && !sure.joins(pair) && this.isUnsearched(pair) && groups.join(pair);
      });
      if (round.length === 0) return;
      await this.putAll(round, (pair) => this.work.search(pair));
    }
  }

  /** Links the neighbours that the poses reveal, and searches those that the poses put through each other. */
  async closeLoops(): Promise<void> {
    const { sure, edges } = this.roles();
    const isOpen = (pair: ScanIds): boolean => {
      const link = this.find(pair);
      return (
        !link ||
        !(
          link.byUser ||
          (link.verdict === 'confident' && !isRevealed(link)) ||
          edges.some((edge) => edge.link === link)
        )
      );
    };
    const glanced = await Promise.all(
      this.neighbours(sure)
        .filter(isOpen)
        .map(async (pair) => ({ pair, ...(await this.work.glance(pair, sure.implied(pair))) })),
    );
    const counts = new Map(
      this.ids.map((id) => [id, edges.filter(({ link }) => link.from === id || link.to === id).length]),
    );
    const wanted = best(glanced, ({ agreeing }) => agreeing).filter(
      ({ pair: { from, to }, agreeing, conflicting }) => {
        if (agreeing < LEAST_AGREEING || conflicting > CONTRADICTION) return false;
        if ([from, to].every((id) => (counts.get(id) ?? 0) >= WANTED_LINKS)) return false;
        for (const id of [from, to]) counts.set(id, (counts.get(id) ?? 0) + 1);
        return true;
      },
    );
    await this.putAll(
      wanted.map(({ pair }) => pair),
      (pair) => this.refineNear(pair, sure.implied(pair)),
    );
    const contradicted = glanced.filter(
      ({ pair, conflicting }) => conflicting > CONTRADICTION && this.isUnsearched(pair),
    );
    await this.putAll(
      contradicted.map(({ pair }) => pair),
      (pair) => this.work.search(pair),
    );
  }

  /** In a loop that does not close, the wrong link is the one whose scans fit where the others put them. */
  async questionSuspects(): Promise<void> {
    const { roles } = this.roles();
    const searched = this.links.filter(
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
    const chosen = this.roles().edges.filter(({ candidate }) => candidate > 0);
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

  private roles(): LinkRoles {
    return assignRoles(this.ids, this.links);
  }

  private async rank(): Promise<ScanIds[]> {
    const { ids, stations, work } = this;
    if (ids.length === 2) return [{ from: ids[1], to: ids[0] }];
    return rankPairs(stations, await Promise.all(ids.map((id) => work.hint(id))));
  }

  private find({ from, to }: ScanIds): SurveyLink | undefined {
    return this.links.find(
      (link) => (link.from === from && link.to === to) || (link.from === to && link.to === from),
    );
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
        const { from: source, to: target } = this.find({ from, to }) ?? { from, to };
        return nearest[own].includes(other) || nearest[other].includes(own)
          ? [{ from: source, to: target }]
          : [];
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
    for (const link of found.flat()) {
      const old = this.find(link);
      this.links = old ? this.links.map((other) => (other === old ? link : other)) : [...this.links, link];
    }
  }
}
