import { best } from '../../math/selection.ts';
import { median, sum } from '../../math/statistics.ts';
import { adjustBlock, type Block, type TieCheck } from './adjust-block.ts';
import type { Body, Tie } from './ties.ts';

export interface RobustBlock extends Block {
  /** The ties that were left in. */
  readonly ties: readonly Tie[];
  readonly redundancy: number;
  /** The error, in metres, that each tie under test needs beyond its covariance to explain the residuals. */
  readonly unexplained: number;
}

/** Ties that are taken as they are, with the unexplained error that an earlier adjustment found for them. */
export interface Given {
  readonly ties: readonly Tie[];
  readonly unexplained: number;
}

/** A blunder misfits this many times more, in variance, than the other ties do. */
const BLUNDER_RATIO = 25;
/** Ties that lie in the same loops gain the same when left out, so none of them can be blamed. */
const CLEAR_LEAD = 1.05;

/**
 * Adjusts, leaves out the blunders among `tested` one by one (data snooping), and widens the covariances of
 * the rest until they explain their residuals (the moment estimate of DerSimonian and Laird). A scanner's own
 * errors show in no single link, but they do in the loops.
 */
export function adjustRobustly(
  start: readonly Body[],
  tested: readonly Tie[],
  given: Given = { ties: [], unexplained: 0 },
): RobustBlock | null {
  const fixed = new Set(given.ties);
  const adjust = (bodies: readonly Body[], ties: readonly Tie[], unexplained: number): Block | null =>
    adjustBlock(bodies, [...given.ties, ...ties], (tie) =>
      fixed.has(tie) ? given.unexplained : unexplained,
    );
  let bodies = start;
  for (let kept = tested; ; ) {
    const strict = adjust(bodies, kept, 0);
    if (!strict) return null;
    const strictChecks = kept.map((tie) => strict.check(tie));
    const redundancy = total(strictChecks, 'redundancy');
    const excess = total(strictChecks, 'chiSquare') - redundancy;
    const unexplained =
      excess > 0 && redundancy > 0.5 ? Math.sqrt(excess / total(strictChecks, 'sensitivity')) : 0;
    const block = unexplained > 0 ? adjust(strict.bodies, kept, unexplained) : strict;
    if (!block) return null;
    const blunder =
      unexplained > 0 &&
      findBlunder(
        kept,
        kept.map((tie) => block.check(tie)),
      );
    if (!blunder) return { ...block, ties: [...given.ties, ...kept], redundancy, unexplained };
    kept = kept.filter((tie) => tie !== blunder);
    bodies = block.bodies;
  }
}

function total(checks: readonly TieCheck[], part: Exclude<keyof TieCheck, 'misclosure'>): number {
  return sum(checks.map((check) => check[part]));
}

function findBlunder(ties: readonly Tie[], checks: readonly TieCheck[]): Tie | undefined {
  const checked = ties
    .map((tie, index) => ({ tie, ...checks[index] }))
    .filter(({ redundancy }) => redundancy > 0);
  const [worst, ...others] = best(checked, ({ gain }) => gain);
  if (others.length === 0) return undefined;
  const { tie, gain, misclosure } = worst;
  // The two sightings of a target that only two scans saw are such a pair, but losing either costs nothing.
  const isTied = (other: typeof worst): boolean =>
    CLEAR_LEAD * other.gain > gain &&
    !(misclosure.length === 3 && other.tie.bodies[1] === tie.bodies[1] && tie.bodies.length === 2);
  const rest = total(checks, 'redundancy') - misclosure.length;
  if (others.some(isTied) || rest < 1) return undefined;
  const varianceOfRest = Math.min(
    (total(checks, 'chiSquare') - gain) / rest,
    median(others.map((other) => other.gain / other.misclosure.length)),
  );
  const metres = Math.hypot(...misclosure.map((part, index) => part / Math.sqrt(tie.looseness[index] || 1)));
  return gain / misclosure.length > BLUNDER_RATIO * varianceOfRest && metres > tie.leastBlunder
    ? tie
    : undefined;
}
