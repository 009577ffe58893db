import { pairsOf } from '../../../math/selection.ts';
import { quantile } from '../../../math/statistics.ts';
import { distance } from '../../../math/vector.ts';
import { spreadOf, type TargetPair, type TargetSets, toleranceOf } from '../../targets/target-pairs.ts';

/** Evenly spread values span this many standard deviations. */
const SPAN_PER_SIGMA = Math.sqrt(12);

/**
 * How many arrangements of this many targets would agree this closely if the scans had none in common; at most
 * 1. It grows with the sixth power of the number of targets for a triangle, which is why three common targets
 * prove much among four and little among forty.
 */
export function chanceOf(sets: TargetSets, pairs: readonly TargetPair[]): number {
  if (pairs.length < 2) return 1;
  const sides = pairsOf(pairs).map(([a, b]) => {
    const misfit = distance(a.source.center, b.source.center) - distance(a.target.center, b.target.center);
    // A closer fit than the centres' precision is luck, and no further evidence.
    const sigma = Math.hypot(a.source.sigma, b.source.sigma, a.target.sigma, b.target.sigma) / Math.sqrt(3);
    return Math.max(Math.abs(misfit), sigma);
  });
  const window = 2 * quantile(sides, 0.7);
  const spreads = [sets.source, sets.target].map(({ spheres }) => spreadOf(spheres));
  // Targets stand at much the same height, so each further one must coincide in two coordinates and not three.
  const [along, across] = (['length', 'width'] as const).map((extent) =>
    Math.min(1, window / (SPAN_PER_SIGMA * Math.min(...spreads.map((spread) => spread[extent])))),
  );
  let chance = along ** (pairs.length - 1) * across ** (pairs.length - 2);
  for (let taken = 0; taken < pairs.length; taken++)
    chance *= ((sets.source.spheres.length - taken) * (sets.target.spheres.length - taken)) / (taken + 1);

  const known = knownDistancesOf(sets).length;
  const knownByChance =
    (sides.length * known * 2 * toleranceOf(sets, pairs[0].source)) / (SPAN_PER_SIGMA * spreads[0].length);
  return Math.min(1, chance * Math.min(1, knownByChance) ** (knownSides(sets, pairs) ?? 0));
}

/** How many of the distances between these targets were measured beforehand; null if none were given. */
export function knownSides(sets: TargetSets, pairs: readonly TargetPair[]): number | null {
  const known = knownDistancesOf(sets);
  if (known.length === 0) return null;
  return pairsOf(pairs).filter(([a, b]) =>
    known.some(
      (length) => Math.abs(length - distance(a.source.center, b.source.center)) < toleranceOf(sets, a.source),
    ),
  ).length;
}

function knownDistancesOf({ source, target }: TargetSets): readonly number[] {
  return source.knownDistances ?? target.knownDistances ?? [];
}
