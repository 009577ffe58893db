import type { Pose } from '../../math/pose.ts';
import { best } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { length } from '../../math/vector.ts';
import type { LinkTargets, PairResult, Precision, SurfaceSolution } from '../link.ts';
import {
  fixesRoll,
  pairsAt,
  residualOf,
  spreadOf,
  type TargetPair,
  type TargetSets,
} from './target-pairs.ts';
import { type PoseEvidence, solveTargetPose, type TargetPose } from './target-pose.ts';

/** A link's pose from its targets and surfaces together. */
export interface JoinedPose {
  readonly transform: Pose;
  readonly precision: Precision | null;
  readonly targets: LinkTargets;
}

type Adjustment = TargetPose & PoseEvidence;

/** Targets in a strip narrower than this share of its length hold the roll about it poorly. */
const NEARLY_COLLINEAR = 0.07;
/** A target is a blunder if the squared residuals fall to this share without it, and it is this many radii off. */
const BLUNDER = { remainder: 0.15, radii: 0.06 };

/** Solves the pose from the targets that meet at `start` and from `surfaces`, each weighted by its precision. */
export function joinTargets(
  sets: TargetSets,
  start: Pose,
  surfaces: SurfaceSolution | null,
  needed: number,
): JoinedPose {
  const pairs = pairsAt(sets, start);
  const adjustment = pairs.length > 0 ? adjust(pairs, start, surfaces) : null;
  const transform = adjustment?.transform ?? surfaces?.transform ?? start;
  const used = adjustment?.pairs ?? [];
  const matches = pairs.map((pair) => ({
    sourceId: pair.source.id,
    targetId: pair.target.id,
    residual: residualOf(pair, transform),
    used: used.includes(pair),
  }));
  const warnings = pairs
    .filter((pair) => !used.includes(pair))
    .map((pair) => {
      const millimetres = (1000 * length(residualOf(pair, transform))).toFixed(1);
      return `Target ${pair.source.name} is ${millimetres} mm from its place in the other scan and was left out. It may have been moved between the scans.`;
    });
  if (isNearlyCollinear(used))
    warnings.push(
      'The common targets lie nearly on one line, so they hold the roll about it poorly. Add one off to the side.',
    );
  const precision = adjustment ? precisionOf(adjustment) : (surfaces?.precision ?? null);
  return { transform, precision, targets: { matches, surfaces, needed, warnings } };
}

/**
 * The link after a target was added or removed. It takes a millisecond and needs no points: the targets are
 * paired again at the present pose, and weighed against the surfaces' solution that the link keeps.
 */
export function resolveLink<Result extends PairResult>(link: Result, sets: TargetSets): Result {
  const [first, ...rivals] = link.candidates;
  if (!first || link.verdict === 'unplaced') return link;
  // A link made without targets is all surfaces.
  const { surfaces, needed } = link.targets ?? {
    surfaces: link.precision && {
      transform: first.transform,
      precision: link.precision,
      firm: link.verdict === 'confident',
    },
    needed: 0,
  };
  const { transform, precision, targets } = joinTargets(sets, first.transform, surfaces, needed);
  const solved = { ...link, candidates: [{ ...first, transform }, ...rivals], precision, targets };
  const pairs = pairsAt(sets, transform);
  const holds = pairs.length >= needed && (needed < 3 || surfaces !== null || fixesRoll(pairs));
  if (link.verdict !== 'confident' || needed === 0) return solved;
  if (holds) return { ...solved, reason: describeSupport(pairs.length) };
  const left =
    pairs.length < needed
      ? `only ${pairs.length} of them ${pairs.length === 1 ? 'is' : 'are'} left`
      : 'those left lie on one line';
  return {
    ...solved,
    verdict: 'ambiguous',
    reason: `This position rested on the common targets, and ${left}. Add one, or register the pair again.`,
  };
}

export function describeSupport(count: number): string {
  if (count >= 3)
    return `${count} common targets place the scan, and nothing that the scanners saw speaks against it.`;
  const targets = count === 1 ? 'One common target' : 'Two common targets';
  return `${targets} and the shared surfaces together place the scan, and no other position fits both.`;
}

function adjust(pairs: readonly TargetPair[], start: Pose, surfaces: SurfaceSolution | null): Adjustment {
  const solve = (evidence: PoseEvidence): Adjustment => ({
    ...evidence,
    ...solveTargetPose(evidence, start),
  });
  let current = solve({ pairs, surfaces, looseMotions: 0 });
  // Surfaces that leave a motion free drift along it on their noise, and the targets must overrule them there.
  while (surfaces && !surfaces.firm && isStrained(current) && current.looseMotions < 6) {
    const looser = solve({ pairs, surfaces, looseMotions: current.looseMotions + 1 });
    if (!looser.covariance) break;
    current = looser;
  }
  while (isStrained(current)) {
    const strained = current;
    const trials = strained.pairs.map((suspect) => ({
      suspect,
      without: solve({
        pairs: strained.pairs.filter((pair) => pair !== suspect),
        surfaces,
        looseMotions: strained.looseMotions,
      }),
    }));
    const [{ suspect, without }] = best(trials, (trial) => -trial.without.chiSquare);
    const isBlunder =
      without.covariance !== null &&
      without.chiSquare < BLUNDER.remainder * strained.chiSquare &&
      length(residualOf(suspect, without.transform)) > BLUNDER.radii * suspect.source.radius;
    if (!isBlunder) break;
    current = without;
  }
  return current;
}

/** Chance gives so much less than once in a thousand times. */
function isStrained({ chiSquare, redundancy }: TargetPose): boolean {
  return chiSquare > 12 + 2.5 * Math.max(0, redundancy);
}

function isNearlyCollinear(pairs: readonly TargetPair[]): boolean {
  if (pairs.length < 3) return false;
  const spread = spreadOf(pairs.map(({ target }) => target));
  return spread.width < NEARLY_COLLINEAR * spread.length;
}

function precisionOf({
  pairs,
  surfaces,
  transform,
  covariance,
  pivot,
  redundancy,
}: Adjustment): Precision | null {
  if (surfaces) return { ...surfaces.precision, covariance };
  if (!covariance) return null;
  const squares = sum(pairs.map((pair) => length(residualOf(pair, transform)) ** 2));
  return {
    rms: Math.sqrt(squares / pairs.length),
    sigmaNaught: Math.sqrt(squares / redundancy),
    observations: 3 * pairs.length,
    iterations: 1,
    covariance,
    pivot,
  };
}
