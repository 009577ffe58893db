import { best } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { type Edge, Forest } from './forest.ts';
import type { SurveyLink } from './survey.ts';

export interface Agreement {
  /** The sure links that agree with each other, suspects among them. */
  readonly edges: readonly Edge[];
  readonly wrong: readonly SurveyLink[];
  /** Links that could as well be the wrong ones as those that were left out. Those then count here too. */
  readonly suspects: ReadonlySet<SurveyLink>;
}

/** What it costs to overrule a link. Differences under `CLEAR_MARGIN` do not tell which one is wrong. */
const COST = { user: 100, judge: 1, forRival: 0.5, perScore: 0.1 };
const CLEAR_MARGIN = 0.25;

interface Reading {
  readonly forest: Forest;
  /** The links whose best candidates the forest contradicts. */
  readonly open: readonly Edge[];
  readonly cost: number;
}

/**
 * Finds the sure links that are wrong by a gross amount. Any spanning tree is one reading of the survey, and
 * overrules the links that do not close with it. Trees are changed one link at a time to overrule the least.
 */
export function agreeOnLinks(ids: readonly number[], links: readonly SurveyLink[]): Agreement {
  const edges = best(links, costOf).map((link) => ({ link, candidate: 0 }));
  const read = (order: readonly Edge[]): Reading => {
    const forest = new Forest(ids, order);
    const open = edges.filter(({ link }) => forest.closingCandidate(link) !== 0);
    const costs = open.map(
      ({ link }) => costOf(link) * (forest.closingCandidate(link) > 0 ? COST.forRival : 1),
    );
    return { forest, open, cost: sum(costs) };
  };
  const neighboursOf = ({ forest, open }: Reading): Reading[] =>
    open.flatMap((entering) =>
      forest
        .pathBetween(entering.link)
        .map((leaving) => read([entering, ...forest.edges.filter((edge) => edge !== leaving)])),
    );

  for (let reading = read(edges); ; ) {
    const neighbours = best(neighboursOf(reading), ({ cost }) => -cost);
    if (neighbours[0]?.cost < reading.cost) {
      reading = neighbours[0];
      continue;
    }
    const { forest, open, cost } = reading;
    const rivals = neighbours.filter((other) => other.cost < cost + CLEAR_MARGIN);
    const disputed = edges.filter((edge) =>
      rivals.some((rival) => rival.open.includes(edge) !== open.includes(edge)),
    );
    const closing = edges.map(({ link }) => ({ link, candidate: forest.closingCandidate(link) }));
    const stands = ({ link, candidate }: Edge): boolean => candidate === 0 || (candidate > 0 && !link.byUser);
    return {
      edges: closing.filter(stands),
      wrong: closing.filter((edge) => !stands(edge)).map(({ link }) => link),
      suspects: new Set(disputed.map(({ link }) => link)),
    };
  }
}

function costOf({ byUser, candidates }: SurveyLink): number {
  return (byUser ? COST.user : COST.judge) + COST.perScore * candidates[0].score;
}
